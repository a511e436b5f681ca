import type { Run } from "../run/run.js";
import type { Task } from "../run/task.js";

/** A search in parts that do not depend on one another. A `bigint` among its items is a number of solutions. */
export interface Division<Item> {
  readonly size: number;
  /** Equal for equal divisions. */
  readonly outline: string;
  explore(part: number): Task<void, Item>;
}

/** A question that several threads, or machines, can work on. */
export interface Job<Item> {
  /** Into about `wanted` parts. The result depends on nothing but the question and `wanted`. */
  divide(run: Run, wanted: number): Task<Division<Item>>;
  /** Goes for the whole answer, in a way of this thread's own. Returns whether nothing more is to be found. */
  race(run: Run): Task<boolean, Item>;
}

export function undivided<Item>(explore: () => Task<void, Item>): Division<Item> {
  return { size: 1, outline: "whole", explore };
}

/** The same task, with each item changed or, for undefined, dropped. */
export function* mapItems<Result, From, To>(
  task: Task<Result, From>,
  change: (item: From) => To | undefined,
): Task<Result, To> {
  for (let step = task.next(); ; step = task.next()) {
    if (step.done) return step.value;
    yield step.value === undefined ? undefined : change(step.value);
  }
}
