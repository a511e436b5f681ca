// Whether some files are exactly the shards of one run.

import { nounFor } from "../../common/figures.js";
import { commonest, groupBy, indices } from "../../common/lists.js";
import { differenceBetween, type StageHeading } from "./question.js";
import type { ShardResult } from "./shard-result.js";

export interface ShardCheck {
  /** The run that most of the files are from. */
  readonly reference: ShardResult;
  /** Files that do not belong, and shards that are there twice. */
  readonly strays: readonly string[];
  /** Shards that are missing or cut short. */
  readonly gaps: readonly string[];
  /** The shards that have no usable result. */
  readonly rerun: readonly number[];
}

/** `results` is not empty. */
export function checkShards(results: readonly ShardResult[]): ShardCheck {
  const [reference] = commonest(results, ({ problem, question, of }) =>
    JSON.stringify([problem.title, question, of]),
  );
  const strays: string[] = [];
  const ofThisRun = results.filter((result) => {
    const difference = differenceFrom(result, reference);
    if (difference) strays.push(`${result.file} is from a run ${difference}`);
    return !difference;
  });
  const splits = groupBy(
    ofThisRun.flatMap(({ stages }) => stages.filter(({ split }) => split)),
    keyOf,
  );
  const agreed = new Map(Array.from(splits, ([key, stages]) => [key, commonest(stages, fingerprintOf)[0]]));
  const lastStages = ofThisRun.flatMap(({ stages }) => stages.filter(({ method }) => method !== "find"));
  const countingKey = lastStages.length > 0 ? keyOf(commonest(lastStages, keyOf)[0]) : undefined;
  const differs = (stage: StageHeading): boolean =>
    (stage.method !== "find" && keyOf(stage) !== countingKey) ||
    (stage.split !== undefined &&
      fingerprintOf(stage) !== fingerprintOf(agreed.get(keyOf(stage)) as StageHeading));
  const ofThisSplit = ofThisRun.filter(({ file, stages }) => {
    if (stages.some(differs))
      strays.push(`${file} is from another split, perhaps by another version of Fano`);
    return !stages.some(differs);
  });

  const byIndex = groupBy(ofThisSplit, ({ index }) => index);
  const gaps: string[] = [];
  const shards = indices(reference.of).map((at) => at + 1);
  const missing = shards.filter((index) => !byIndex.has(index));
  if (missing.length > 0) gaps.push(`${shardsText(missing)} ${missing.length > 1 ? "are" : "is"} missing`);
  const isUnfinished = ({ isCutShort, stages, designs }: ShardResult): boolean =>
    isCutShort ||
    stages.some(({ method, isComplete }) => !isComplete && (method !== "find" || designs.length === 0));
  for (const [index, copies] of byIndex) {
    if (copies.length > 1)
      strays.push(`shard ${index} is repeated, in ${copies.map(({ file }) => file).join(" and ")}`);
    for (const { file } of copies.filter(isUnfinished))
      gaps.push(`shard ${index}, in ${file}, was cut short`);
  }
  return {
    reference,
    strays,
    gaps,
    rerun: shards.filter((index) => (byIndex.get(index) ?? []).every(isUnfinished)),
  };
}

/** Such as `shards 1,4-6`, with the numbers as Slurm's `--array` takes them. `numbers` is ascending. */
export function shardsText(numbers: readonly number[]): string {
  const word = (number: number, at: number): string => {
    if (numbers[at - 1] !== number - 1) return `${at > 0 ? "," : ""}${number}`;
    return numbers[at + 1] === number + 1 ? "" : `-${number}`;
  };
  return `${nounFor(numbers.length, "shard")} ${numbers.map(word).join("")}`;
}

function differenceFrom(result: ShardResult, reference: ShardResult): string | undefined {
  if (result.problem.title !== reference.problem.title) return `for another problem, ${result.problem.title}`;
  if (result.of !== reference.of) return `with another split, into ${result.of} shards`;
  return differenceBetween(result.question, reference.question);
}

function keyOf({ method, blocks }: StageHeading): string {
  return `${method} ${blocks}`;
}

function fingerprintOf({ split }: StageHeading): string {
  return `${split?.parts} ${split?.fingerprint}`;
}
