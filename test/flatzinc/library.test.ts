// Flattens with the built library on both compilers, and compares the solutions with the standard library's.
import { readdirSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { range } from "../../src/index.js";
import { inside, product, subsetsOf } from "../support/plain.js";
import { COMPILERS, LIBRARY } from "./compilers.js";
import { allSolutions } from "./fzn.js";

/** Capitals are the variables of `DECLARED`. a is the least of the values that they take. */
const CALLS = {
  all_different_int: "all_different(X)",
  count_eq: "count_eq(X, M, N)",
  global_cardinality: "global_cardinality(X, [a, a + 2], [N, K])",
  global_cardinality_low_up: "global_cardinality(X, [a, a + 2], [0, 0], [1, 0])",
  increasing_int: "increasing(X)",
  lex_less_bool: "lex_less(P, Q ++ [true])",
  lex_less_int: "lex_less(X, Y)",
  lex_less_set: "lex_less(S, T)",
  lex_lesseq_bool: "lex_lesseq(P, Q)",
  lex_lesseq_int: "lex_lesseq(X, Y)",
  lex_lesseq_set: "lex_lesseq(S, T)",
  member_int: "member(X, M)",
  member_set: "member(S, V)",
  table_bool: "table(P, array2d(1..2, first, [true, false, true, true]))",
  table_int: "table(X, array2d(0..2, first, [a, a + 1, a + 2, a + 2, 99, a]))",
  value_precede_int: "value_precede(a + 1, a, X)",
  value_precede_set: "value_precede(a + 1, a, S)",
  value_precede_chain_set: "value_precede_chain(array1d(second, [a + 2, a][1..card(second)]), S)",
  all_different_set: "all_different(S)",
  all_disjoint: "all_disjoint(S)",
  all_equal_set: "all_equal(S)",
  array_set_union: "V = array_union(S)",
  at_least_set: "at_least(card(first) div 2, S, {a})",
  at_most_set: "at_most(1, S, {a})",
  exactly_set: "exactly(card(first) div 2, S, {a})",
  at_most1: "at_most1(S)",
  decreasing_set: "decreasing(S)",
  increasing_set: "increasing(S)",
  disjoint: "disjoint(V, W)",
  partition_set: "partition_set(S, second)",
  sum_set: "sum_set(array1d(first, [i | i in second]), array1d(first, [i + 1 - a | i in second]), V, N)",
  int_set_channel: "int_set_channel(X, T)",
  inverse: "inverse(X, Y)",
  inverse_set: "inverse_set(S, T)",
  link_set_to_booleans: "link_set_to_booleans(U, P)",
  range: "range(X, U, V)",
  roots: "roots(X, U, V)",
  regular: "regular(X, 3, 3, [|2, 0, 1|3, 1, 2|0, 3, 1|], 2, {1, 3})",
  regular_set: "regular(X, 3, a..a + 1, array2d(1..3, a..a + 1, [2, 0, 3, 1, 3, 3]), 2, {2, 3})",
  circuit: "circuit(C)",
  subcircuit: "subcircuit(C)",
  ...Object.fromEntries(
    Object.entries({
      reachable: "I",
      dreachable: "I",
      tree: "I",
      dtree: "I",
      path: "I, J",
      dpath: "I, J",
    }).flatMap(([name, ends]) => [
      [`${name}_enum`, `${name}(tails, heads, ${ends}, H, G)`],
      [
        `${name}_int`,
        `${name}(3, 4, [1, 2, 2, 3], [2, 1, 3, 3], ${ends.replace("I", "L").replace("J", "3")}, Z, G)`,
      ],
    ]),
  ),
  connected: "connected(tails, heads, H, G)",
  dag: "dag(tails, heads, H, G)",
};

/** The standard library states each of these with the native global that is named. */
const DERIVED = {
  except: ["alldifferent_except(C, {b, b + 2})", "global_cardinality_low_up"],
  except_zero: ["alldifferent_except_0(C)", "global_cardinality_low_up"],
  closed: ["global_cardinality_closed(C, [b, b + 2], [N, 2])", "global_cardinality"],
  closed_low_up: ["global_cardinality_closed(C, [b, b + 2], [1, 0], [3, 2])", "global_cardinality_low_up"],
  bounded: ["bounded_path(tails, heads, [1, 2, 0, 1], I, J, H, G, N)", "path"],
  dbounded: ["bounded_dpath(3, 4, [1, 2, 2, 3], [2, 1, 3, 3], [1, 2, 0, 1], L, 3, Z, G, N)", "dpath"],
  steiner: ["steiner(3, 4, [1, 2, 2, 3], [2, 1, 3, 3], [1, 2, 0, 1], Z, G, N)", "tree"],
  dsteiner: ["dsteiner(3, 4, [1, 2, 2, 3], [2, 1, 3, 3], [1, 2, 0, 1], L, Z, G, N)", "dtree"],
  spanning: ["weighted_spanning_tree(3, 4, [1, 2, 2, 3], [2, 1, 3, 3], [1, 2, 0, 1], G, N)", "tree"],
  dconnected: ["dconnected(tails, heads, H, G)", "dreachable"],
};

/** A single variable is wrapped in an array, so that all are probed alike. */
const DECLARED = {
  X: "array[first] of var a..a + 2",
  Y: "array[second] of var b..b + 2",
  P: "array[first] of var bool",
  Q: "array[second] of var bool",
  S: "array[first] of var set of a..a + 2",
  T: "array[second] of var set of first",
  U: "array[1..1] of var set of first",
  V: "array[1..1] of var set of a..a + 2",
  W: "array[1..1] of var set of a + 1..a + 3",
  M: "array[1..1] of var a..a + 2",
  N: "array[1..1] of var 0..2",
  K: "array[1..1] of var 0..1",
  C: "array[b..b + 3] of var b..b + 3",
  G: "array[1..4] of var bool",
  H: "array[b..b + 2] of var bool",
  I: "array[1..1] of var b..b + 2",
  J: "array[1..1] of var b + 1..b + 3",
  Z: "array[1..3] of var bool",
  L: "array[1..1] of var 0..3",
  R: "array[1..1] of var bool",
};

/** Without items these are false, or the standard library cannot flatten them. */
const NEED_ITEMS = /^(lex_less_(int|set)|member|table|value_precede|..creasing|regular)/;
/** These have many assignments, and are tried on one index set only. */
const ON_GRAPHS = /_enum$|(reachable|tree|path)_int|circuit|connected|dag/;

function constants(b: number, a: number, length: number): string {
  return `int: a = ${a}; int: b = ${b};
    set of int: first = b..b + ${length - 1}; set of int: second = a..a + ${length - 1};
    array[1..4] of int: tails = [b, b + 1, b + 1, b + 2]; array[1..4] of int: heads = [b + 1, b, b + 2, b + 2];`;
}

/** The newest compiler renames output arrays and leaves out fixed ones. An unknown predicate keeps track of each. */
function probed(name: string, declared: string): string {
  const type = declared.includes("set of") ? "set of int" : declared.includes("bool") ? "bool" : "int";
  return `${declared}: ${name}; predicate probe_${name}(array[int] of var ${type}: x); constraint probe_${name}(${name});`;
}

/** The declarations and constraints, with the arguments of the probes as the only output. */
function withProbesShown(text: string): string[] {
  const lines = text.replace(/:: *output_(var|array\([^)]*\))/g, "").split("\n");
  const shown = Array.from(text.matchAll(/^constraint probe_(\w+)\((.*?)\)/gm), ([, name, argument]) => {
    const type = text.match(`predicate probe_${name}\\(array \\[int\\] of ([^:]*)`)[1];
    const items = argument.startsWith("[") ? argument : text.match(`: ${argument}\\b.*= (\\[.*\\]);`)[1];
    const indices = `1..${items.match(/\{.*?\}|[^[\],]+/g)?.length ?? 0}`;
    return `array [${indices}] of ${type}: shown_${name} :: output_array([${indices}]) = ${items};`;
  });
  return [
    ...lines.filter((line) => /^(var|array) /.test(line)),
    ...shown.sort(),
    ...lines.filter((line) => /^constraint (?!probe_)/.test(line)),
  ];
}

