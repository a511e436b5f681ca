// The search under a group that the user named.

import { FanoError } from "../../common/errors.js";
import { QuickRandom } from "../../common/random.js";
import type { Run } from "../../search/run/run.js";
import { OUT_OF_WORK, type Task } from "../../search/run/task.js";
import type { DesignProblem, Rules } from "../definition/design.js";
import { type Found, foundFrom } from "../definition/found.js";
import { type Blocks, isExtremal } from "../definition/rules.js";
import type { Group } from "../groups/group.js";
import { ListedGroup } from "../groups/listed-group.js";
import { firstOf, SELECTING, solutionsOf } from "../solving/solving.js";
import { EXACT_COVER } from "../tuning.js";
import { attempt } from "./attempts.js";
import { findBaseBlocks } from "./base-blocks.js";
import { findBaseRounds } from "./base-rounds.js";
import { canListBlocks, listedOrRefused, type OrbitModel, orbitModel } from "./kramer-mesner.js";

/** The model for the group, which must be usable. */
export function* modelForGroup(run: Run, problem: DesignProblem, group: Group): Task<OrbitModel | undefined> {
  const built = yield* orbitModel(problem.family.rules, group, run.meter);
  if (built !== "too many orbits") return built;
  throw new FanoError(
    "too-large",
    problem.title,
    `has too many orbits of blocks under ${group.name}; give a larger group`,
  );
}

/** Whether one design is found from a single model, which threads and shards can divide. */
export function hasModelForGroup(rules: Rules): boolean {
  return rules.rounds === undefined && (isExtremal(rules) || canListBlocks(rules));
}

/** Undefined if it finds none. That proves nothing about designs without the group. */
export function* findWithGroup(run: Run, problem: DesignProblem, group: Group): Task<Found | undefined> {
  const { rules } = problem.family;
  const blocks = isExtremal(rules) ? OUT_OF_WORK : yield* findBases(run, rules, group);
  if (blocks !== OUT_OF_WORK) return blocks && foundFrom({ blocks, group: group.name }, rules);
  const built = yield* modelForGroup(run, problem, group);
  const solution = built && (yield* firstOf(solutionsOf(run, built.model, SELECTING, "best")));
  return solution && { design: built.read(solution), group: group.name };
}

function* findBases(run: Run, rules: Rules, group: Group): Task<Blocks | undefined | typeof OUT_OF_WORK> {
  const random = new QuickRandom(run.seed);
  if (!hasModelForGroup(rules)) {
    const listed = yield* listedOrRefused(group, rules, run.meter);
    return yield* (rules.rounds === undefined ? findBaseBlocks : findBaseRounds)(rules, listed, random, run);
  }
  const outcome = yield* attempt(run, EXACT_COVER.workBeforeLearning, Infinity, function* (part) {
    const listed = yield* ListedGroup.of(group.generators, rules.v, Infinity, part.meter);
    return listed ? yield* findBaseBlocks(rules, listed, random, part) : OUT_OF_WORK;
  });
  return outcome === "too large" ? OUT_OF_WORK : outcome;
}
