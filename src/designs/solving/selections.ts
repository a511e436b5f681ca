import type { Run } from "../../search/run/run.js";
import type { Task } from "../../search/run/task.js";
import { type Column, selectionOf, tally } from "./selection.js";
import { SELECTING, solutionsOf } from "./solving.js";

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
