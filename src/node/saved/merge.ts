// The answer that follows from all the shards of a run, each complete.
import { Meter } from "../../common/meter.js";
import { IsomorphFilter, labelledIn } from "../../designs/classifying/isomorph-filter.js";
import { type CountDesignsResult, designCount } from "../../designs/counting/count.js";
import { blocksOf, type DesignProblem, modelSizeError } from "../../designs/definition/design.js";
import type { Found } from "../../designs/definition/found.js";
import type { DesignMethod } from "../../designs/design-job.js";
import { bestResult, type DesignResult, existenceResult, ruledOut } from "../../designs/finding/find.js";
import {
  type CountDesignsOptions,
  checkDesignQuery,
  checked,
  type DesignQuery,
} from "../../designs/finding/query.js";
import { totalOf } from "../../search/run/statistics.js";
import type { ShardResult } from "./shard-result.js";

export function mergeFound(shards: readonly ShardResult[]): DesignResult {
  const [{ problem }] = shards;
  const { group, obstruction } = queryOf(shards[0]);
  const { extremum } = problem.family;
  const stats = totalOf(shards.map((shard) => shard.stats));
  if (obstruction) return ruledOut(problem, obstruction, stats);
  const found = shards.flatMap((shard) =>
    shard.designs.map((design): Found => ({ design, group: shard.group, construction: shard.construction })),
  );
  const isRefuted = (target: DesignProblem): boolean =>
    !group && !modelSizeError(target) && allFinished(shards, "find", target.family.rules.blockCount);
  if (extremum === undefined)
    return existenceResult(
      problem,
      group,
      found[0] ?? (isRefuted(problem) ? "none" : undefined),
      undefined,
      stats,
    );

  const { direction, withBlocks } = extremum;
  const sizeOf = ({ design }: Found): number => blocksOf(design).length;
  const [best] = found.sort((a, b) => direction * (sizeOf(b) - sizeOf(a))) as (Found | undefined)[];
  const bounds = [extremum.bound, ...shards.flatMap(({ bound }) => bound ?? [])];
  if (best && sizeOf(best) !== extremum.bound && isRefuted(withBlocks(sizeOf(best) + direction)))
    bounds.push(sizeOf(best));
  const bound = bounds.reduce((a, b) => (direction * b < direction * a ? b : a));
  return bestResult(problem, group, { best, bound }, undefined, stats);
}

/** `onDesign` gets each labelled design, or one of each class. */
export function mergeCounts(
  shards: readonly ShardResult[],
  onDesign: CountDesignsOptions["onDesign"],
): CountDesignsResult {
  const [{ problem, question, stages, objective }] = shards;
  const { rules } = problem.family;
  const { group, obstruction } = queryOf(shards[0]);
  const stats = totalOf(shards.map((shard) => shard.stats));
  if (obstruction) return { ...ruledOut(problem, obstruction, stats), count: 0n };
  const stage = stages.find(({ method }) => method !== "find");
  if (stage === undefined || !allFinished(shards, stage.method, stage.blocks))
    return { status: "unknown", count: 0n, reason: "the best number of blocks was not found", stats };

  const filter = new IsomorphFilter(rules, new Meter());
  let count = 0n;
  for (const shard of shards) {
    if (stage.method === "count") count += shard.count ?? 0n;
    for (const design of shard.designs) {
      const found =
        stage.method === "list" ? { design, automorphisms: undefined } : filter.classOfDesign(design);
      if (found === undefined) continue;
      count += found.automorphisms && !question.upToIsomorphism ? labelledIn(found, rules) : 1n;
      onDesign?.(checked(problem, found.design), found.automorphisms);
    }
  }
  return designCount(count, objective, group, undefined, stats);
}

function queryOf({ problem, question: { textbook, group } }: ShardResult): DesignQuery {
  return checkDesignQuery(problem, { textbook, group }, [], "merge");
}

function allFinished(
  shards: readonly ShardResult[],
  method: DesignMethod,
  blocks: number | undefined,
): boolean {
  const isWhole = new Set(shards.map(({ index }) => index)).size === shards[0].of;
  return (
    isWhole &&
    shards.every(({ stages }) =>
      stages.some((stage) => stage.method === method && stage.blocks === blocks && stage.isComplete),
    )
  );
}
