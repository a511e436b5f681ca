import { inspect } from "node:util";
import { expect, test } from "vitest";
import * as fano from "../../../src/index.js";

const jsonOf = (model: fano.Model): string => JSON.stringify(fano.solve(model).solution);

test("a solution shows its variables by name, and not the objective's own", () => {
  const model = new fano.Model();
  const team = model.setVar({ subsetOf: ["bo", "ada"], name: "team" });
  const [flag] = model.boolVars(1, { name: "flag" });
  model.add(flag);
  model.maximize(team.size.plus(model.intVar({ min: 1, max: 3 })));
  const result = fano.solve(model);
  model.boolVar({ name: "later" });
  expect(JSON.stringify(result.solution)).toBe('{"team":["ada","bo"],"flag[0]":true,"v2":3}');
  const text = "Solution { team: [ 'ada', 'bo' ], 'flag[0]': true, v2: 3 }";
  expect(inspect(result.solution)).toBe(text);
  expect(inspect([result])).toContain(text);
});

test("a variable that is made of others is shown whole", () => {
  const model = new fano.Model();
  model.multisetVar({ subsetOf: [1, 1, "1"], size: 3, name: "bag" });
  fano.mapVar(model, { from: ["a"], to: [2], name: "map" });
  fano.valueVar(model, { oneOf: [[1, new Set([2])]], name: "value" });
  fano.valueSetVar(model, { subsetOf: [[1, 2]], size: 1, name: "values" });
  fano.stringVar(model, { alphabet: "x", length: 2, name: "word" });
  model.add(
    fano.relationVar(model, { from: [1], to: [2], name: "relation" }).has(1, 2),
    fano.graphVar(model, { arcs: [[1, 2]], directed: true, name: "graph" }).hasArc(1, 2),
  );
  expect(jsonOf(model)).toBe(
    '{"bag":[[1,2],["1",1]],"map":[["a",2]],"value":[1,[2]],"values":[[1,2]],"word":"xx","relation":[[1,[2]]],"graph":{"nodes":[1,2],"arcs":[[1,2]]}}',
  );
});

test("no name hides another", () => {
  const model = new fano.Model();
  for (const [at, name] of ["x", "x", "x (2)", "__proto__", "toJSON"].entries())
    model.intVar({ values: [at], name });
  expect(jsonOf(model)).toBe('{"x":0,"x (3)":1,"x (2)":2,"__proto__":3,"toJSON":4}');
});

test("solutions from threads show the same", async () => {
  const { Model } = await import("../../../dist/index.js");
  const { solveParallel } = await import("../../../dist/node.js");
  const model = new Model();
  const bag = model.multisetVar({ subsetOf: ["a", "a"], name: "bag" });
  model.add(bag.has("b").not(), model.setVar({ subsetOf: [1, 1], name: "set" }).has(1));
  model.maximize(bag.size);
  expect(JSON.stringify((await solveParallel(model, { threads: 2 })).solution)).toBe(
    '{"bag":[["a",2]],"set":[1]}',
  );
});
