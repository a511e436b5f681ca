import { checkInteger } from "../../common/checks.js";
import { Model, or, range, sum } from "../../index.js";
import type { Task } from "../../search/run/task.js";
import { schonheimBound } from "../bounds/sizes.js";
import {
  type DesignInBlocks,
  type DesignModel,
  DesignProblem,
  modelOfBlocks,
  type Purpose,
} from "../definition/design.js";
import { checkAscending, checkPoints } from "../definition/parameters.js";
import { choose, subsetsOf } from "../definition/subsets.js";
import { chainOf } from "./steiner.js";

/** Different blocks of k points out of v, with every t points together in some block. Without `blocks`, the fewest. */
export function covering(v: number, k: number, t: number, blocks?: number): DesignProblem<DesignInBlocks> {
  checkAscending("covering", 1, { T: t, K: k, V: v });
  checkPoints("covering", "V", v);
  if (blocks !== undefined) checkInteger(blocks, "covering: blocks", 1);
  const bound = schonheimBound(v, k, t);
  let obstruction: string | undefined;
  if (blocks !== undefined && blocks < bound)
    obstruction = `the Schönheim bound needs at least ${bound} blocks`;
  else if (blocks !== undefined && blocks > choose(v, k))
    obstruction = `there are only ${choose(v, k)} different blocks`;
  const withBlocks = (count: number): DesignProblem => covering(v, k, t, count);
  return new DesignProblem({
    summary: { name: "covering", v, k, t, blocks },
    title: `Covering (${v},${k},${t})${blocks === undefined ? "" : ` with ${blocks} block${blocks === 1 ? "" : "s"}`}`,
    rules: { v, k, t, least: 1, most: Infinity, blockCount: blocks, repeats: false },
    obstruction,
    extremum:
      blocks === undefined
        ? { direction: -1, bound, boundName: "the Schönheim bound", withBlocks }
        : undefined,
    *build(purpose: Purpose): Task<DesignModel> {
      const model = new Model();
      const points = range(1, v);
      const sets = model.setVars(checkInteger(blocks, "covering: blocks"), {
        subsetOf: points,
        size: k,
        name: "block",
      });
      model.add(chainOf(sets, false));
      for (const subset of subsetsOf(points, t)) {
        model.add(or(sets.map((set) => set.isSupersetOf(subset))));
        yield;
      }
      // The blocks through any given point cover the other points with one fewer.
      const least = schonheimBound(v - 1, k - 1, t - 1);
      if (purpose !== "textbook" && t > 1)
        model.add(points.map((point) => sum(sets.map((set) => set.has(point))).atLeast(least)));
      return modelOfBlocks(model, sets);
    },
  });
}
