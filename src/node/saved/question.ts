import type { DesignMethod } from "../../designs/design-job.js";
import { CONSISTENCIES, type Consistency } from "../../search/run/settings.js";
import type { Field } from "./fields.js";
import { type DesignStage, MAX_SHARDS, type Shard } from "./progress.js";

/** The options that bear on the answer or on the split. Runs can be joined or resumed only if they agree on these. */
export interface Question {
  readonly all: boolean;
  readonly count: boolean;
  readonly upToIsomorphism: boolean;
  readonly textbook: boolean;
  /** Absent unless it is set, as in the files of earlier releases. */
  readonly noConstructions: true | undefined;
  readonly consistency: Consistency;
  readonly group: string | undefined;
  readonly seed: number;
}

/** What files say of a stage, apart from its findings. */
export type StageHeading = Pick<DesignStage, "method" | "blocks" | "split" | "isComplete">;

const METHODS: readonly DesignMethod[] = ["find", "classes", "sift", "list", "count"];

export function readQuestion(options: Field): Question {
  return {
    all: options.get("all").flag(),
    count: options.get("count").flag(),
    upToIsomorphism: options.get("upToIsomorphism").flag(),
    textbook: options.get("textbook").flag(),
    noConstructions: options.get("noConstructions").ifPresent()?.flag() || undefined,
    consistency: options.get("consistency").oneOf(CONSISTENCIES),
    group: options.get("group").ifPresent()?.text(),
    seed: options.get("seed").integer(),
  };
}

/** The first option in which they differ, in words. */
export function differenceBetween(found: Question, wanted: Question): string | undefined {
  const name = (Object.keys(wanted) as (keyof Question)[]).find((key) => found[key] !== wanted[key]);
  if (name === undefined) return undefined;
  const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  const value = found[name];
  return value === false || value === undefined
    ? `without ${flag}`
    : `with ${flag}${value === true ? "" : ` ${value}`}`;
}

export function readShard(shard: Field): Shard {
  const of = shard.get("of").integer(1, MAX_SHARDS);
  return { index: shard.get("index").integer(1, of), of };
}

export function headingJson({ method, blocks, split, isComplete }: StageHeading): object {
  return { method, blocks, split, complete: isComplete };
}

export function readHeading(stage: Field): StageHeading {
  const split = stage.get("split").ifPresent();
  return {
    method: stage.get("method").oneOf(METHODS),
    blocks: stage.get("blocks").ifPresent()?.integer(),
    split: split && { parts: split.get("parts").integer(), fingerprint: split.get("fingerprint").text() },
    isComplete: stage.get("complete").flag(),
  };
}
