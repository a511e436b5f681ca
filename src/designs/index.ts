export { type DesignVerdict, verifyDesign } from "./checking/checkers.js";
export { type CountDesignsResult, countDesigns, countDesignsAsync } from "./counting/count.js";
export type {
  Block,
  Design,
  DesignInBlocks,
  DesignInRounds,
  DesignModel,
  DesignProblem,
} from "./definition/design.js";
export type { DesignInSquares } from "./definition/squares.js";
export { bibd, tDesign } from "./families/bibd.js";
export { code } from "./families/code.js";
export { covering } from "./families/covering.js";
export { golfers, kirkman } from "./families/golfers.js";
export { mols } from "./families/mols.js";
export { resolvable } from "./families/resolvable.js";
export { steiner } from "./families/steiner.js";
export { type DesignResult, findDesign, findDesignAsync } from "./finding/find.js";
export type { CountDesignsOptions, DesignOptions } from "./finding/query.js";

export { balance, balanceAsync } from "./rotation/balance.js";
export { formatRotation } from "./rotation/output/format.js";
export type {
  BalanceOptions,
  BalanceResult,
  Person,
  RotateOptions,
  RotateResult,
  Rotation,
  RotationRule,
} from "./rotation/request/types.js";
export { rotate, rotateAsync } from "./rotation/rotate.js";
