import { isOutOfMemory } from "../../common/meter.js";
import type { QuickRandom } from "../../common/random.js";
import type { Run } from "../../search/run/run.js";
import { type OUT_OF_WORK, type Task, within } from "../../search/run/task.js";
import type { Rules } from "../definition/design.js";
import type { Blocks } from "../definition/rules.js";
import { type Permutation, sideBySide } from "../groups/group.js";
import { ListedGroup } from "../groups/listed-group.js";
import { findBaseBlocks } from "./base-blocks.js";
import type { Closeness } from "./exact-cover.js";

/** What the generators of a group do to the points, and to the rounds if there are any. */
export interface Action {
  readonly onPoints: readonly Permutation[];
  readonly onRounds?: readonly Permutation[];
}

export function* searchUnder(
  rules: Rules,
  { onPoints, onRounds = [] }: Action,
  random: QuickRandom,
  run: Run,
  closeness?: Closeness,
): Task<Blocks | undefined | "too large"> {
  const generators = onPoints.map((generator, at) => sideBySide([onRounds[at] ?? [], generator]));
  const group = yield* ListedGroup.of(generators, generators[0].length, Infinity, run.meter);
  return group ? yield* findBaseBlocks(rules, group, random, run, closeness) : "too large";
}

/** Runs a task on tables of its own, which are handed back afterwards. Running out of those is no error. */
export function* attempt<Result>(
  run: Run,
  work: number,
  maxBytes: number,
  task: (part: Run) => Task<Result>,
): Task<Result | typeof OUT_OF_WORK | "too large"> {
  const part = run.part(maxBytes);
  try {
    return yield* within(part, work, task(part));
  } catch (thrown) {
    if (isOutOfMemory(thrown)) return "too large";
    throw thrown;
  } finally {
    part.close();
  }
}
