import { existsSync } from "node:fs";
import { FanoError, invalid } from "../../common/errors.js";
import type { Design, DesignProblem } from "../../designs/definition/design.js";
import type { Statistics } from "../../search/run/statistics.js";
import { readDocument } from "./fields.js";
import type { Shard } from "./progress.js";
import {
  headingJson,
  type Question,
  readHeading,
  readQuestion,
  readShard,
  type StageHeading,
} from "./question.js";

/** The JSON of a run with `--shard`. */
export interface ShardResult extends Shard {
  readonly file: string;
  readonly problem: DesignProblem;
  readonly question: Question;
  readonly stages: readonly StageHeading[];
  readonly designs: readonly Design[];
  readonly count: bigint | undefined;
  readonly objective: number | undefined;
  readonly bound: number | undefined;
  readonly group: string | undefined;
  readonly construction: string | undefined;
  readonly isCutShort: boolean;
  readonly stats: Statistics;
}

/** What a shard adds to the usual document. */
export function shardJson(shard: Shard, options: Question, stages: readonly StageHeading[]): object {
  // Before a count of the best designs, each shard finds the best number by itself, and may leave those searches early.
  const counts = options.all || options.count || options.upToIsomorphism;
  const shared = stages.filter(({ method }) => !counts || method !== "find");
  return { ...shard, options, stages: shared.map(headingJson) };
}

/** What some files hold. The lists of faults are in words. */
export interface ShardFiles {
  /** By index. */
  readonly shards: ShardResult[];
  /** What a shard leaves when it is killed, or never starts. */
  readonly broken: string[];
  readonly unreadable: string[];
}

/** Reads on past a bad file, since the others tell which shards to run again. */
export function readShardResults(files: readonly string[]): ShardFiles {
  const found: ShardFiles = { shards: [], broken: [], unreadable: [] };
  for (const file of files) {
    try {
      const exists = existsSync(file);
      const shard = exists ? readShardResult(file) : undefined;
      if (shard) found.shards.push(shard);
      else found.broken.push(`${file} ${exists ? "is empty or breaks off" : "does not exist"}`);
    } catch (error) {
      if (!(error instanceof FanoError)) throw error;
      found.unreadable.push(error.message);
    }
  }
  found.shards.sort((a, b) => a.index - b.index);
  return found;
}

/** Undefined if the file breaks off. */
function readShardResult(file: string): ShardResult | undefined {
  const document = readDocument(file);
  if (document === undefined) return undefined;
  const shard = document.get("shard").ifPresent();
  if (shard === undefined)
    throw invalid(
      file,
      `is ${document.get("checkpoint").ifPresent() ? "a checkpoint, " : ""}not the result of a run with --shard`,
    );
  const problem = document.get("problem").problem();
  const question = readQuestion(shard.get("options"));
  // A class also has its automorphisms, which are worked out afresh.
  const designs = document
    .get("solutions")
    .list()
    .map((design) => design.design(problem));
  return {
    ...readShard(shard),
    file,
    problem,
    question,
    stages: shard.get("stages").list().map(readHeading),
    designs,
    count: question.count ? document.get("count").count() : undefined,
    objective: document.get("objective").ifPresent()?.integer(),
    bound: document.get("bound").ifPresent()?.integer(),
    group: document.get("group").ifPresent()?.text(),
    construction: document.get("construction").ifPresent()?.text(),
    isCutShort: document.get("stoppedBy").value !== undefined,
    stats: document.get("stats").statistics(),
  };
}
