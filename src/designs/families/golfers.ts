import { checkInteger } from "../../common/checks.js";
import { elementByElement, Model, pairs, partition, range, type SetVar } from "../../index.js";
import type { Task } from "../../search/run/task.js";
import { obstructionTo } from "../bounds/obstructions.js";
import {
  type DesignInRounds,
  type DesignModel,
  DesignProblem,
  type Family,
  modelOfBlocks,
  type Purpose,
} from "../definition/design.js";
import { scheduleRules } from "../definition/rules.js";

/** Social golfers: `weeks` rounds of `groups` groups of `size` players, no two players together twice. */
export function golfers(groups: number, size: number, weeks: number): DesignProblem<DesignInRounds> {
  checkInteger(groups, "golfers: G", 1);
  checkInteger(size, "golfers: S", 1);
  checkInteger(weeks, "golfers: W", 1);
  return new DesignProblem({
    ...schedule(groups, size, weeks),
    summary: { name: "golfers", g: groups, s: size, w: weeks },
    title: `Golfers schedule ${groups}-${size}-${weeks}`,
  });
}

/** A Kirkman triple system: rounds of triples on v points in which every two points meet exactly once. */
export function kirkman(v: number = 15): DesignProblem<DesignInRounds> {
  checkInteger(v, "kirkman: V", 3);
  const named = { summary: { name: "kirkman", v }, title: `Kirkman system on ${v} points` };
  if (v % 6 === 3) return new DesignProblem({ ...schedule(v / 3, 3, (v - 1) / 2), ...named });
  const cause =
    v % 3 === 0
      ? `each point meets two others in a round, and ${v - 1} is odd`
      : `${v} points do not divide into triples`;
  const smallest = schedule(1, 3, 1);
  const rules = { ...smallest.rules, v, rounds: (v - 1) / 2, blockCount: Number.NaN };
  return new DesignProblem({ ...smallest, ...named, rules, obstruction: `divisibility fails: ${cause}` });
}

function schedule(groups: number, size: number, weeks: number): Omit<Family, "summary" | "title"> {
  const rules = scheduleRules(groups * size, size, weeks);
  return {
    rules,
    obstruction: obstructionTo(rules),
    build: (purpose: Purpose): Task<DesignModel> => build(groups, size, weeks, purpose),
  };
}

function* build(groups: number, size: number, weeks: number, purpose: Purpose): Task<DesignModel> {
  const model = new Model();
  const players = range(1, groups * size);
  const rounds = range(0, weeks - 1).map((week) =>
    model.setVars(groups, { subsetOf: players, size, name: `round[${week}]` }),
  );
  for (const [week, round] of rounds.entries()) {
    model.add(partition(round, players));
    const later = rounds.slice(week + 1).flat();
    for (const a of round) {
      model.add(later.map((b) => a.intersection(b).size.atMost(1)));
      yield;
    }
  }
  if (purpose === "one") nameThePlayers(model, rounds, size);
  else {
    // In sorted order every round starts with the group of player 1, which makes the rounds easy to order.
    const order = purpose === "all" ? "sorted" : "colex";
    for (const round of rounds) model.add(pairs(round).map(([a, b]) => a.precedes(b, { order })));
    if (purpose === "all") model.add(rounds.map(([first]) => first.has(1)));
    // Groups of one player can repeat, and then all rounds are the same.
    model.add(pairs(rounds).map(([a, b]) => a[0].precedes(b[0], { order, orEqual: size === 1 })));
  }
  return {
    ...modelOfBlocks(model, rounds.flat(), groups),
    branching: purpose === "one" ? elementByElement() : undefined,
  };
}

/** Renames the players so that the first round is in order. Its first group then splits up in order. */
function nameThePlayers(model: Model, [first, ...later]: readonly SetVar[][], size: number): void {
  model.add(first.map((group, at) => group.equals(range(at * size + 1, (at + 1) * size))));
  for (const round of later) model.add(round.slice(0, size).map((group, at) => group.has(at + 1)));
}
