// Runs FlatZinc text in this process, and reads what any solver prints.
import { spawnSync } from "node:child_process";
import { Source } from "../../src/flatzinc/reading/source.js";
import { runFlatZinc } from "../../src/flatzinc/run.js";
import { type FlatZincOptions, Session } from "../../src/flatzinc/session.js";
import { finish } from "../../src/search/run/task.js";

export const COMPLETE = "==========";
export const UNSATISFIABLE = "=====UNSATISFIABLE=====";
export const UNKNOWN = "=====UNKNOWN=====";

export interface Answer {
  /** Each as "a=1 b={2,3}", with its names sorted and its ranges listed. */
  readonly solutions: string[];
  /** The marker after the last solution, or "". */
  readonly ending: string;
}

function listed(range: string): string {
  const [min, max] = range.split("..").map(Number);
  return `{${Array.from({ length: Math.max(0, max - min + 1) }, (_, step) => min + step)}}`;
}

export function answerIn(output: string): Answer {
  const blocks = output.replace(/^%.*\n/gm, "").split("----------\n");
  const ending = (blocks.pop() as string).trim();
  const solutions = blocks.map((block) =>
    block
      .replace(/\s/g, "")
      .replace(/-?\d+\.\.-?\d+/g, listed)
      .split(";")
      .filter(Boolean)
      .sort()
      .join(" "),
  );
  return { solutions, ending };
}

export function statisticsIn(output: string): Record<string, unknown> {
  const lines = output.matchAll(/^%%%mzn-stat: (\w+)=(.*)$/gm);
  return Object.fromEntries(Array.from(lines, ([, name, value]) => [name, JSON.parse(value)]));
}

export function runText(text: string, options: FlatZincOptions = {}): { output: string; warnings: string[] } {
  const result = { output: "", warnings: [] as string[] };
  finish(
    runFlatZinc(
      new Session(new Source("model.fzn", text), options, {
        print: (more) => {
          result.output += more;
        },
        warn: (message) => result.warnings.push(message),
      }),
    ),
  );
  return result;
}

export function answerTo(text: string, options: FlatZincOptions = {}): Answer {
  return answerIn(runText(text, options).output);
}

/** Sorted. Throws unless the search ran to its end and said so. */
export function allSolutions(text: string, options: FlatZincOptions = {}): string[] {
  const { solutions, ending } = answerTo(text, { ...options, solutions: Infinity });
  if (ending !== (solutions.length > 0 ? COMPLETE : UNSATISFIABLE))
    throw new Error(`${solutions.length} solutions ended with "${ending}"`);
  return solutions.sort();
}

/** Whether to run the tests that need a command. With REQUIRE_MINIZINC set, as in CI, it must be there. */
export function isInstalled(command: string, debianPackage: string): boolean {
  if (spawnSync(command, ["--help"]).error === undefined) return true;
  const problem = `${command} is not installed (Debian package ${debianPackage})`;
  if (process.env.REQUIRE_MINIZINC) throw new Error(`${problem}, and REQUIRE_MINIZINC forbids skipping`);
  // Not console.warn, which some reporters hide for a file that passes.
  process.stderr.write(`Skipping the tests that need it: ${problem}\n`);
  return false;
}
