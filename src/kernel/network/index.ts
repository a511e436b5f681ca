// The kernel for a network of bits, and for learning on it. `domains/bit-store.ts` is its face in JavaScript.
export { allocate, free } from "../memory/heap.js";
export { report } from "../memory/work.js";
export { addScore, decay, mostActiveBit } from "./activity.js";
export { analyse, assertLearned, backjumpLevel, learnedClause } from "./analysis.js";
export { addBits } from "./bits.js";
export { addHostPropagator, explain } from "./dispatch.js";
export { addClause, backtrack, enterScope, initialise, leaveScope, propagate } from "./fixpoint.js";
export {
  addInteger,
  anchorOf,
  atLeast,
  boundOf,
  maxOf,
  minLiteral,
  minLiteralBefore,
  minOf,
  raise,
} from "./integers.js";
export { newLayer } from "./layers.js";
export { addLinear, settleCost } from "./linear.js";
export { addNarrowScan } from "./narrow-scan.js";
export { addOverlap, addOverlapRow } from "./overlap.js";
export {
  aimAt,
  loosenTarget,
  offerTarget,
  preferredLiteral,
  savePhase,
  savePhasesFrom,
  targetSolution,
} from "./phases.js";
export { addCause, schedule, subscribe } from "./propagator.js";
export {
  currentLevel,
  decisionCount,
  hintInConflict,
  hintOf,
  integerOf,
  levelOf,
  literalAt,
  literalCount,
  literalInConflict,
  openCount,
  openRank,
  positionOf,
  reasonInConflict,
  reasonOf,
  trailLength,
  truthOf,
} from "./queries.js";
export { reduce } from "./reduction.js";
export { addRegular } from "./regular.js";
export { assign, infer, isInScope, pushLevel, rootSize, setCell, startAfter, wasTrue } from "./store.js";
export { addWideScan } from "./wide-scan.js";
