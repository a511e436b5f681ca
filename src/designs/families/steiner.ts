import { checkInteger } from "../../common/checks.js";
import { type Constraint, Model, pairwise, range, type SetExpression } from "../../index.js";
import type { Task } from "../../search/run/task.js";
import { countBlocks } from "../bounds/conditions.js";
import { obstructionTo } from "../bounds/obstructions.js";

import {
  addInSteps,
  type DesignInBlocks,
  type DesignModel,
  DesignProblem,
  modelOfBlocks,
  type Purpose,
  type Rules,
} from "../definition/design.js";
import { checkAscending } from "../definition/parameters.js";

/** S(t, k, n): blocks of k points out of n, with every t points together in exactly one block. */
export function steiner(t: number, k: number, n: number): DesignProblem<DesignInBlocks> {
  checkAscending("steiner", 1, { T: t, K: k, N: n });
  const { blockCount } = countBlocks(t, n, k, 1);
  const rules: Rules = { v: n, k, t, least: 1, most: 1, blockCount, repeats: false };
  return new DesignProblem({
    summary: { name: "steiner", t, k, n },
    title: `Steiner system S(${t},${k},${n})`,
    rules,
    obstruction: obstructionTo(rules),
    build: (purpose: Purpose): Task<DesignModel> => buildPacking(rules, purpose),
  });
}

/** Blocks of which no two share t points. */
export function* buildPacking({ v, k, t, blockCount }: Rules, purpose: Purpose): Task<DesignModel> {
  const model = new Model();
  const blocks = model.setVars(checkInteger(blockCount, "blocks"), {
    subsetOf: range(1, v),
    size: k,
    name: "block",
  });
  const apart = (a: SetExpression, b: SetExpression): Constraint => a.intersection(b).size.lessThan(t);
  yield* addInSteps(
    model,
    pairwise(blocks, purpose !== "one" ? (a, b): Constraint => apart(a, b).and(a.precedes(b)) : apart),
  );
  // `auto` takes a chain apart more cheaply than an order on every pair. Each link prunes far more with its overlap.
  if (purpose === "one")
    model.add(chainOf(blocks, false).map((link, at) => link.and(apart(blocks[at], blocks[at + 1]))));
  return modelOfBlocks(model, blocks);
}

/** A separate constraint for each link. */
export function chainOf(sets: readonly SetExpression[], orEqual: boolean): Constraint[] {
  return sets.slice(1).map((next, at) => sets[at].precedes(next, { orEqual }));
}
