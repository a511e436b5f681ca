import { checkInteger } from "../../common/checks.js";
import { type Constraint, Model, pairs, partition, range, type SetVar, sum } from "../../index.js";
import type { Task } from "../../search/run/task.js";
import { obstructionTo } from "../bounds/obstructions.js";
import {
  type DesignInRounds,
  type DesignModel,
  DesignProblem,
  modelOfBlocks,
  type Rules,
} from "../definition/design.js";
import { checkAscending } from "../definition/parameters.js";
import { scheduleRules } from "../definition/rules.js";

/** Rounds of blocks of k out of v points, in which every two points meet exactly λ times. Blocks and rounds may repeat. */
export function resolvable(v: number, k: number, lambda: number): DesignProblem<DesignInRounds> {
  checkAscending("resolvable", 2, { K: k, V: v });
  checkInteger(lambda, "resolvable: LAMBDA", 1);
  const rounds = (lambda * (v - 1)) / (k - 1);
  let cause: string | undefined;
  if (v % k !== 0) cause = `${v} points do not divide into blocks of ${k}`;
  else if ((BigInt(lambda) * BigInt(v - 1)) % BigInt(k - 1) !== 0n)
    cause = `there would be ${lambda * (v - 1)}/${k - 1} rounds, which is not a whole number`;
  const rules = {
    ...scheduleRules(v, k, rounds, lambda),
    least: lambda,
    ...(cause && { blockCount: Number.NaN }),
  };
  return new DesignProblem({
    summary: { name: "resolvable", v, k, lambda },
    title: `Resolvable 2-(${v},${k},${lambda}) design`,
    rules,
    obstruction: cause ? `divisibility fails: ${cause}` : obstructionTo(rules),
    build: (): Task<DesignModel> => build(rules),
  });
}

function* build({ v, k, most, rounds: roundCount = 0 }: Rules): Task<DesignModel> {
  const model = new Model();
  const points = range(1, v);
  const rounds = range(0, roundCount - 1).map((at) =>
    model.setVars(v / k, { subsetOf: points, size: k, name: `round[${at}]` }),
  );
  for (const [at, round] of rounds.entries()) {
    model.add(partition(round, points), round[0].has(1));
    model.add(round.slice(1).map((block, place) => round[place].precedes(block, { order: "sorted" })));
    if (at > 0) model.add(isNoLater(rounds[at - 1], round));
  }
  const blocks = rounds.flat();
  for (const pair of pairs(points)) {
    model.add(sum(blocks.map((block) => block.isSupersetOf(pair))).equals(most));
    yield;
  }
  return modelOfBlocks(model, blocks, v / k);
}

/** By the first block in which two rounds differ. */
function isNoLater(a: readonly SetVar[], b: readonly SetVar[]): Constraint {
  const precedes = (at: number, orEqual: boolean): Constraint =>
    a[at].precedes(b[at], { order: "sorted", orEqual });
  let rest = precedes(a.length - 1, true);
  for (let at = a.length - 2; at >= 0; at--) rest = precedes(at, true).and(precedes(at, false).or(rest));
  return rest;
}
