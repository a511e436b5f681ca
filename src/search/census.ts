// Counting and sampling both need to know all solutions. They take each independent part by itself, and
// race one joint diagram against plain search.
import { BYTES } from "../common/meter.js";
import { type Component, componentsOf } from "../model/components.js";
import type { Problem, Value } from "../model/terms.js";
import { enumerate, findAny } from "./enumerate.js";
import { type Census, censusByDiagram } from "./joint-diagram.js";
import type { Run } from "./run.js";
import type { Task } from "./task.js";

/** An independent part of a problem, and what is known of its solutions so far. */
export interface Part extends Component {
  readonly shown: readonly number[] | undefined;
  census?: Census;
  /** How many solutions it is known to have at least. */
  found: bigint;
}

export const BY_DIAGRAM = "joint diagram";
const QUICK_DIAGRAM_BUDGET = 20_000;
export const TURNS_FOR_DIAGRAM = 100;
/** Search has the first turn, and then gets this many times the diagram's work. */
const SEARCH_SHARE = 2;
/** Sampling by search has to keep every solution, and gives up at either of these. */
const MAX_VALUES_KEPT = 5_000_000;
const TURNS_TO_LIST = 500;

function partsOfProblem(run: Run, problem: Problem, shown: readonly number[] | undefined): Part[] {
  // A brancher prescribes one search over the whole model.
  const whole = { problem, origins: problem.variables.map(({ index }) => index) };
  const visible = shown && new Set(shown);
  return (run.settings.strategies ? [whole] : componentsOf(problem, run.meter)).map((component) => ({
    ...component,
    shown: visible && [...component.origins.keys()].filter((index) => visible.has(component.origins[index])),
    found: 0n,
  }));
}

/**
 * Fills `parts` and gives each its census, but stops at one with no solution. With `keep`, it may leave one
 * too large without. A limit leaves what was known by then, which may be no part at all.
 */
export function* takeCensus(
  run: Run,
  problem: Problem,
  shown: readonly number[] | undefined,
  parts: Part[],
  keep: boolean,
): Task<void> {
  for (const part of yield* settleEasyParts(run, problem, shown, parts)) {
    record(part, yield* race(run, part, keep));
    if (!part.census?.count) return;
  }
}

/** Fills `parts`, and returns those that still need a search: none, if one has no solution. */
export function* settleEasyParts(
  run: Run,
  problem: Problem,
  shown: readonly number[] | undefined,
  parts: Part[],
): Task<Part[]> {
  for (const part of partsOfProblem(run, problem, shown)) parts.push(part);
  if (parts.length > 1) {
    run.noteEngine(BY_DIAGRAM);
    for (const part of parts) {
      record(part, yield* censusByDiagram(run.templates, part.problem, part.shown, QUICK_DIAGRAM_BUDGET));
      if (part.census?.count === 0n) return [];
    }
  }
  const hard = parts.filter(({ census }) => census === undefined);
  // One part with no solution settles everything, however long the others would take to count.
  for (const part of hard.length > 1 ? hard : []) {
    if (yield* findAny(run, part.problem)) part.found = 1n;
    else {
      record(part, { count: 0n, at: (): Value[] => [] });
      return [];
    }
  }
  return hard;
}

function record(part: Part, census: Census | undefined): void {
  part.census = census;
  part.found = census?.count ?? part.found;
}

function* race(run: Run, part: Part, keep: boolean): Task<Census | undefined> {
  const forSearch = run.part();
  const forDiagram = run.part();
  let search: Task<Census | undefined> | undefined = censusBySearch(forSearch, part, keep);
  let diagram = run.settings.strategies
    ? undefined
    : censusByDiagram(forDiagram.templates, part.problem, part.shown, TURNS_FOR_DIAGRAM * run.turn);
  try {
    for (let searchLead = -run.turn; search ?? diagram; yield) {
      const runner = (diagram && (searchLead > 0 || !search) ? diagram : search) as Task<Census | undefined>;
      const before = run.work;
      const step = runner.next();
      searchLead += (run.work - before + 1) * (runner === search ? 1 : -SEARCH_SHARE);
      if (step.value && runner === diagram) run.noteEngine(BY_DIAGRAM);
      if (step.value) return step.value;
      if (!step.done) continue;
      (runner === search ? forSearch : forDiagram).close();
      if (runner === search) search = undefined;
      else diagram = undefined;
    }
    return undefined;
  } finally {
    forSearch.close();
    forDiagram.close();
  }
}

function* censusBySearch(run: Run, part: Part, keep: boolean): Task<Census | undefined> {
  const kept: Value[][] = [];
  const deadline = run.work + TURNS_TO_LIST * run.turn;
  let count = 0n;
  let values = 0;
  let nextPause = 0;
  for (const search of enumerate(run, { problem: part.problem, exhaustive: true, shown: part.shown })) {
    if (search) part.found = ++count;
    if (search && keep) {
      const solution = search.solution();
      kept.push(solution);
      values += sizeOf(solution);
      run.meter.hold(BYTES.item * sizeOf(solution));
    }
    const { work } = run;
    if (keep && (values > MAX_VALUES_KEPT || work > deadline)) return undefined;
    // A pause goes through every caller and reads the clock, which can cost more than finding a solution.
    if (search && work < nextPause) continue;
    nextPause = work + run.turn;
    yield;
  }
  return { count, at: (index: bigint): Value[] => kept[Number(index)] };
}

/** The solutions known so far. By halves, because multiplying a long number by one part at a time takes quadratic time. */
export function foundIn(parts: readonly Part[], from: number = 0, to: number = parts.length): bigint {
  if (to - from <= 1) return parts[from]?.found ?? 0n;
  const middle = (from + to) >>> 1;
  return foundIn(parts, from, middle) * foundIn(parts, middle, to);
}

/** In integers and elements. */
export function sizeOf(values: readonly Value[]): number {
  return values.reduce<number>((size, value) => size + (typeof value === "number" ? 1 : 4 + value.length), 0);
}
