// Counting and sampling both need to know all solutions. They take each independent part by itself, and
// race plain search, one joint diagram and a circuit.

import { BYTES, type Meter } from "../../common/meter.js";
import { type Component, componentsOf } from "../../model/terms/components.js";
import type { Problem, Value } from "../../model/terms/terms.js";
import type { Circuit } from "../compiling/circuit.js";
import { findAny, newSolver, visitSolutions } from "../pipeline.js";
import type { Run } from "../run/run.js";
import type { Task } from "../run/task.js";
import { COUNTING } from "../tuning.js";
import { countByDiagram, type ModelCount } from "./joint-diagram.js";
import { byCircuit, type Method, race } from "./race.js";

/** An independent part of a problem, and what is known of its solutions so far. */
export interface Part extends Component {
  readonly shown: readonly number[] | undefined;
  modelCount?: ModelCount;
  /** How many solutions it is known to have at least. */
  found: bigint;
}

const BY_DIAGRAM = "joint diagram";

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
 * Fills `parts` and gives each its count, but stops at one with no solution. With `keep`, it may leave one
 * too large without. A limit leaves what was known by then, which may be no part at all.
 */
export function* countParts(
  run: Run,
  problem: Problem,
  shown: readonly number[] | undefined,
  parts: Part[],
  keep: boolean,
): Task<void> {
  for (const part of yield* settleEasyParts(run, problem, shown, parts)) {
    const bySearch = { start: (own: Run): Task<ModelCount | undefined> => countBySearch(own, part, keep) };
    const others = compiledCounts(run, part.problem, part.shown, keep ? COUNTING.turnsToList : Infinity);
    record(part, yield* race(run, [bySearch, ...others]));
    if (!part.modelCount?.count) return;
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
      record(part, yield* countByDiagram(run.templates, part.problem, part.shown, COUNTING.quickDiagramWork));
      if (part.modelCount?.count === 0n) return [];
    }
  }
  const hard = parts.filter(({ modelCount }) => modelCount === undefined);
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

function record(part: Part, modelCount: ModelCount | undefined): void {
  part.modelCount = modelCount;
  part.found = modelCount?.count ?? part.found;
}

/** The ways to count a problem without listing its solutions. The circuit has `turns`, and the diagram no more. */
export function compiledCounts(
  run: Run,
  problem: Problem,
  shown: readonly number[] | undefined,
  turns: number,
): Method<ModelCount>[] {
  function* byDiagram(part: Run): Task<ModelCount | undefined> {
    const modelCount = yield* countByDiagram(
      part.templates,
      problem,
      shown,
      Math.min(turns, COUNTING.diagramTurns) * run.turn,
    );
    if (modelCount) run.noteEngine(BY_DIAGRAM);
    return modelCount;
  }
  function* read(circuit: Circuit, meter: Meter): Task<ModelCount> {
    const counts = yield* circuit.counts([], meter);
    return {
      count: counts[circuit.root],
      at: (index: bigint): Value[] => circuit.solutionAt(problem.variables, counts, index),
    };
  }
  if (run.settings.strategies) return [];
  return [
    { start: byDiagram, share: () => COUNTING.diagramShare },
    byCircuit(run, problem, shown, turns, read),
  ];
}

function* countBySearch(run: Run, part: Part, keep: boolean): Task<ModelCount | undefined> {
  const kept: Value[][] = [];
  const deadline = run.work + COUNTING.turnsToList * run.turn;
  let count = 0n;
  let values = 0;
  const solver = yield* newSolver(run, { problem: part.problem, exhaustive: true, shown: part.shown });
  const visit = (): void => {
    part.found = ++count;
    if (!keep) return;
    const solution = solver.solution();
    kept.push(solution);
    values += sizeOf(solution);
    run.meter.hold(BYTES.item * sizeOf(solution));
  };
  for (const _ of visitSolutions(run, solver, visit)) {
    if (keep && (values > COUNTING.maxValuesKept || run.work > deadline)) return undefined;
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
