export { bibd } from "./bibd.js";
export { type DesignVerdict, verifyDesign } from "./checkers.js";
export { code } from "./code.js";
export {
  type CountDesignsOptions,
  type CountDesignsResult,
  countDesigns,
  countDesignsAsync,
} from "./count.js";
export { covering } from "./covering.js";
export type { Block, Design, DesignInBlocks, DesignInRounds, DesignModel, DesignProblem } from "./design.js";
export { type DesignResult, findDesign, findDesignAsync } from "./find.js";
export { golfers, kirkman } from "./golfers.js";
export type { DesignOptions } from "./query.js";
export { steiner } from "./steiner.js";
