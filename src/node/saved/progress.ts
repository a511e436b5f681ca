import { indices } from "../../common/lists.js";
import type { Design } from "../../designs/definition/design.js";
import type { Found } from "../../designs/definition/found.js";
import type { DesignMethod } from "../../designs/design-job.js";
import { DEFAULT_PARTS } from "../threads/dispatch.js";
import type { Split } from "../threads/search-worker.js";

/** Number `index`, from 1, of `of`. */
export interface Shard {
  readonly index: number;
  readonly of: number;
}

/** One divided search. An optimisation has one for each number of blocks that it tries. */
export interface DesignStage {
  readonly method: DesignMethod;
  readonly blocks: number | undefined;
  split: Split | undefined;
  /** The finished parts, with their count and their designs. */
  done: number[];
  count: bigint;
  designs: Design[];
  /** Whether nothing in this run's share is left to search. */
  isComplete: boolean;
}

export const MAX_SHARDS = 10_000;
const PARTS_PER_SHARD = 12;

export function partsFor(shard: Shard | undefined): number {
  return Math.max(DEFAULT_PARTS, PARTS_PER_SHARD * (shard?.of ?? 1));
}

/** Dealt forwards and then backwards, since the parts may come in order of size. */
export function shareOf({ parts }: Split, { index, of }: Shard = { index: 1, of: 1 }): number[] {
  return indices(parts).filter((part) => [index - 1, 2 * of - index].includes(part % (2 * of)));
}

/**
 * Whether a stage's findings are the whole answer, however the search would be split today. A shard's never are,
 * since its share must fit those of the other shards.
 */
export function isSettled(
  { method, split, done, isComplete }: DesignStage,
  shard: Shard | undefined,
): boolean {
  // A search for one design that was not divided may have tried only some groups, which proves nothing.
  if (shard !== undefined || (method === "find" && split?.parts === 1)) return false;
  return isComplete || new Set(done).size === split?.parts;
}

/** How far a search for designs has got. This one keeps it in memory. */
export class SearchRecord {
  /** Those that this run has come to. */
  readonly stages: DesignStage[] = [];
  /** Those that only an earlier run came to. Another version may never come to them, so they are no part of a result. */
  protected readonly earlier: DesignStage[] = [];
  best: Found | undefined;
  /** Whether stages must hold their designs, to give them again when the run is resumed. */
  readonly keepsDesigns: boolean = false;

  stage(method: DesignMethod, blocks: number | undefined): DesignStage {
    const matches = (known: DesignStage): boolean => known.method === method && known.blocks === blocks;
    let stage = this.stages.find(matches);
    if (stage === undefined) {
      const at = this.earlier.findIndex(matches);
      stage =
        at >= 0
          ? this.earlier.splice(at, 1)[0]
          : { method, blocks, split: undefined, done: [], count: 0n, designs: [], isComplete: false };
      this.stages.push(stage);
    }
    return stage;
  }

  /**
   * Parts that were done under another split say nothing about this one. Classes stay, since one that is found
   * again is recognised; a labelled design would be listed twice.
   */
  adopt(stage: DesignStage, split: Split): void {
    if (stage.split?.fingerprint === split.fingerprint) return;
    const designs = stage.method === "list" ? [] : stage.designs;
    Object.assign(stage, { split, done: [], count: 0n, designs, isComplete: false });
  }

  /** Called whenever there is more to lose. */
  noteProgress(): void {}
}
