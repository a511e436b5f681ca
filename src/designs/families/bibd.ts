import { checkInteger } from "../../common/checks.js";
import { Model, pairs, pairwise, range, setWhere, sum } from "../../index.js";
import type { Task } from "../../search/run/task.js";
import { countBlocks } from "../bounds/conditions.js";
import { obstructionTo } from "../bounds/obstructions.js";
import {
  addInSteps,
  type DesignInBlocks,
  type DesignModel,
  DesignProblem,
  type Family,
  modelOfBlocks,
  type Purpose,
  type Rules,
} from "../definition/design.js";
import { checkAscending } from "../definition/parameters.js";
import { subsetsOf } from "../definition/subsets.js";
import { chainOf } from "./steiner.js";

/** A balanced incomplete block design: blocks of k points out of v, every two together in λ. Blocks may repeat. */
export function bibd(v: number, k: number, lambda: number): DesignProblem<DesignInBlocks> {
  checkAscending("bibd", 2, { K: k, V: v });
  checkInteger(lambda, "bibd: LAMBDA", 1);
  const summary = { name: "bibd", v, k, lambda };
  return new DesignProblem({ ...balanced(2, v, k, lambda), summary });
}

/** A t-design: blocks of k points out of v, with every t points together in λ. Blocks may repeat. */
export function tDesign(t: number, v: number, k: number, lambda: number): DesignProblem<DesignInBlocks> {
  checkAscending("t-design", 1, { T: t, K: k, V: v });
  checkInteger(lambda, "t-design: LAMBDA", 1);
  const summary = { name: "t-design", t, v, k, lambda };
  return new DesignProblem({ ...balanced(t, v, k, lambda), summary });
}

function balanced(t: number, v: number, k: number, lambda: number): Omit<Family, "summary"> {
  const { blockCount } = countBlocks(t, v, k, lambda);
  const rules = { v, k, t, least: lambda, most: lambda, blockCount, repeats: lambda > 1 };
  return {
    title: `${t}-(${v},${k},${lambda}) design`,
    rules,
    obstruction: obstructionTo(rules),
    build: (purpose: Purpose): Task<DesignModel> =>
      purpose === "one" && t === 2 ? byPoints(v, k, lambda, blockCount) : byBlocks(rules, purpose),
  };
}

/** The dual view: for each point, the blocks that hold it. Every condition on two points is then one overlap. */
function* byPoints(v: number, k: number, lambda: number, blockCount: number): Task<DesignModel> {
  const model = new Model();
  const columns = range(1, blockCount);
  const rows = model.setVars(v, { subsetOf: columns, size: (blockCount * k) / v, name: "point" });
  yield* addInSteps(
    model,
    pairwise(rows, (a, b) => a.intersection(b).size.equals(lambda)),
  );
  model.add(chainOf(rows, k === v));
  for (const column of columns) {
    model.add(sum(rows.map((row) => row.has(column))).equals(k));
    yield;
  }
  return modelOfBlocks(
    model,
    columns.map((column) => setWhere(range(1, v), (point) => rows[point - 1].has(column))),
  );
}

function* byBlocks({ v, k, t, most: lambda, blockCount = 0 }: Rules, purpose: Purpose): Task<DesignModel> {
  const model = new Model();
  const points = range(1, v);
  const blocks = model.setVars(blockCount, { subsetOf: points, size: k, name: "block" });
  model.add(chainOf(blocks, true));
  for (const part of t === 2 ? pairs(points) : subsetsOf(points, t)) {
    model.add(sum(blocks.map((block) => block.isSupersetOf(part))).equals(lambda));
    yield;
  }
  if (purpose !== "textbook") {
    model.add(
      points.map((point) => sum(blocks.map((block) => block.has(point))).equals((blockCount * k) / v)),
    );
    // With as many blocks as points, the dual is a design too.
    if (t === 2 && blockCount === v && k < v)
      model.add(pairwise(blocks, (a, b) => a.intersection(b).size.equals(lambda)));
  }
  return modelOfBlocks(model, blocks);
}
