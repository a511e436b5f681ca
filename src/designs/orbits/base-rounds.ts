// A group that preserves a schedule permutes its rounds. Each orbit of rounds has a base round, which some subgroup
// preserves, and as many members as that has cosets. A pattern names the subgroup of each base round.

import type { Meter } from "../../common/meter.js";
import { BYTES, LimitReached } from "../../common/meter.js";
import type { QuickRandom } from "../../common/random.js";
import type { Run } from "../../search/run/run.js";
import { OUT_OF_WORK, type Task } from "../../search/run/task.js";
import type { Rules } from "../definition/design.js";
import type { Blocks } from "../definition/rules.js";
import { type Permutation, sideBySide } from "../groups/group.js";
import type { ListedGroup } from "../groups/listed-group.js";
import { subgroupsOf } from "../groups/subgroups.js";
import { GUESSING } from "../tuning.js";
import { attempt, searchUnder } from "./attempts.js";

/** What each generator does to one orbit of rounds. */
type RoundOrbit = readonly Permutation[];

const MAX_PATTERNS = 5000;

/** Gives each pattern a little work, those with the fewest base rounds first, and then more to the unfinished. */
export function* findBaseRounds(
  rules: Rules,
  group: ListedGroup,
  random: QuickRandom,
  run: Run,
): Task<Blocks | undefined> {
  const { rounds = 0 } = rules;
  const onPoints = group.generators.map((generator) => group.permutation(generator));
  let isOutOfMemory = false;
  const tryPattern = (pattern: readonly RoundOrbit[], budget: number): Task<unknown> => {
    const onRounds = onPoints.map((_, at) => sideBySide(pattern.map((orbit) => orbit[at])));
    return attempt(run, budget, Infinity, (part) => searchUnder(rules, { onPoints, onRounds }, random, part));
  };
  const orbits: RoundOrbit[] = [];
  for (const members of yield* subgroupsOf(group, run.meter)) {
    if (group.order > rounds * members.length) continue;
    const orbit = group.actionOnCosets(members);
    if ((yield* tryPattern([orbit], GUESSING.firstBudget)) !== undefined) orbits.push(orbit);
  }
  orbits.sort((a, b) => b[0].length - a[0].length);
  let patterns = patternsOf(orbits, rounds, run.meter);
  for (let budget = GUESSING.firstBudget; patterns.length > 0; budget *= GUESSING.retryFactor) {
    const unfinished: RoundOrbit[][] = [];
    for (const pattern of patterns) {
      const outcome = yield* tryPattern(pattern, budget);
      if (Array.isArray(outcome)) return outcome;
      isOutOfMemory ||= outcome === "too large";
      if (outcome === OUT_OF_WORK) unfinished.push(pattern);
    }
    patterns = unfinished;
  }
  if (isOutOfMemory) throw new LimitReached("memory");
  return undefined;
}

/** `orbits` has the longest first. */
function patternsOf(orbits: readonly RoundOrbit[], rounds: number, meter: Meter): RoundOrbit[][] {
  const patterns: RoundOrbit[][] = [];
  const hopeless = new Set<string>();
  const extend = (pattern: RoundOrbit[], from: number, left: number, slots: number): void => {
    meter.spend(4 + (pattern.length >> 4));
    if (slots === 0 && left === 0) patterns.push(pattern);
    const key = `${from} ${left} ${slots}`;
    if (slots === 0 || left < slots || left > slots * (orbits[from]?.[0].length ?? 0) || hopeless.has(key))
      return;
    const before = patterns.length;
    for (let at = from; at < orbits.length && patterns.length < MAX_PATTERNS; at++)
      extend([...pattern, orbits[at]], at, left - orbits[at][0].length, slots - 1);
    if (patterns.length > before) return;
    meter.hold(BYTES.entry);
    hopeless.add(key);
  };
  for (let slots = 1; slots <= rounds; slots++) extend([], 0, rounds, slots);
  return patterns;
}
