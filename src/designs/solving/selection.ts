// A search over orbits or leftover blocks, as a model for the solver: choose columns so that each row's total is in range.

import { indices } from "../../common/lists.js";
import { type Constraint, type IntExpression, Model, type Solution, sum } from "../../index.js";
import type { Interval } from "../../model/terms/terms.js";
import type { Run } from "../../search/run/run.js";
import type { Task } from "../../search/run/task.js";
import { SELECTING, solutionsOf } from "./solving.js";

export interface Column {
  /** What it adds to each row that it touches. */
  readonly amounts: ReadonlyMap<number, number>;
  /** How many blocks it stands for. */
  readonly size: number;
}

export interface Selection {
  readonly model: Model;
  readonly blockCount: IntExpression;
  /** The chosen columns, each as often as it was chosen. */
  read(solution: Solution): number[];
}

/** Undefined if some row plainly cannot be filled. */
export function selectionOf(
  columns: readonly Column[],
  rows: readonly Interval[],
  repeats: boolean,
): Selection | undefined {
  const touching = rows.map((): number[] => []);
  for (const [column, { amounts }] of columns.entries())
    for (const row of amounts.keys()) touching[row].push(column);
  if (rows.some(({ min }, row) => min > 0 && touching[row].length === 0)) return undefined;

  const model = new Model();
  const timesOf = ({ amounts }: Column): number =>
    Math.min(...Array.from(amounts, ([row, amount]) => Math.floor(rows[row].max / amount)));
  const limits = columns.map((column) => (repeats && column.amounts.size > 0 ? timesOf(column) : 1));
  const all = indices(columns.length);
  const bag = limits.some((limit) => limit > 1)
    ? model.multisetVar({ subsetOf: new Map(limits.entries()) })
    : undefined;
  const set = model.setVar({ subsetOf: bag ? [] : all });
  const totalOf = (chosen: readonly number[], weigh: (column: number) => number): IntExpression =>
    bag
      ? sum(
          chosen.map((column) => bag.count(column)),
          chosen.map(weigh),
        )
      : set.intersection(chosen).weight(weigh);
  for (const [row, { min, max }] of rows.entries()) {
    const load = totalOf(touching[row], (column) => columns[column].amounts.get(row) as number);
    const ends: Constraint[] = [
      ...(min > 0 ? [load.atLeast(min)] : []),
      ...(max < Infinity ? [load.atMost(max)] : []),
    ];
    model.add(min === max ? load.equals(min) : ends);
  }
  return {
    model,
    blockCount: totalOf(all, (column) => columns[column].size),
    read: (solution: Solution): number[] =>
      bag
        ? [...solution.value(bag)].flatMap(([column, times]) => new Array<number>(times).fill(column))
        : [...solution.value(set)],
  };
}

/** How often each number occurs. */
export function tally(numbers: Iterable<number>): Map<number, number> {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  return counts;
}

/** Every choice of lists that holds each number as often as its row asks. */
export function* selections(
  run: Run,
  lists: readonly (readonly number[])[],
  rows: readonly { min: number; max: number }[],
  repeats: boolean,
): Task<void, number[]> {
  const selection = selectionOf(
    lists.map((list): Column => ({ amounts: tally(list), size: 1 })),
    rows,
    repeats,
  );
  if (selection === undefined) return;
  for (const solution of solutionsOf(run, selection.model, SELECTING, "all"))
    yield solution && selection.read(solution);
}
