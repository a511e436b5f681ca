import { afterEach, describe, expect, test, vi } from "vitest";
import { elementByElement, Model, randomOrder, range, smallestDomainFirst } from "../../../src/index.js";
import { comparing } from "../../../src/search/questions/compare.js";
import { checkComparison } from "../../../src/search/questions/comparison-plan.js";
import { finish } from "../../../src/search/run/task.js";
import { analyseLevels } from "../../../src/search/tracing/level-analysis.js";
import { SearchTree } from "../../../src/search/tracing/tree.js";
import { asSet, total } from "../../support/plain.js";
import { forRandomChoices, RandomModel } from "../../support/random-model.js";
import { fixpoint, LEVELS } from "../../support/reference.js";
import { tripleSystem } from "../examples.js";

function comparisonOf(model, { testing = {}, ...options }) {
  const plan = checkComparison(model, options, "test");
  return { ...plan, settings: { ...plan.settings, testing } };
}

const analysisOf = (model, options) => finish(analyseLevels(comparisonOf(model, options)));
const compare = (model, options) => finish(comparing(comparisonOf(model, options)));

function countsOf({ size, layers }) {
  const sum = (outcome) => total(layers.map((layer) => layer[outcome]));
  return { nodes: size, failures: sum("failure"), solutions: sum("solution") };
}

test.each(["first", "all", "best"])("the tree is that of the real run, for %s", (goal) => {
  forRandomChoices(8, (pick) => {
    const g = new RandomModel(pick, { sets: 2, ints: 1 + pick(2), bools: pick(2) }).postSome(1 + pick(4), 1);
    if (goal === "best") g.model[g.oneOf(["minimize", "maximize"])](g.make(() => g.int(), 2).term);
    const options = {
      all: goal === "all",
      branching: g.oneOf([undefined, randomOrder(), [elementByElement(), smallestDomainFirst()]]),
      seed: pick(100),
      testing: { alwaysCollect: pick(4) === 3, budget: g.oneOf([undefined, { base: -1, perBit: 0 }]) },
    };
    const { traces } = analysisOf(g.model, options);
    for (const [at, { consistency, stats }] of compare(g.model, options).runs.entries()) {
      expect(traces[at].tree.isComplete).toBe(true);
      expect(stats, consistency).toMatchObject(countsOf(traces[at].tree));
    }
  });
});

test.each([false, true])("a random brancher makes the same choices when traced (all: %s)", (all) => {
  const { model } = tripleSystem(7);
  const options = { levels: ["card"], branching: randomOrder(), all };
  expect(compare(model, options).runs[0].stats).toMatchObject(
    countsOf(analysisOf(model, options).traces[0].tree),
  );
});

/** The nodes of the default search in order, on explicit lists of values. */
function referenceTree(g, level, all) {
  const start = g.variables.map(({ values }) => values);
  const constraints = g.predicates.map((holds, at) =>
    at < g.setVars.length
      ? { scope: [at], holds: ([set]) => holds({ [at]: set }) }
      : { scope: [...start.keys()], holds },
  );
  const nodes = [];
  const visit = (given, path) => {
    if (!all && nodes.at(-1)?.outcome === "solution") return;
    const domains = fixpoint(level, given, constraints);
    const open = domains?.findIndex((domain) => domain.length > 1);
    if (!(open >= 0)) return void nodes.push({ path, domains, outcome: domains ? "solution" : "failure" });
    const domain = domains[open];
    const isSet = Array.isArray(domain[0]);
    const point = isSet
      ? asSet(domain.flat()).findLast((e) => !domain.every((set) => set.includes(e)))
      : domain[0];
    const goesFirst = (value) => (isSet ? !value.includes(point) : value === point);
    const texts = isSet
      ? [`${point} ∉ v${open}`, `${point} ∈ v${open}`]
      : [`v${open} ≤ ${point}`, `v${open} ≥ ${point + 1}`];
    nodes.push({ path, domains, outcome: "branch", decision: texts[0] });
    for (const [side, text] of texts.entries()) {
      const narrowed = domain.filter((value) => goesFirst(value) === (side === 0));
      visit(domains.with(open, narrowed), [...path, text]);
    }
  };
  visit(start, []);
  return nodes;
}

const textsOf = (domain = []) =>
  domain.map((value) => (Array.isArray(value) ? `{${value.join(", ")}}` : `${value}`));

