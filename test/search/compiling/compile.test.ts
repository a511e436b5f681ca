import { expect, test } from "vitest";
import { Meter } from "../../../src/common/meter.js";
import {
  allDifferent,
  allDisjoint,
  backbone,
  compile,
  compileAsync,
  conceptVar,
  count,
  graphVar,
  hierarchy,
  loadCompiled,
  Model,
  mapVar,
  partition,
  range,
  solutions,
  stringVar,
  sum,
  valueSetVar,
  valueVar,
} from "../../../src/index.js";
import { circuitOf } from "../../../src/search/compiling/compiler.js";
import { finish } from "../../../src/search/run/task.js";
import { subsetsOf, total } from "../../support/plain.js";
import { randomClauses } from "../../support/random-clauses.js";
import { forRandomChoices, modelOfAnyShape } from "../../support/random-model.js";

/** A choice about one value or element, with the same as a predicate. */
function randomChoice(g) {
  const { term, at } = g.oneOf([...g.setVars, ...g.intVars, ...g.boolVars]);
  const value = term.universe ? g.element() : g.number();
  const [constraint, holds] = term.universe
    ? [term.has(value), (values) => at(values).includes(value)]
    : term.atMost
      ? g.oneOf([
          [term.equals(value), (values) => at(values) === value],
          [term.atMost(value), (values) => at(values) <= value],
        ])
      : [term, at];
  return g.pick(2) ? { constraint, holds } : { constraint: constraint.not(), holds: (all) => !holds(all) };
}

function tally(items) {
  const counts = new Map();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0n) + 1n);
  return counts;
}

function expectAnswers(g, compiled, choices) {
  const chosen = compiled.assuming(choices.map(({ constraint }) => constraint));
  const under = (some) => g.bruteForce().filter((values) => some.every(({ holds }) => holds(values)));
  const left = under(choices);
  expect([chosen.count, chosen.isPossible]).toEqual([BigInt(left.length), left.length > 0]);
  for (const { term, at } of [...g.setVars, ...g.intVars, ...g.boolVars])
    expect(chosen.remaining(term)).toEqual(tally(left.flatMap(at)));

  const drawn = chosen.sample({ count: 3, seed: g.pick(100) }).map(g.valuesIn);
  expect(drawn).toHaveLength(left.length > 0 ? 3 : 0);
  for (const values of drawn) expect(left).toContainEqual(values);

  const [x, s, factor] = [g.intLeaf(), g.setLeaf(), g.number()];
  const weights = new Map(g.pool.map((element) => [element, g.number()]));
  const cost = x.term.times(factor).plus(s.term.weight(weights));
  const costs = left.map((all) => factor * x.at(all) + total(s.at(all).map((e) => weights.get(e))));
  expect(chosen.cheapest(cost)?.value(cost)).toBe(left.length > 0 ? Math.min(...costs) + 0 : undefined);

  const undone = chosen.toUndo();
  const kept = choices.filter(({ constraint }) => !undone.includes(constraint));
  expect(under(kept)).not.toEqual([]);
  for (const choice of choices) if (!kept.includes(choice)) expect(under([...kept, choice])).toEqual([]);
  const latest = choices.at(-1);
  if (latest && under([latest]).length > 0) expect(kept).toContain(latest);
}

test("a compiled model answers as brute force does, under any choices, and again once saved", () => {
  forRandomChoices(75, (pick) => {
    const g = modelOfAnyShape(pick).postSome(pick(4), pick(3));
    const { status, compiled } = compile(g.model);
    expect(status).toBe(g.bruteForce().length > 0 ? "satisfiable" : "unsatisfiable");
    if (compiled === undefined) return;
    for (const source of [compiled, loadCompiled(g.model, compiled.save())])
      expectAnswers(
        g,
        source,
        g.list(() => randomChoice(g)),
      );
  });
});

function countByCircuit(model, shown) {
  const circuit = finish(circuitOf(model.problem(), shown, new Meter(), {}));
  return finish(circuit.counts([], new Meter()))[circuit.root];
}

const projected = (tuples, shown) =>
  BigInt(new Set(tuples.map((values) => JSON.stringify(shown.map((at) => values[at])))).size);

test("a circuit counts projections", () => {
  forRandomChoices(75, (pick) => {
    const g = modelOfAnyShape(pick).postSome(pick(4), pick(3));
    const shown = [...g.variables.keys()].filter(() => pick(2));
    expect(countByCircuit(g.model, shown)).toBe(projected(g.bruteForce(), shown));
  });
});

test("equivalences, groups and components of clauses and sums keep every solution", () => {
  forRandomChoices(100, (pick) => {
    const { model, flags, tuples } = randomClauses(pick);
    const shown = [...flags.keys()].filter(() => pick(3));
    expect(countByCircuit(model, shown)).toBe(projected(tuples, shown));
    const { compiled } = compile(model);
    expect(compiled?.count ?? 0n).toBe(BigInt(tuples.length));
    for (const [at, flag] of compiled ? flags.entries() : [])
      expect(compiled.remaining(flag)).toEqual(tally(tuples.map((values) => values[at])));
  });
});