/** All the calls in one model, each on variables of its own, because MiniZinc is slow to start. */
function modelOf(preamble: string, calls: [string, string][], form: (call: string) => string): string {
  const items = calls.flatMap(([name, call]) => [
    ...Array.from(new Set(`${call} ${form(call)}`.match(/\b[A-Z]\b/g)), (letter) =>
      probed(`${name}_${letter}`, DECLARED[letter]),
    ),
    `constraint ${form(call).replace(/\b[A-Z]\b/g, (letter) => `${name}_${letter}${DECLARED[letter].includes("[1..1]") ? "[1]" : ""}`)};`,
  ]);
  return `include "globals.mzn"; ${preamble}\n${items.join("\n")}`;
}

/** The lines that are connected to one call's variables, as a file. */
function partFor(name: string, lines: string[]): string {
  const constants = new Set(lines.map((line) => line.match(/^array \S+ of (?!var)[\w ]+: (X_\w+)/)?.[1]));
  const namesIn = lines.map((line) =>
    (line.match(/\b(X_INTRODUCED_\d+_|\w+_[A-Z])\b/g) ?? []).filter((word) => !constants.has(word)),
  );
  const reached = new Set(Object.keys(DECLARED).map((letter) => `shown_${name}_${letter}`));
  const isReached = (words: string[]): boolean => words.some((word) => reached.has(word));
  for (let before = 0; before < reached.size; ) {
    before = reached.size;
    for (const word of namesIn.filter(isReached).flat()) reached.add(word);
  }
  return `${lines.filter((_, at) => namesIn[at].length === 0 || isReached(namesIn[at])).join("\n")}\nsolve satisfy;`;
}