test("trees, root counts, partings and witnesses agree with brute force", () => {
  const seen = new Set();
  forRandomChoices(150, (pick) => {
    const g = new RandomModel(pick, { sets: 2, ints: 1 }).postSome(1 + pick(3), 1);
    const all = pick(2) === 1;
    const { traces, partings } = analysisOf(g.model, { all });
    const trees = Object.fromEntries(LEVELS.map((level) => [level, referenceTree(g, level, all)]));
    for (const { level, tree, rootCounts } of traces) {
      expect(tree.nodes.map(({ depth, outcome }) => [depth, outcome])).toEqual(
        trees[level].map(({ path, outcome }) => [path.length, outcome]),
      );
      expect(rootCounts).toEqual(
        g.variables.map((_, at) => BigInt(trees[level][0].domains?.[at].length ?? 0)),
      );
    }
    for (const { levels, at, witness } of partings) {
      const [a, b] = levels.map((level) => trees[level]);
      const node = a.findIndex((mine, n) => mine.outcome !== b[n].outcome || mine.decision !== b[n].decision);
      const moves = [a[node], b[node]].map((there) => ({
        outcome: there?.outcome,
        decision: there?.decision,
      }));
      expect(at).toEqual(node < 0 ? undefined : { node: node + 1, path: a[node].path, moves });
      const domainsAt = (level) => trees[level][Math.max(node, 0)].domains;
      seen.add(`${node < 0 ? "never" : node === 0 ? "root" : "below"}, ${witness ? "witness" : "none"}`);
      if (witness === undefined) {
        expect(domainsAt(levels[0])).toEqual(domainsAt(levels[1]));
        continue;
      }
      const variable = Number(witness.variable.slice(1));
      expect([witness.keptBy, witness.removedBy].sort()).toEqual(levels.toSorted());
      expect(textsOf(domainsAt(witness.keptBy)[variable])).toContain(witness.value);
      expect(textsOf(domainsAt(witness.removedBy)?.[variable])).not.toContain(witness.value);
    }
  });
  expect([...seen].sort()).toEqual(["below, witness", "never, none", "never, witness", "root, witness"]);
});

test("the pairs are the first level with the last, and each with the next", () => {
  const { partings } = analysisOf(tripleSystem(7).model, { levels: ["bounds", "learning", "lex", "domain"] });
  expect(partings.map(({ levels }) => levels.join(" "))).toEqual([
    "bounds domain",
    "bounds lex",
    "lex domain",
  ]);
});

test("a witness has the right size, and the element that only one level has to branch on", () => {
  const { witness } = analysisOf(tripleSystem(9).model, { levels: ["bounds", "domain"] }).partings[0];
  expect(witness).toMatchObject({ keptBy: "bounds", value: "{1, 2, 9}" });
});

test("a large set is traced one element at a time", () => {
  const model = new Model();
  model.setVar({ subsetOf: range(1, 300) });
  expect(analysisOf(model, { levels: ["domain"] }).traces[0].tree.size).toBe(301);
});

test("a limit leaves the start of the tree, or no root", () => {
  const { model } = tripleSystem(9);
  const traceTo = (nodeLimit) => analysisOf(model, { levels: ["bounds"], nodeLimit }).traces[0];
  expect(traceTo(50).tree).toMatchObject({
    isComplete: false,
    nodes: traceTo(Infinity).tree.nodes.slice(0, 50),
  });
  expect(traceTo(0)).toMatchObject({ tree: { size: 0 }, rootCounts: undefined });
});

test("a long search is counted in full, but not kept in full", () => {
  const tree = new SearchTree();
  for (let node = 0; node < 300_000; node++) tree.add([], "failure");
  expect([tree.size, tree.layers[0].failure, tree.nodes.length]).toEqual([300_000, 300_000, 200_000]);
});

describe("repeats", () => {
  afterEach(() => vi.restoreAllMocks());

  /** The clock stands still, except that each run's one call of the brancher moves it by the next time. */
  function runsTaking(times, options) {
    const left = [...times];
    let now = 0;
    vi.spyOn(performance, "now").mockImplementation(() => now);
    const model = new Model();
    const flag = model.boolVar();
    const branching = (state) => {
      if (!state.isFixed(flag)) now += left.shift();
      return undefined;
    };
    const { runs } = compare(model, { levels: ["domain"], branching, testing: { turn: 1 }, ...options });
    expect(left).toEqual([]);
    return runs;
  }

  test.each([
    [[50, 10, 20], 20],
    [[40, 10, 90, 20], 30],
    [[10, 500, 20], 20],
  ])("of %j ms have the median %i", (times, median) => {
    const [run] = runsTaking(times, { repeats: times.length, timeLimitMs: 100 });
    expect([run.stoppedBy, run.stats.timeMs]).toEqual([undefined, median]);
  });

  test("take turns between the levels", () => {
    const runs = runsTaking([1, 10, 2, 20, 3, 30], { repeats: 3, levels: ["bounds", "domain"] });
    expect(runs.map(({ stats }) => stats.timeMs)).toEqual([2, 20]);
  });

  test.each([
    [[10, 500, 500], 3],
    [[10, 500], 2],
    [[500], 5],
  ])("of %j ms, out of %i, have met the limit", (times, repeats) => {
    expect(runsTaking(times, { repeats, timeLimitMs: 100 })[0].stoppedBy).toBe("time");
  });
});