test("listed sets in a packing have the solutions of brute force, by every method", () => {
  forRandomChoices(30, (pick) => {
    const cells = range(1, 4 + pick(3));
    const lists = range(0, 1 + pick(3)).map(() =>
      subsetsOf(cells).filter(({ length }) => length <= 3 && pick(3) === 0),
    );
    const model = new Model();
    const sets = lists.map((oneOf) => model.setVar({ subsetOf: cells, oneOf }));
    const [isFull, hasRule] = [pick(2) === 0, pick(2) === 0];
    model.add(isFull ? partition(sets, cells) : allDisjoint(sets));
    if (hasRule) model.add(sets[0].size.atMost(sets[1].size), sets[0].has(1).implies(sets[1].has(2)));
    const expected = lists
      .reduce(
        (ways, list) =>
          ways.flatMap((way) =>
            list.filter((set) => !way.flat().some((cell) => set.includes(cell))).map((set) => [...way, set]),
          ),
        [[]],
      )
      .filter((way) => !isFull || way.flat().length === cells.length)
      .filter(([a, b]) => !hasRule || (a.length <= b.length && (!a.includes(1) || b.includes(2))));
    const found = Array.from(solutions(model), (solution) => solution.value(sets).map((set) => [...set]));
    expect(found.map((way) => JSON.stringify(way)).sort()).toEqual(
      expected.map((way) => JSON.stringify(way)).sort(),
    );
    expect(count(model).count).toBe(BigInt(expected.length));
    expect(compile(model).compiled?.count ?? 0n).toBe(BigInt(expected.length));
  });
});

test("what remains of a structured variable is in its own terms", () => {
  const model = new Model();
  const colour = valueVar(model, { oneOf: ["red", "green", [1, 2]] });
  const other = valueVar(model, { oneOf: ["green", "blue"] });
  const kind = conceptVar(model, { of: hierarchy({ road: "bike", city: "bike" }) });
  const gift = mapVar(model, { from: ["a", "b"], to: ["x", "y"] });
  const graph = graphVar(model, {
    arcs: [
      [1, 2],
      [2, 3],
    ],
    directed: true,
  });
  const word = stringVar(model, { alphabet: "ab", length: { max: 2 } });
  const tuples = valueSetVar(model, { subsetOf: [[1, 2], "z"] });
  const bag = model.multisetVar({ subsetOf: ["p", "p"] });
  model.add(allDifferent([colour, other]), other.equals("green"), kind.differsFrom("bike"));
  model.add(gift.isBijection(), gift.has("a", "y"), graph.isPath(1, 2), word.matches(/ab?/));
  model.add(tuples.has("z").not(), bag.size.atLeast(1));
  const expected = [
    [colour, ["red", [1, 2]]],
    [kind, ["city", "road"]],
    [
      gift,
      [
        ["a", "y"],
        ["b", "x"],
      ],
    ],
    [graph, [1, 2, [1, 2]]],
    [
      word,
      [
        [0, "a"],
        [1, "b"],
        [1, ""],
      ],
    ],
    [tuples, [[1, 2]]],
    [
      bag,
      [
        ["p", 1],
        ["p", 2],
      ],
    ],
  ];
  const [{ compiled }, raced, searched] = [
    compile(model),
    backbone(model),
    backbone(model, { branching: [] }),
  ];
  for (const [variable, choices] of expected)
    for (const found of [
      compiled.remaining(variable).keys(),
      raced.possible(variable),
      searched.possible(variable),
    ])
      expect(new Set(found)).toEqual(new Set(choices));
  const red = compiled.assuming(
    colour.equals("red"),
    kind.isA("road"),
    graph.hasArc(1, 2),
    tuples.has([1, 2]),
  );
  expect(red.count * 8n).toBe(compiled.count);
});

test("the possible values of a backbone are those of brute force", () => {
  forRandomChoices(30, (pick) => {
    const g = modelOfAnyShape(pick).postSome(1 + pick(3), 1);
    const result = backbone(g.model, g.oneOf([{}, { branching: [] }]));
    expect(result.status).toBe(g.bruteForce().length > 0 ? "satisfiable" : "unsatisfiable");
    for (const { term, at } of result.possible ? [...g.setVars, ...g.intVars, ...g.boolVars] : [])
      expect(result.possible(term)).toEqual(new Set(g.bruteForce().flatMap(at)));
  });
});

test("a wide total is counted, and its values are listed", () => {
  const model = new Model();
  const flags = model.boolVars(3);
  const price = model.intVar({ min: 0, max: 1_000_000 });
  model.add(price.equals(sum(flags.map((flag, at) => flag.toInt().times([1000, 2000, 3000][at])))));
  const { compiled } = compile(model);
  expect(compiled.remaining(price)).toEqual(tally([0, 1000, 2000, 3000, 3000, 4000, 5000, 6000]));
  expect(compiled.assuming(price.equals(3000)).count).toBe(2n);
  expect(compiled.cheapest(price.times(-1)).value(price)).toBe(6000);
  expect([...backbone(model).possible(price)]).toEqual(range(0, 6).map((n) => 1000 * n));
});

test("what is no choice or no sum of weights is refused by place", () => {
  const model = new Model();
  const [x, y] = model.intVars(2, { min: 0, max: 3 });
  const { compiled } = compile(model);
  expect(() => compiled.assuming(x.equals(1), x.lessThan(y).or(x.equals(3)))).toThrow(
    /^assuming: argument 2 must be about one/,
  );
  expect(() => compiled.cheapest(x.times(y))).toThrow(/^cheapest: cost must be a sum/);
  expect(() => compiled.remaining(new Model().boolVar())).toThrow(/^remaining: variable/);
});

test("limits and a signal stop a compilation", async () => {
  const model = new Model();
  model.add(allDifferent(model.intVars(60, { min: 1, max: 60 })));
  expect(compile(model, { nodeLimit: 50 })).toMatchObject({ status: "unknown", stoppedBy: "nodes" });
  expect(compile(model, { memoryLimitMb: 2 })).toMatchObject({ status: "unknown", stoppedBy: "memory" });
  expect(await compileAsync(model, { signal: AbortSignal.timeout(30) })).toMatchObject({
    stoppedBy: "aborted",
  });
});
