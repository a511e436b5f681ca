import { blocksOf, type Design, designOf, type Rules } from "./design.js";
import type { Blocks } from "./rules.js";

/** Where a design came from. */
export interface Origin {
  /** The name of a group that preserves it. */
  readonly group?: string;
  /** The rule that made it, in words. */
  readonly construction?: string;
}

export interface Found extends Origin {
  readonly design: Design;
}

/** A design as the searches and constructions hold it. Each block is ascending. */
export interface Made extends Origin {
  readonly blocks: Blocks;
}

export function foundFrom({ blocks, group, construction }: Made, { v, k, rounds }: Rules): Found {
  const fromOne = blocks.map((block) => block.map((point) => point + 1));
  return { design: designOf(fromOne, rounds === undefined ? undefined : v / k), group, construction };
}

export function madeFrom({ design, group, construction }: Found): Made {
  return { blocks: blocksOf(design).map((block) => block.map((point) => point - 1)), group, construction };
}
