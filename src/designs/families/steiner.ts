import { checkInteger } from "../../common/checks.js";
import { type Constraint, Model, pairwise, range, type SetExpression } from "../../index.js";
import type { Task } from "../../search/run/task.js";
import { countBlocks, johnsonBound, obstructionToPairDesign } from "../bounds/conditions.js";
import {
  addInSteps,
  type DesignInBlocks,
  type DesignModel,
  DesignProblem,
  MAX_POINTS,
  modelOfBlocks,
  type Purpose,
  type Rules,
} from "../definition/design.js";
import { checkAscending } from "../definition/parameters.js";

/** S(t, k, n): blocks of k points out of n, with every t points together in exactly one block. */
export function steiner(t: number, k: number, n: number): DesignProblem<DesignInBlocks> {
  checkAscending("steiner", 1, { T: t, K: k, N: n });
  const { blockCount, obstruction } = countBlocks(t, n, k, 1);
  const rules: Rules = { v: n, k, t, least: 1, most: 1, blockCount, repeats: false };
  return new DesignProblem({
    summary: { name: "steiner", t, k, n },
    title: `Steiner system S(${t},${k},${n})`,
    rules,
    obstruction:
      obstruction ??
      obstructionToDerived(t, k, n) ??
      (n <= MAX_POINTS ? johnsonObstruction(rules) : undefined),
    build: (purpose: Purpose): Task<DesignModel> => buildPacking(rules, purpose),
  });
}

/** The blocks through any t - 2 points form a system for pairs. */
function obstructionToDerived(t: number, k: number, n: number): string | undefined {
  const reason = t >= 2 ? obstructionToPairDesign(n - t + 2, k - t + 2, 1) : undefined;
  return reason && t > 2 ? `it would hold an S(2,${k - t + 2},${n - t + 2}), where ${reason}` : reason;
}

export function johnsonObstruction({ v, k, t, blockCount = 0 }: Rules): string | undefined {
  const bound = johnsonBound(v, k, t);
  return blockCount > bound ? `the Johnson bound allows at most ${bound} blocks` : undefined;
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
