// Writes the solver configuration and library that MiniZinc reads. It wants one file for each global
// constraint, and one more for its reified form. src/flatzinc/globals.ts is the other side.
import { mkdirSync, writeFileSync } from "node:fs";

const INTS = "array[int] of var int";
const BOOLS = "array[int] of var bool";
const SETS = "array[int] of var set of int";
const FIXED = "array[int] of int";
const SET = "var set of int";

/** The parameter types of each global that arrives as it is. */
const WHOLE = {
  all_different_int: [INTS],
  count_eq: [INTS, "var int", "var int"],
  global_cardinality: [INTS, FIXED, INTS],
  global_cardinality_low_up: [INTS, FIXED, FIXED, FIXED],
  increasing_int: [INTS],
  lex_less_bool: [BOOLS, BOOLS],
  lex_less_int: [INTS, INTS],
  lex_lesseq_bool: [BOOLS, BOOLS],
  lex_lesseq_int: [INTS, INTS],
  member_int: [INTS, "var int"],
  table_bool: [BOOLS, "array[int, int] of bool"],
  table_int: [INTS, "array[int, int] of int"],
  value_precede_int: ["int", "int", INTS],

  all_different_set: [SETS],
  all_disjoint: [SETS],
  all_equal_set: [SETS],
  array_set_union: [SETS, SET],
  at_least_set: ["int", SETS, "set of int"],
  at_most1: [SETS],
  at_most_set: ["int", SETS, "set of int"],
  decreasing_set: [SETS],
  disjoint: [SET, SET],
  exactly_set: ["int", SETS, "set of int"],
  increasing_set: [SETS],
  lex_less_set: [SETS, SETS],
  lex_lesseq_set: [SETS, SETS],
  member_set: [SETS, SET],
  partition_set: [SETS, "set of int"],
  sum_set: [FIXED, FIXED, SET, "var int"],
  value_precede_chain_set: [FIXED, SETS],
  value_precede_set: ["int", "int", SETS],
};

/** These depend on index sets, so each array's first index is passed on too. */
const INDEXED = {
  int_set_channel: [INTS, SETS],
  inverse: [INTS, INTS],
  inverse_set: [SETS, SETS],
  link_set_to_booleans: [SET, BOOLS],
  range: [INTS, SET, SET],
  roots: [INTS, SET, SET],
};

const BUILTINS_2_0 = {
  bool_clause_reif: [BOOLS, BOOLS, "var bool"],
  array_int_maximum: ["var int", INTS],
  array_int_minimum: ["var int", INTS],
  array_float_maximum: ["var float", "array[int] of var float"],
  array_float_minimum: ["var float", "array[int] of var float"],
};

const head = (name, types) => `predicate ${name}(${types.map((type, at) => `${type}: a${at}`).join(", ")})`;

function forwarding(name, types, suffix, flag) {
  const arrays = [...types.keys()].filter((at) => types[at].startsWith("array"));
  const offsets = arrays.map((at) => `if length(a${at}) > 0 then min(index_set(a${at})) else 1 endif`);
  const args = [...types.map((_, at) => `a${at}`), ...offsets, ...flag.map(() => `a${types.length}`)];
  const native = `fano_${name}${suffix}`;
  const declaration = head(native, [...types, ...arrays.map(() => "int"), ...flag]);
  return `${declaration};\n${head(`fzn_${name}${suffix}`, [...types, ...flag])} =\n  ${native}(${args.join(", ")});\n`;
}

export function writeMiniZincFiles(folder, version) {
  mkdirSync(`${folder}/lib`, { recursive: true });
  const write = (name, text) => writeFileSync(`${folder}/lib/${name}.mzn`, text);
  for (const [suffix, flag] of [
    ["", []],
    ["_reif", ["var bool"]],
  ]) {
    for (const [name, types] of Object.entries(WHOLE))
      write(`fzn_${name}${suffix}`, `${head(`fzn_${name}${suffix}`, [...types, ...flag])};\n`);
    for (const [name, types] of Object.entries(INDEXED))
      write(`fzn_${name}${suffix}`, forwarding(name, types, suffix, flag));
  }
  write(
    "redefinitions-2.0",
    Object.entries(BUILTINS_2_0)
      .map(([name, types]) => `${head(name, types)};\n`)
      .join(""),
  );

  // Paths are relative to this file, so it works wherever the package is installed.
  const configuration = {
    id: "solver.fano",
    name: "Fano",
    description: "A solver for finite sets, built on binary decision diagrams",
    version,
    executable: "../fzn-fano.cjs",
    mznlib: "lib",
    tags: ["cp", "lcg", "int", "set"],
    stdFlags: ["-a", "-n", "-i", "-f", "-p", "-s", "-v", "-r", "-t"],
    extraFlags: [
      [
        "--consistency",
        "How strongly to propagate",
        "opt:auto:bounds:card:lex:length-lex:domain:learning",
        "auto",
      ],
      ["--memory-limit", "Megabytes for the solver's tables", "int", "2048"],
    ],
    supportsFzn: true,
    needsSolns2Out: true,
  };
  writeFileSync(`${folder}/fano.msc`, `${JSON.stringify(configuration, null, 2)}\n`);
}
