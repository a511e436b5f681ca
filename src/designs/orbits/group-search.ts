import { FanoError } from "../../common/errors.js";
import { isOutOfMemory } from "../../common/meter.js";
import type { Run } from "../../search/run/run.js";
import { SharedState } from "../../search/run/shared-state.js";
import { OUT_OF_WORK, type Task, within } from "../../search/run/task.js";
import type { Design, DesignProblem, Rules } from "../definition/design.js";
import { choose } from "../definition/subsets.js";
import { candidatesFor } from "../groups/candidates.js";
import type { Group } from "../groups/group.js";
import { parseGroup } from "../groups/parse.js";
import { elementsOf, MAX_LISTED_ORDER } from "../groups/subgroups.js";
import { firstOf, SELECTING, solutionsOf } from "../solving/solving.js";
import { roundModels } from "./base-rounds.js";
import { type OrbitModel, orbitModel } from "./kramer-mesner.js";

export interface Found {
  readonly design: Design;
  /** The name of a group that preserves it. */
  readonly group?: string;
}

const FIRST_BUDGET = 1_500_000;
const BUDGET_GROWTH = 5;
/** For a group that the user named, and for one that is only a guess. */
const PATTERNS_WHEN_ASKED = 100;
const PATTERNS_WHEN_GUESSING = 4;
const MAX_ORBITS_WHEN_GUESSING = 100_000;
const MAX_LISTED_WHEN_GUESSING = 400;
const MAX_BYTES_WHEN_GUESSING = 384 * 2 ** 20;

/** The model for a group that the user named, which must be usable. */
export function* modelForGroup(run: Run, problem: DesignProblem, group: Group): Task<OrbitModel | undefined> {
  const built = yield* orbitModel(problem.family.rules, group, run.meter);
  if (built !== "too small") return built;
  throw new FanoError(
    "too-large",
    problem.title,
    `has too many orbits of blocks under ${group.name}; give a larger group`,
  );
}

/** Undefined if it finds none. That proves nothing about designs without the group. */
export function* findWithGroup(run: Run, problem: DesignProblem, group: Group): Task<Found | undefined> {
  const { rules } = problem.family;
  if (rules.rounds === undefined) {
    const built = yield* modelForGroup(run, problem, group);
    const design = built && (yield* firstDesign(run, built));
    return design && { design, group: group.name };
  }
  const elements = elementsOf(group.generators, rules.v);
  if (elements === undefined) {
    throw new FanoError(
      "too-large",
      "group:",
      `${group.name} has more than ${MAX_LISTED_ORDER} elements, the limit for a design with rounds; give a subgroup`,
    );
  }
  let models = yield* roundModels(rules, group, elements, PATTERNS_WHEN_ASKED, run.meter);
  for (let budget = FIRST_BUDGET; models.length > 0; budget *= BUDGET_GROWTH) {
    const outcome = yield* tryEach(run, models, budget);
    if (!Array.isArray(outcome)) return { design: outcome, group: group.name };
    models = outcome;
  }
  return undefined;
}

/** Gives each fitting group a little work, then more to those that were neither ruled out nor finished, and so on. */
export function* findWithAnyGroup(
  run: Run,
  rules: Rules,
  shared: SharedState = new SharedState(),
): Task<Found | undefined> {
  const isWorthTrying = (order: number): boolean =>
    choose(rules.v, rules.k) / order <= MAX_ORBITS_WHEN_GUESSING &&
    (rules.rounds === undefined || order <= MAX_LISTED_WHEN_GUESSING);
  const candidates = candidatesFor(rules.v).filter(({ order }) => isWorthTrying(order));
  let open = shared.shareOf(candidates).map(({ name }) => name);
  for (let budget = FIRST_BUDGET; open.length > 0; budget *= BUDGET_GROWTH) {
    const unfinished: string[] = [];
    for (const name of open) {
      const outcome = yield* guess(run, rules, parseGroup(name, rules.v), budget);
      if (!Array.isArray(outcome)) return { design: outcome, group: name };
      if (outcome.length > 0) unfinished.push(name);
    }
    open = unfinished;
  }
  return undefined;
}

/** Builds its models afresh each time, so that only one group is ever in memory. */
function* guess(run: Run, rules: Rules, group: Group, budget: number): Task<Design | unknown[]> {
  const part = run.part(MAX_BYTES_WHEN_GUESSING);
  try {
    if (rules.rounds !== undefined) {
      const elements = elementsOf(group.generators, rules.v) ?? [];
      return yield* tryEach(
        part,
        yield* roundModels(rules, group, elements, PATTERNS_WHEN_GUESSING, part.meter),
        budget,
      );
    }
    const built = yield* orbitModel(rules, group, part.meter);
    return typeof built === "object" ? yield* tryEach(part, [(): OrbitModel => built], budget) : [];
  } catch (thrown) {
    if (isOutOfMemory(thrown)) return [];
    throw thrown;
  } finally {
    part.close();
  }
}

/** A design, or the models that were not finished. */
function* tryEach<Make extends () => OrbitModel | undefined>(
  run: Run,
  models: readonly Make[],
  budget: number,
): Task<Design | Make[]> {
  const unfinished: Make[] = [];
  for (const make of models) {
    const built = make();
    yield;
    const outcome = built && (yield* within(run, budget, firstDesign(run, built)));
    if (outcome === OUT_OF_WORK) unfinished.push(make);
    else if (outcome) return outcome;
  }
  return unfinished;
}

function* firstDesign(run: Run, { model, read }: OrbitModel): Task<Design | undefined> {
  const solution = yield* firstOf(solutionsOf(run, model, SELECTING, "best"));
  return solution && read(solution);
}
