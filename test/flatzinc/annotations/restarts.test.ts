import { expect, test } from "vitest";
import { Meter } from "../../../src/common/meter.js";
import { restartPolicyOf } from "../../../src/flatzinc/annotations/restart-annotations.js";
import { load } from "../../../src/flatzinc/reading/load.js";
import { Source } from "../../../src/flatzinc/reading/source.js";
import { range } from "../../../src/index.js";
import { product } from "../../support/plain.js";
import { forRandomChoices } from "../../support/random-model.js";
import { CONSISTENCIES } from "../../support/reference.js";
import { allSolutions, answerIn, answerTo, COMPLETE, runText, statisticsIn, UNSATISFIABLE } from "../fzn.js";

const RESTARTS = ["restart_constant(1)", "restart_linear(1)", "restart_luby(2)", "restart_geometric(1.5, 1)"];

const cutoffsOf = (text: string) =>
  range(1, 7).map(
    restartPolicyOf(load(new Source("a.fzn", text), new Meter()).annotations, new Meter()).cutoffs,
  );

test.each([
  ["restart_constant(3)", [3, 3, 3, 3, 3, 3, 3]],
  ["restart_linear(3)", [3, 6, 9, 12, 15, 18, 21]],
  ["restart_luby(3)", [3, 3, 6, 3, 3, 6, 12]],
  ["restart_geometric(1.5, 64)", [64, 96, 144, 216, 324, 486, 729]],
])("%s has its cutoffs", (annotation, cutoffs) => {
  expect(cutoffsOf(`solve :: ${annotation} satisfy;`)).toEqual(cutoffs);
});

test("a JSON file keeps the base of a geometric sequence", () => {
  const solve = { method: "satisfy", ann: [{ id: "restart_geometric", args: [1.5, 64] }] };
  expect(
    cutoffsOf(JSON.stringify({ variables: {}, arrays: {}, constraints: [], output: [], solve }))[1],
  ).toBe(96);
});

test("with any restarts, fixing and warm start, what is proved agrees with brute force", () => {
  forRandomChoices(80, (pick) => {
    const oneOf = (items) => items[pick(items.length)];
    const names = ["a", "b", "c", "d", "e"];
    const row = () => names.map(() => pick(11) - 5);
    const dot = (weights, values) => weights.reduce((sum, weight, at) => sum + weight * values[at], 0);
    const [equation, costs, total] = [row(), row(), pick(9)];
    const feasible = product(names.map(() => range(0, 3))).filter(
      (values) => dot(equation, values) === total,
    );
    const annotations = [
      oneOf([...RESTARTS, "restart_none"]),
      `relax_and_reconstruct([${names}], ${oneOf([0, 50, 80, 100])})`,
      `warm_start([${names}], [${names.map(() => pick(5))}])`,
      `int_search([${names}], ${oneOf(["input_order", "dom_w_deg"])}, ${oneOf(["indomain_max", "indomain_random"])}, complete)`,
    ].filter(() => pick(5) < 4);
    const text = `${names.map((name) => `var 0..3: ${name} :: output_var;`).join("")} var -99..99: z;
      constraint int_lin_eq([${equation}], [${names}], ${total});
      constraint int_lin_eq([${costs}, -1], [${names}, z], 0);
      solve ${annotations.map((annotation) => `:: ${annotation}`).join(" ")}`;
    const options = { consistency: oneOf(CONSISTENCIES), seed: pick(9), statistics: true };
    const { output, warnings } = runText(`${text} minimize z;`, options);
    expect(warnings).toEqual([]);
    expect(answerIn(output).ending).toBe(feasible.length > 0 ? COMPLETE : UNSATISFIABLE);
    if (feasible.length > 0)
      expect(statisticsIn(output).objective).toBe(Math.min(...feasible.map((values) => dot(costs, values))));
    expect(allSolutions(`${text} satisfy;`, options)).toHaveLength(feasible.length);
  });
});

