import { checkInteger } from "../../common/checks.js";
import type { Solution } from "../../index.js";
import { Model, pairwise, range } from "../../index.js";
import type { Task } from "../../search/run/task.js";
import { obstructionTo } from "../bounds/obstructions.js";
import {
  addInSteps,
  type Design,
  type DesignModel,
  DesignProblem,
  modelOfBlocks,
  type Purpose,
  type Rules,
} from "../definition/design.js";
import { checkPoints } from "../definition/parameters.js";
import { transversalRules } from "../definition/rules.js";
import { type DesignInSquares, withSquares } from "../definition/squares.js";

/** `m` Latin squares of order `n`, of which any two, laid on each other, show every pair of symbols once. */
export function mols(n: number, m: number): DesignProblem<DesignInSquares> {
  checkInteger(n, "mols: N", 1);
  checkInteger(m, "mols: M", 1);
  const rules = transversalRules(m + 2, n);
  const obstruction = obstructionTo(rules);
  if (!obstruction) checkPoints("mols", "N × (M + 2)", rules.v);
  return new DesignProblem({
    summary: { name: "mols", n, m },
    title: `Orthogonal Latin squares (${m} of order ${n})`,
    rules,
    obstruction,
    build: (purpose: Purpose): Task<DesignModel> => build(rules, n, purpose),
  });
}

function* build(rules: Rules, n: number, purpose: Purpose): Task<DesignModel> {
  const model = new Model();
  const classes = range(2, rules.k - 1).map((at) => range(at * n + 1, (at + 1) * n));
  const blocks = range(0, n * n - 1).map((cell) => {
    const place = [Math.floor(cell / n) + 1, n + (cell % n) + 1];
    const block = model.setVar({
      subsetOf: [...place, ...classes.flat()],
      size: rules.k,
      name: `cell[${cell}]`,
    });
    model.add(block.isSupersetOf(place));
    model.add(classes.map((symbols) => block.intersection(symbols).size.equals(1)));
    // The symbols can be renamed so that the first rows are in order.
    if (purpose === "one" && cell < n) model.add(classes.map((symbols) => block.has(symbols[cell])));
    return block;
  });
  yield* addInSteps(
    model,
    pairwise(blocks, (a, b) => a.intersection(b).size.atMost(1)),
  );
  const built = modelOfBlocks(model, blocks);
  return { ...built, read: (solution: Solution): Design => withSquares(built.read(solution), rules) };
}
