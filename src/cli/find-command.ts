import { checkCountQuery } from "../designs/counting/count.js";
import { checkDesignQuery } from "../designs/finding/query.js";
import {
  type CountDesignsOptions,
  countDesignsAsync,
  type DesignOptions,
  type DesignProblem,
  type DesignResult,
  findDesignAsync,
} from "../designs/index.js";
import { DesignSearch } from "../node/designs.js";
import { Checkpoint } from "../node/saved/checkpoint.js";
import { SearchRecord } from "../node/saved/progress.js";
import type { Question } from "../node/saved/question.js";
import { shardJson } from "../node/saved/shard-result.js";
import { withPool } from "../node/threads/pool.js";
import { DesignPrinter } from "./design-printer.js";
import { type Flags, limitsFrom } from "./flags.js";
import { commandPool } from "./pool.js";
import { EXIT } from "./terminal.js";
import type { Verdict } from "./text.js";

const ONE_SHARD = "this is one shard's share of the search; fano merge gives the answer";

export async function runFind(problem: DesignProblem, flags: Flags): Promise<void> {
  const {
    consistency,
    textbook,
    group,
    constructions,
    upToIsomorphism,
    threads = 1,
    shard,
    checkpoint,
  } = flags;
  const printer = new DesignPrinter(problem, { ...flags, json: flags.json || shard !== undefined });
  const options = { ...limitsFrom(flags, printer.terminal), consistency, textbook, group, constructions };
  const counting =
    printer.lists || flags.count
      ? { ...options, upToIsomorphism, onDesign: printer.lists ? printer.print : undefined }
      : undefined;
  if (threads > 1 || shard || checkpoint !== undefined)
    return findInParts(problem, flags, printer, options, counting);
  printer.end(
    counting
      ? await countDesignsAsync(problem, counting)
      : printed(await findDesignAsync(problem, options), printer),
  );
}

async function findInParts(
  problem: DesignProblem,
  flags: Flags,
  printer: DesignPrinter,
  options: DesignOptions,
  counting: CountDesignsOptions | undefined,
): Promise<void> {
  const { threads = 1, shard } = flags;
  const query = counting
    ? checkCountQuery(problem, counting, [], "fano")
    : checkDesignQuery(problem, options, [], "fano");
  const question = questionIn(flags);
  const warn = (message: string): void => printer.terminal.warn(message);
  const checkpoint =
    flags.checkpoint === undefined
      ? undefined
      : new Checkpoint(flags.checkpoint, problem, question, shard, warn);
  const progress = checkpoint ?? new SearchRecord();
  const verdict = await withPool(commandPool(query.run, threads), async (pool): Promise<Verdict> => {
    const search = new DesignSearch(pool, query, flags.group, progress);
    // Shards can hold the same class, so each lists its own, even when it is only counting.
    if (counting) return search.count(problem, counting, shard, shard ? printer.print : counting.onDesign);
    return printed(await search.find(problem, shard), printer);
  });
  if (shard === undefined) printer.end(verdict);
  else {
    const isFinal = query.obstruction !== undefined || verdict.status === "optimal";
    const status = isFinal || verdict.status !== "unsatisfiable" ? verdict.status : "unknown";
    printer.end(
      { ...verdict, status, reason: isFinal ? verdict.reason : ONE_SHARD },
      { shard: shardJson(shard, question, progress.stages) },
    );
    process.exitCode = verdict.stoppedBy ? EXIT.cutShort : EXIT.answered;
  }
  checkpoint?.save();
}

export function printed(result: DesignResult, printer: DesignPrinter): DesignResult {
  if ("design" in result) printer.print(result.design);
  return result;
}

function questionIn(flags: Flags): Question {
  const {
    all = false,
    count = false,
    upToIsomorphism = false,
    textbook = false,
    consistency = "auto",
    group,
    seed = 0,
  } = flags;
  const noConstructions = flags.constructions === false || undefined;
  return { all, count, upToIsomorphism, textbook, noConstructions, consistency, group, seed };
}
