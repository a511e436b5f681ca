// The kernel for diagrams. `bdd/kernel.ts` is its face in JavaScript.
export { allocate, free } from "../memory/heap.js";
export { report } from "../memory/work.js";
export { and, cube, ite, or, simplify } from "./apply.js";
export { densityOf, findLexBounds, findSubsetBounds, reserveColumns } from "./bounds.js";
export {
  change,
  domainOf,
  markDomains,
  narrow,
  newDomains,
  openLevelsOf,
  popLevel,
  pushLevel,
  takeChanged,
} from "./domains.js";
export { highOf, levelOf, lowOf } from "./edge.js";
export { propagate, reschedule, takeLastLink } from "./fixpoint.js";
export { flatCopies, flatten } from "./flat.js";
export { codesBetween, setsWithin } from "./intervals.js";
export { addLink, addToGroup, describeVariable, newNetwork } from "./network.js";
export { collect, collectIfDue, initialise, mark, node, nodeCount, peakNodeCount } from "./nodes.js";
export { newProjection } from "./projections.js";
export { andExists, freeQuantification, newQuantification } from "./quantify.js";