test("a restart straight after the root has failed does not forget the failure", () => {
  const text = `${["a", "b", "c", "d", "e"].map((name) => `var 0..3: ${name} :: output_var;`).join("")} var -99..99: z;
    constraint int_lin_eq([0, -5, 4, 5, -3], [a, b, c, d, e], 0);
    constraint int_lin_eq([-3, 1, 2, 2, -5, -1], [a, b, c, d, e, z], 0);
    solve :: restart_luby(2) :: warm_start([a, b, c, d, e], [3, 0, 0, 0, 0])
      :: int_search([a, b, c, d, e], input_order, indomain_max, complete) minimize z;`;
  expect(answerTo(text, { consistency: "card" }).ending).toBe(COMPLETE);
});

test("restarts cost a plain tree search nodes, yet it ends with a proof, and -f ignores them", () => {
  const names = ["a", "b", "c", "d", "e", "f"];
  const apart = names.flatMap((x, at) => names.slice(0, at).map((y) => `constraint int_ne(${x}, ${y});`));
  const nodesWith = (annotation: string, free: boolean = false) => {
    const text = `${names.map((name) => `var 1..5: ${name};`).join("")} ${apart.join("")} solve :: ${annotation} satisfy;`;
    const { output } = runText(text, { consistency: "bounds", statistics: true, free });
    expect(answerIn(output).ending).toBe(UNSATISFIABLE);
    return statisticsIn(output).nodes as number;
  };
  const plain = nodesWith("restart_none");
  for (const restart of RESTARTS) {
    expect(nodesWith(restart), restart).toBeGreaterThan(plain);
    expect(nodesWith(restart, true), restart).toBe(plain);
  }
});

test("relax_and_reconstruct keeps its variables as in the last solution", () => {
  // y = 0 forces x = 2. With y = 1 the search tries x = 0, fails there until it restarts, and would next take x = 1.
  const pigeons = ["a", "b", "c", "d", "e"];
  const apart = pigeons.flatMap((p, at) =>
    pigeons.slice(0, at).map((q) => `constraint int_ne_imp(${p}, ${q}, trap);`),
  );
  const answerWith = (percent: number) =>
    answerTo(
      `var 0..2: x :: output_var; var 0..1: y :: output_var; var bool: trap;
      ${pigeons.map((name) => `var 1..4: ${name};`).join("")} ${apart.join("")}
      constraint int_lin_le([-1, -2], [x, y], -2); constraint int_eq_reif(x, 0, trap);
      solve :: restart_constant(2) :: relax_and_reconstruct([x], ${percent})
        :: int_search([y, x, ${pigeons}], input_order, indomain_min, complete) maximize y;`,
      { consistency: "bounds", intermediate: true },
    );
  expect(answerWith(0)).toEqual({ solutions: ["x=2 y=0", "x=1 y=1"], ending: COMPLETE });
  expect(answerWith(100)).toEqual({ solutions: ["x=2 y=0", "x=2 y=1"], ending: COMPLETE });
});

test.each([false, true])("a warm start comes first, with free = %s", (free) => {
  const text = `var 1..9: k :: output_var; var bool: b :: output_var; var set of 1..5: s :: output_var; var 0..20: z;
    constraint int_lin_eq([2, -1], [k, z], 0);
    solve :: seq_search([
      warm_start_array([warm_start([k], [6]), warm_start([b], [true]), warm_start([s], [4..2000000000])]),
      int_search([k], input_order, indomain_max, complete)]) satisfy;`;
  for (const consistency of CONSISTENCIES)
    expect(answerTo(text, { free, consistency }).solutions, consistency).toEqual(["b=true k=6 s={4,5}"]);
});

test.each([
  "restart_luby(0)",
  "restart_geometric(0.5, 9)",
  "relax_and_reconstruct([k], 101)",
  "warm_start(k, 1)",
])("%s gets a warning", (annotation) => {
  expect(runText(`var 1..3: k; solve :: ${annotation} satisfy;`).warnings).toEqual([
    `the annotation ${annotation.split("(")[0]} is malformed or out of place, and has no effect`,
  ]);
});
