import { invalid } from "../common/errors.js";
import { mergeCounts, mergeFound } from "../node/saved/merge.js";
import { checkShards, shardsText } from "../node/saved/shard-check.js";
import { readShardResults } from "../node/saved/shard-result.js";
import { totalOf } from "../search/run/statistics.js";
import { DesignPrinter } from "./design-printer.js";
import { printed } from "./find-command.js";
import type { Flags } from "./flags.js";
import { EXIT } from "./terminal.js";

export function runMerge(files: readonly string[], flags: Flags): void {
  const { shards, broken, unreadable } = readShardResults(files);
  if (shards.length === 0)
    throw invalid("merge:", `there is no whole result of a shard: ${[...unreadable, ...broken].join("; ")}`);
  const { reference, strays, gaps, rerun } = checkShards(shards);
  const { problem, question } = reference;
  const printer = new DesignPrinter(problem, { ...flags, ...question });
  const faults = [...unreadable, ...strays, ...broken, ...gaps];
  if (faults.length === 0) {
    const onDesign = printer.lists ? printer.print : undefined;
    printer.end(
      printer.lists || question.count ? mergeCounts(shards, onDesign) : printed(mergeFound(shards), printer),
    );
    return;
  }
  const advice =
    rerun.length > 0 ? `Run again: ${shardsText(rerun)} of ${reference.of}.` : "Leave out the extra files.";
  const list = `${faults.map((fault) => `  ${fault}\n`).join("")}${advice}\n`;
  const isBestOnly =
    problem.family.extremum && !printer.lists && !question.count && unreadable.length + strays.length === 0;
  // The best code or covering is worth having, although the search did not end.
  const best = isBestOnly ? mergeFound(shards) : undefined;
  if (best && "design" in best) {
    const isOptimal = best.status === "optimal";
    if (!isOptimal) process.stderr.write(`warning: the search for a better one is not complete:\n${list}`);
    printer.end(
      { ...printed(best, printer), reason: isOptimal ? best.reason : "not every shard ended" },
      isOptimal ? {} : { rerun },
    );
    if (isOptimal) return;
  } else {
    process.stderr.write(`error: no answer for ${problem.title} follows from these files:\n${list}`);
    const stats = totalOf(shards.map((shard) => shard.stats));
    if (flags.json) printer.end({ status: "unknown", reason: faults.join("; "), stats }, { rerun });
  }
  process.exitCode = unreadable.length + strays.length > 0 ? EXIT.badUsage : EXIT.cutShort;
}
