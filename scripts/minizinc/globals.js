// The globals that arrive whole; src/flatzinc/predicates.ts gathers the other side. Recent compilers also
// declare each one themselves, so the parameters have the names that they use.
const INTS = "array[int] of var int";
const BOOLS = "array[int] of var bool";
const SETS = "array[int] of var set of int";
const FIXED = "array[int] of int";
const GRID = "array[int, int] of int";
const INT = "var int";
const SET = "var set of int";
const FIXED_SET = "set of int";

/** Those that keep their standard name and parameters. */
const DIRECT = {
  all_different_int: { xs: INTS },
  count_eq: { xs: INTS, value: INT, n: INT },
  global_cardinality: { xs: INTS, cover: FIXED, count: INTS },
  global_cardinality_low_up: { xs: INTS, cover: FIXED, lower_bound: FIXED, upper_bound: FIXED },
  increasing_int: { xs: INTS },
  lex_less_bool: { xs: BOOLS, ys: BOOLS },
  lex_less_int: { xs: INTS, ys: INTS },
  lex_lesseq_bool: { xs: BOOLS, ys: BOOLS },
  lex_lesseq_int: { xs: INTS, ys: INTS },
  member_int: { x: INTS, y: INT },
  value_precede_int: { before: "int", after: "int", xs: INTS },

  all_different_set: { xs: SETS },
  all_disjoint: { xs: SETS },
  all_equal_set: { xs: SETS },
  array_set_union: { x: SETS, z: SET },
  at_least_set: { n: "int", xs: SETS, value: FIXED_SET },
  at_most1: { xs: SETS },
  at_most_set: { n: "int", xs: SETS, value: FIXED_SET },
  // Recent compilers reverse the array and call `increasing` instead.
  decreasing_set: { xs: SETS },
  disjoint: { s: SET, t: SET },
  exactly_set: { n: "int", xs: SETS, value: FIXED_SET },
  increasing_set: { xs: SETS },
  lex_less_set: { xs: SETS, ys: SETS },
  lex_lesseq_set: { xs: SETS, ys: SETS },
  member_set: { x: SETS, y: SET },
  partition_set: { xs: SETS, universe: FIXED_SET },
  sum_set: { values: FIXED, weights: FIXED, selected: SET, total: INT },
  value_precede_chain_set: { order: FIXED, xs: SETS },
  value_precede_set: { before: "int", after: "int", xs: SETS },
};

/** The name of the Boolean in a reified form, where it is not `b`. */
const flagOf = (name) => (name.startsWith("lex_") ? "c" : name === "link_set_to_booleans" ? "bb" : "b");

const passed = (parameters) => Object.entries(parameters).map(([name, type]) => [type, name]);
const firstIndex = (array) => ["int", `if length(${array}) > 0 then min(index_set(${array})) else 1 endif`];
const allIn = (array, set) => `forall(item in ${array})(item in ${set})`;

/** Index sets are lost in flattening, so the first index of each of `arrays` is passed on too. */
function indexed(name, parameters, arrays, bounds) {
  return { name, parameters, native: name, args: [...passed(parameters), ...arrays.map(firstIndex)], bounds };
}

/** An array in FlatZinc has one dimension. */
function table(type) {
  const [name, xs] = [`table_${type}`, `array[int] of var ${type}`];
  return {
    name,
    parameters: { xs, tuples: `array[int, int] of ${type}` },
    native: name,
    args: [...passed({ xs }), [`array[int] of ${type}`, "array1d(tuples)"]],
  };
}

function regular(name, type, symbols) {
  return {
    name,
    parameters: { xs: INTS, Q: "int", S: type, d: GRID, q0: "int", F: FIXED_SET },
    native: "regular",
    args: [
      [INTS, "xs"],
      [FIXED, `set2array(${symbols})`],
      [FIXED, "array1d(d)"],
      ...passed({ q0: "int", F: FIXED_SET }),
    ],
    bounds: allIn("xs", symbols),
  };
}

/** `ends` are the parameters that name a node. */
function graph(name, ends = []) {
  const nodes = Object.fromEntries(ends.map((end) => [end, INT]));
  const bounds = ends.length > 0 ? allIn(`[${ends.join(", ")}]`, "index_set(ns)") : undefined;
  const parameters = { from: FIXED, to: FIXED, ...nodes, ns: BOOLS, es: BOOLS };
  const args = [
    ...passed({ from: FIXED, to: FIXED, ns: BOOLS, es: BOOLS }),
    firstIndex("ns"),
    ...passed(nodes),
  ];
  return { name, parameters, native: name, args, bounds };
}

/** These have a second form, which is also told the numbers of nodes and edges. */
function graphForms(name, ends) {
  const form = graph(name, ends);
  return [
    { ...form, file: `${name}_enum` },
    { ...form, file: `${name}_int`, parameters: { N: "int", E: "int", ...form.parameters } },
  ];
}

/** Those that call `fano_${native}` on `args`, each a type and an expression. */
const WRAPPED = [
  table("bool"),
  table("int"),
  regular("regular", "int", "1..S"),
  regular("regular_set", FIXED_SET, "S"),
  // The standard library declares this older name without a body, which is a type error until it gets one.
  { ...regular("regular", FIXED_SET, "S"), file: "regular_set" },
  indexed("int_set_channel", { ints: INTS, sets: SETS }, ["ints", "sets"]),
  indexed("inverse", { f: INTS, invf: INTS }, ["f", "invf"]),
  indexed("inverse_set", { f: SETS, invf: SETS }, ["f", "invf"]),
  indexed("link_set_to_booleans", { s: SET, bs: BOOLS }, ["bs"]),
  indexed("range", { xs: INTS, domain: SET, image: SET }, ["xs"]),
  indexed("roots", { xs: INTS, preimage: SET, image: SET }, ["xs"]),
  indexed("circuit", { xs: INTS }, ["xs"], allIn("xs", "index_set(xs)")),
  indexed("subcircuit", { xs: INTS }, ["xs"], allIn("xs", "index_set(xs)")),
  // The standard library states bounded_path, steiner, dconnected and the spanning trees with these.
  graph("connected"),
  graph("dag"),
  ...["reachable", "dreachable", "tree", "dtree"].flatMap((name) => graphForms(name, ["root"])),
  ...["path", "dpath"].flatMap((name) => graphForms(name, ["source", "sink"])),
];

/**
 * `bounds` is implied by the global. Stated beside it, it gives a domain to a variable declared without one.
 * `file` is the name of its file, without `fzn_`.
 */
export const GLOBALS = [
  ...Object.entries(DIRECT).map(([name, parameters]) => ({ name, parameters })),
  ...WRAPPED,
].map((global) => ({ file: global.name, flag: flagOf(global.name), ...global }));
