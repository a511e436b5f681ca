import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { invalid } from "../common/errors.js";
import { checkModelSize, type DesignProblem } from "../designs/definition/design.js";
import { comparisonOf } from "../flatzinc/comparison-plan.js";
import type { CompareOptions, ComparisonRun, Consistency } from "../index.js";
import { JSON_FORMAT } from "../node/saved/fields.js";
import { checkWritable, readSource, writeText } from "../node/saved/files.js";
import { textTable } from "../report/data/tables.js";
import { Report } from "../report/report.js";
import { type ComparisonPlan, checkComparison } from "../search/questions/comparison-plan.js";
import { LEVELS } from "../search/run/settings.js";
import { NO_WORK } from "../search/run/statistics.js";
import { type Flags, limitsFrom } from "./flags.js";
import { EXIT, Terminal } from "./terminal.js";
import { verdictText } from "./text.js";

export interface CompareFlags extends Flags {
  readonly levels?: readonly Consistency[];
  readonly learning?: boolean;
  readonly repeats?: number;
  readonly html?: string;
  readonly csv?: string;
  readonly latex?: string;
}

interface Instance {
  readonly title: string;
  /** As JSON output names it. */
  readonly problem: object;
  /** What is searched, for the heading. */
  readonly search: string;
  /** Without a model there is no plan, but a reason and the text that gives it. */
  readonly source:
    | ((options: CompareOptions) => ComparisonPlan)
    | { readonly reason?: string; readonly text: string };
}

/** `isSeries` says that the user wrote a range, which fixes the shape of the JSON. */
export function compareDesigns(
  problems: readonly DesignProblem[],
  isSeries: boolean,
  flags: CompareFlags,
): Promise<void> {
  const search = `textbook search for ${flags.all || flags.count ? "all solutions" : "one solution"}`;
  const instances = problems.map((problem): Instance => {
    const { title, summary, family } = problem;
    const { blockCount } = family.rules;
    if (blockCount === undefined)
      throw invalid(title, "can be compared only for a given number of blocks or words");
    const named = { title, problem: summary, search };
    if (!Number.isInteger(blockCount)) {
      const reason = family.obstruction;
      const text = verdictText(problem, { status: "unsatisfiable", reason, stats: NO_WORK });
      return { ...named, source: { reason, text } };
    }
    checkModelSize(problem);
    const source = (options: CompareOptions): ComparisonPlan =>
      checkComparison(problem.model({ textbook: true }).model, options, "compare");
    return { ...named, source };
  });
  return compareAll(instances, isSeries, flags, new Terminal());
}

export function compareFiles(paths: readonly string[], flags: CompareFlags): Promise<void> {
  const terminal = new Terminal();
  const instances = paths.map((path): Instance => {
    if (!path.includes(".") && !existsSync(path))
      throw invalid(path, "is neither a family of designs nor a FlatZinc file");
    const file = readSource(path);
    return {
      title: path,
      problem: { name: "flatzinc", file: path },
      search: "with its own search",
      source: (options: CompareOptions): ComparisonPlan => comparisonOf(file, options, terminal),
    };
  });
  return compareAll(instances, paths.length > 1, flags, terminal);
}

async function compareAll(
  instances: readonly Instance[],
  isSeries: boolean,
  flags: CompareFlags,
  terminal: Terminal,
): Promise<void> {
  const { html, csv, latex, json, repeats } = flags;
  for (const path of [html, csv, latex]) if (path !== undefined) checkWritable(path);
  const levels = [
    ...new Set<Consistency>([
      ...(flags.levels ?? LEVELS),
      ...(flags.learning ? (["learning"] as const) : []),
    ]),
  ];
  const options = { ...limitsFrom(flags, terminal), levels, repeats, all: flags.all || flags.count };
  const report = new Report(() => readFileSync(join(__dirname, "plots.js"), "utf8"));
  const comparisons: { problem: object; reason?: string; runs: readonly ComparisonRun[] }[] = [];
  const print = (text: string): void =>
    terminal.print(json ? "" : `${comparisons.length > 1 ? "\n" : ""}${text}`);
  for (const { title, problem, search, source } of instances) {
    if (options.signal?.aborted) break;
    if (typeof source === "function") {
      const { runs } = await report.add(title, source(options));
      comparisons.push({ problem, runs });
      print(`${title}, ${search}\n\n${textTable(runs)}`);
    } else {
      const runs = levels.map(
        (consistency): ComparisonRun => ({ consistency, status: "unsatisfiable", stats: NO_WORK }),
      );
      comparisons.push({ problem, reason: source.reason, runs });
      print(source.text);
    }
  }
  if (json)
    terminal.print(
      `${JSON.stringify({ format: JSON_FORMAT, ...(isSeries ? { comparisons } : comparisons[0]) })}\n`,
    );
  if (csv !== undefined) writeText(csv, report.toCsv());
  if (latex !== undefined) writeText(latex, report.toLatex());
  if (html !== undefined) writeText(html, await report.toHtml());
  terminal.print("");
  const isCutShort =
    options.signal?.aborted || comparisons.some(({ runs }) => runs.some(({ stoppedBy }) => stoppedBy));
  process.exitCode = isCutShort ? EXIT.cutShort : EXIT.answered;
}
