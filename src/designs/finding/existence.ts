import { isOutOfMemory } from "../../common/meter.js";
import type { Run } from "../../search/run/run.js";
import { isLevel } from "../../search/run/settings.js";
import type { Task } from "../../search/run/task.js";
import {
  checkModelSize,
  type DesignModel,
  type DesignProblem,
  modelSizeError,
  type Purpose,
  type Rules,
} from "../definition/design.js";
import { choose } from "../definition/subsets.js";
import { type Found, findWithAnyGroup } from "../orbits/group-search.js";
import { orbitSizeError } from "../orbits/kramer-mesner.js";
import { firstOf, type Method, solutionsOf } from "../solving/solving.js";

/** "none" is a proof. "beyond" means that no group worked and the design is too large for the full search. */
export type Existence = Found | "none" | "beyond";

/** A pair of blocks takes about this much of the heap, as a constraint. */
const BYTES_PER_PAIR = 400;
/** Beyond this many blocks the full search is the long shot. */
const MANY_BLOCKS = 200;
const FIRST_TRY = 500_000;
const FIRST_TRY_OF_GROUPS = 400_000;
/** With more possible blocks than this, a short try would not get through one group. */
const FEW_SUBSETS = 5000;
const HEAD_START = 12_000_000;
const HEAD_START_OF_GROUPS = 100_000_000;

/** Each gets a short try, then the likelier gets a head start, and from there on they get equal work. */
function isTurnOfGroups({ v, k, blockCount = 0 }: Rules, fullWork: number, groupWork: number): boolean {
  if (blockCount > MANY_BLOCKS) return groupWork < fullWork + HEAD_START_OF_GROUPS;
  const firstTry = fullWork > FIRST_TRY && choose(v, k) <= FEW_SUBSETS ? FIRST_TRY_OF_GROUPS : 0;
  return groupWork < Math.max(firstTry, fullWork - HEAD_START);
}

/** The family's own model, and how to solve it. */
export function* fullModel(
  run: Run,
  problem: DesignProblem,
  purpose: Purpose,
): Task<DesignModel & { readonly method: Method }> {
  const { consistency } = run.settings;
  checkModelSize(problem);
  run.meter.reserve(((problem.family.rules.blockCount ?? 0) ** 2 / 2) * BYTES_PER_PAIR);
  const built = yield* problem.family.build(purpose);
  if (purpose === "textbook")
    return {
      ...built,
      method: { consistency: consistency === "auto" ? "domain" : consistency, branching: [] },
    };
  return {
    ...built,
    method: { consistency, branching: isLevel(consistency) ? built.branching : undefined },
  };
}

function* searchInFull(run: Run, problem: DesignProblem, purpose: Purpose): Task<Found | "none"> {
  const { model, method, read } = yield* fullModel(run, problem, purpose);
  const solution = yield* firstOf(solutionsOf(run, model, method, "best"));
  return solution ? { design: read(solution) } : "none";
}

export function triesGroups(run: Run, problem: DesignProblem, textbook: boolean): boolean {
  const { title, family } = problem;
  return !textbook && run.settings.consistency === "auto" && !orbitSizeError(title, family.rules);
}

/** Under `auto`, the full search and the search under groups share the work. Only the first can prove that there is none. */
export function* findAny(run: Run, problem: DesignProblem, textbook: boolean): Task<Existence> {
  const { rules } = problem.family;
  // Each group has a model of its own, whose facts mean nothing to the other threads.
  const { shared, ...alone } = run.settings;
  const [forFull, forGroups] = [run.part(), run.part(Infinity, alone)];
  const usesGroups = triesGroups(run, problem, textbook);
  let groups = usesGroups ? findWithAnyGroup(forGroups, rules, shared) : undefined;
  let full =
    usesGroups && modelSizeError(problem)
      ? undefined
      : searchInFull(forFull, problem, textbook ? "textbook" : "one");
  let outOfMemory: unknown;
  try {
    while (full || groups) {
      if (groups && (!full || isTurnOfGroups(rules, forFull.work, forGroups.work))) {
        const step = groups.next();
        if (step.value) return step.value;
        if (step.done) groups = undefined;
      } else {
        try {
          const step = full?.next();
          if (step?.value) return step.value;
        } catch (thrown) {
          if (!isOutOfMemory(thrown)) throw thrown;
          outOfMemory = thrown;
          full = undefined;
          forFull.close();
        }
      }
      yield;
    }
    if (outOfMemory) throw outOfMemory;
    return "beyond";
  } finally {
    forFull.close();
    forGroups.close();
  }
}