const PLAIN = (call: string): string => call;
const REIFIED = (call: string): string => `R <-> (${call})`;

test("no native global is left out", () => {
  const files = readdirSync(LIBRARY).filter((name) => name.startsWith("fzn_"));
  const tested = Object.keys(CALLS).flatMap((name) => [`fzn_${name}.mzn`, `fzn_${name}_reif.mzn`]);
  expect(files.sort()).toEqual(tested.sort());
});

describe.each(COMPILERS)("on $name MiniZinc", ({ flatten }) => {
  const linesOf = async (model: string, ...flags: string[]): Promise<string[]> =>
    withProbesShown(await flatten(model, ...flags));

  describe.each([
    ["from 0", 0, 0, 2],
    ["from other offsets", 3, -1, 2],
    ["that are empty", 1, 1, 0],
  ])("each native global has the solutions of its decomposition, on index sets %s", (_name, b, a, length) => {
    const indices = constants(b, a, length);
    const calls = Object.entries(CALLS).filter(
      ([name]) =>
        (length > 0 || !NEED_ITEMS.test(name)) && (a < 0 ? name !== "regular" : !ON_GRAPHS.test(name)),
    );
    let files: string[][];
    beforeAll(async () => {
      files = [
        await linesOf(modelOf(indices, calls, PLAIN)),
        await linesOf(modelOf(indices, calls, REIFIED)),
        await linesOf(modelOf(indices, calls, PLAIN), "-G", "std"),
        await linesOf(modelOf(indices, calls, () => "true")),
      ];
    }, 120_000);

    test.each(calls)("%s", (name) => {
      const parts = files.map((lines) => partFor(name, lines));
      const [plain, reified, standard, unconstrained] = parts.map((text) => allSolutions(text));
      const withoutFlag = (solution: string): string =>
        solution
          .split(" ")
          .filter((item) => !item.includes("_R="))
          .join(" ");
      expect(standard).not.toEqual([]);
      expect(plain).toEqual(standard);
      // The standard library cannot reify several of them, so its plain form decides here too.
      const held = reified.filter((solution) => /_R=\S*true/.test(solution));
      expect(held.map(withoutFlag).sort()).toEqual(standard);
      expect(reified.map(withoutFlag).sort()).toEqual(unconstrained);
      expect(parts[2]).not.toMatch(/constraint (fzn|fano)_/);
      const native = name
        .replace(/^(regular|d?reachable|d?tree|d?path)_.*/, "$1")
        .replace("decreasing", "..creasing");
      if (length > 0) expect(parts[0]).toMatch(new RegExp(`constraint (fzn|fano)_${native}\\(`));
    });

    if (a < 0)
      test("and nosets.mzn changes nothing, plain or reified", async () => {
        for (const [at, form] of [PLAIN, REIFIED].entries())
          expect(await linesOf(modelOf(`include "nosets.mzn"; ${indices}`, calls, form))).toEqual(files[at]);
      });
  });

  test("the globals that rest on native ones have the solutions of their decompositions", async () => {
    const calls = Object.entries(DERIVED).map(([name, [call]]): [string, string] => [name, call]);
    const model = modelOf(constants(0, 0, 2), calls, PLAIN);
    const files = [await linesOf(model), await linesOf(model, "-G", "std")];
    for (const [name, [, native]] of Object.entries(DERIVED)) {
      const [ours, standard] = files.map((lines) => partFor(name, lines));
      const expected = allSolutions(standard);
      expect(expected, name).not.toEqual([]);
      expect(allSolutions(ours), name).toEqual(expected);
      expect(ours, name).toMatch(new RegExp(`constraint (fzn|fano)_${native}\\(`));
    }
  });

  test("what the compiler makes of elements, powers and half reification is read", async () => {
    const text = await flatten(`include "nosets.mzn";
      var 0..1: i; var 3..4: j; var -2..2: x; var bool: p; var set of 1..2: s;
      constraint array2d(0..1, 3..4, [x, 1, -x, 2])[i, j] = pow(x, 2);
      constraint array2d(0..1, 3..4, [p, true, not p, p])[i, j];
      constraint array2d(0..1, 3..4, [s, {1}, {2}, s])[i, j] subset array1d(3..4, [{1, 2}, s])[j];
      constraint p -> (max([x, i, j - 4]) > 0 \\/ set2bools(s)[2]);`);
    const grid = product([[0, 1], [0, 1], range(-2, 2), [false, true], subsetsOf([1, 2])]);
    const expected = grid.filter(
      ([i, j, x, p, s]) =>
        [x, 1, -x, 2][2 * i + j] === x * x &&
        [p, true, !p, p][2 * i + j] &&
        inside([s, [1], [2], s][2 * i + j], [[1, 2], s][j]) &&
        (!p || Math.max(x, i) > 0 || s.includes(2)),
    );
    expect(allSolutions(text)).toEqual(
      expected.map(([i, j, x, p, s]) => `i=${i} j=${j + 3} p=${p} s={${s}} x=${x}`).sort(),
    );
  });

  test("a native global bounds the integers that were declared without a domain", async () => {
    const text = await flatten(`include "circuit.mzn"; include "regular.mzn";
      array[1..4] of var int: x; array[1..2] of var int: y;
      constraint circuit(x) /\\ regular(y, 1, 2, [|1, 1|], 1, {1});`);
    expect(text).not.toMatch(/^var int/m);
    expect(allSolutions(text)).toHaveLength(6 * 4);
  });

  test("nodes and symbols may be enums", async () => {
    const text = await flatten(`include "path.mzn"; include "connected.mzn"; include "circuit.mzn";
      include "regular_regexp.mzn"; enum Node = {u, v, w};
      array[Node] of var bool: ns; array[1..3] of var bool: es; array[Node] of var Node: x; array[1..2] of var Node: y;
      constraint dpath([u, v, u], [v, w, w], u, w, ns, es) /\\ connected([u, v, u], [v, w, w], ns, es);
      constraint circuit(x) /\\ regular(y, "u (v | w)");`);
    expect(allSolutions(text)).toHaveLength(2 * 2 * 2);
  });
});
