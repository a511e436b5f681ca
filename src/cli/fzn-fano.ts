import { Command, InvalidArgumentError, Option } from "commander";
import { runFlatZinc } from "../flatzinc/run.js";
import { Session } from "../flatzinc/session.js";
import { runFlatZincOn } from "../node/flatzinc.js";
import { readSource } from "../node/saved/files.js";
import { CONSISTENCIES, type Consistency } from "../search/run/settings.js";
import type { Progress } from "../search/run/statistics.js";
import { finishAsync } from "../search/run/task.js";
import { positiveNumber, threadCount, wholeNumber } from "./arguments.js";
import { main } from "./main.js";
import { commandPool } from "./pool.js";
import { interruption, Terminal } from "./terminal.js";
import { progressText } from "./text.js";

interface Flags {
  readonly allSolutions?: boolean;
  readonly numSolutions?: number;
  readonly intermediate?: boolean;
  readonly freeSearch?: boolean;
  readonly parallel?: number;
  readonly statistics?: boolean;
  readonly verbose?: boolean;
  readonly randomSeed?: number;
  readonly timeLimit?: number;
  readonly memoryLimit?: number;
  readonly consistency?: Consistency;
}

/** MiniZinc sends seeds of up to 64 bits. */
function seed(text: string): number {
  if (/^-?\d+$/.test(text)) return Number(BigInt(text) % BigInt(Number.MAX_SAFE_INTEGER));
  throw new InvalidArgumentError("It must be a whole number.");
}

/** A limit does not change the exit status, because MiniZinc takes any status but 0 for a crash. */
async function solveFile(path: string, flags: Flags): Promise<void> {
  const terminal = new Terminal();
  const signal = interruption();
  const started = performance.now();
  const source = readSource(path);
  const log = (text: string): void => {
    process.stderr.write(`% ${text}\n`);
  };
  const limit = flags.numSolutions ?? (flags.allSolutions ? 0 : undefined);
  const options = {
    solutions: limit === 0 ? Infinity : limit,
    intermediate: flags.intermediate,
    free: flags.freeSearch,
    statistics: flags.statistics,
    consistency: flags.consistency,
    seed: flags.randomSeed,
    timeLimitMs: flags.timeLimit ? Math.max(0, flags.timeLimit - (performance.now() - started)) : undefined,
    memoryLimitMb: flags.memoryLimit,
    signal,
    onProgress: flags.verbose ? (stats: Progress): void => log(progressText(stats)) : terminal.showProgress,
  };
  if (flags.verbose) log(`solving ${path}`);
  const session = new Session(source, options, terminal);
  const { parallel = 1, freeSearch = false } = flags;
  const stoppedBy = await (parallel > 1
    ? runFlatZincOn((run) => commandPool(run, parallel), session, source, freeSearch)
    : finishAsync(runFlatZinc(session)));
  if (stoppedBy === "memory") terminal.warn("stopped at the memory limit");
}

main(
  (version: string): Command =>
    new Command("fzn-fano")
      .description("Solves a FlatZinc file.")
      .version(version)
      .argument("<file>", "a FlatZinc file, as text or JSON")
      .option("-a, --all-solutions", "print every solution, or every improvement")
      .option("-n, --num-solutions <n>", "stop after this many; 0 means no limit", wholeNumber)
      .option("-i, --intermediate", "print every improvement when optimising")
      .option("-f, --free-search", "ignore the search annotations, except warm starts")
      .option("-p, --parallel <n>", "search on this many threads (default: 1)", threadCount)
      .option("-s, --statistics", "print statistics")
      .option("-v, --verbose", "log progress to stderr")
      .option("-r, --random-seed <n>", "the same seed gives the same run (default: 0)", seed)
      .option("-t, --time-limit <ms>", "stop after this many milliseconds; 0 means no limit", wholeNumber)
      .option(
        "--memory-limit <MB>",
        "stop when the solver's tables reach this size (default: 2048)",
        positiveNumber,
      )
      .addOption(
        new Option("--consistency <level>", "how strongly to propagate (default: auto)").choices(
          CONSISTENCIES,
        ),
      )
      .addHelpText(
        "after",
        '\nExamples:\n  fzn-fano -a model.fzn\n  minizinc --solver "$(fano minizinc-config)" model.mzn',
      )
      .exitOverride()
      .action(solveFile),
);
