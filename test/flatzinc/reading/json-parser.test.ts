import { expect, test } from "vitest";
import { FanoError } from "../../../src/common/errors.js";
import { forRandomChoices } from "../../support/random-model.js";
import { allSolutions, runText } from "../fzn.js";

const int = (...domain: number[][]) => ({ type: "int", domain });
const BLANK = {
  variables: { k: int([1, 3]) },
  arrays: {},
  constraints: [],
  output: ["k"],
  solve: { method: "satisfy" },
  version: "1.0",
};
const json = (parts: object): string => JSON.stringify({ ...BLANK, ...parts });

const WHOLE = {
  variables: {
    alias: { type: "int", rhs: "k" },
    k: int([1, 1], [3, 4]),
    s: { type: "set of int", domain: [[1, 4]], introduced: true, defined: true },
    none: { type: "set of int", domain: [] },
    b: { type: "bool", ann: ["is_defined_var"] },
    fixed: {
      type: "set of int",
      rhs: {
        set: [
          [1, 1],
          [3, 3],
        ],
      },
    },
  },
  arrays: {
    sets: {
      a: [
        { set: [[1, 1]] },
        { set: [] },
        {
          set: [
            [2, 2],
            [4, 4],
          ],
        },
      ],
    },
    grid: {
      a: ["k", 7, false, "alias"],
      ann: [{ id: "output_array", args: [[{ set: [[0, 1]] }, { set: [[2, 3]] }]] }],
    },
    flags: { a: ["b", true] },
  },
  constraints: [
    { id: "array_set_element", args: ["k", "sets", "s"], defines: "s" },
    {
      id: "int_lin_le_reif",
      args: [[-1], ["k"], -2, "b"],
      ann: ["domain", { id: "mzn_constraint_name", args: [{ string: 'a"b' }] }],
    },
  ],
  output: ["s", "none", "fixed", "grid", "flags"],
  solve: {
    method: "maximize",
    objective: "alias",
    ann: [{ id: "hint", args: [1.5, { set: [[0.5, 1.5]] }] }],
  },
  version: "1.0",
};

test("the least file", () => expect(allSolutions(json({}))).toEqual(["k=1", "k=2", "k=3"]));

test.each([
  ["as MiniZinc orders it", JSON.stringify(WHOLE)],
  [
    "with sorted keys, indents and a byte-order mark",
    `\ufeff${JSON.stringify(Object.fromEntries(Object.entries(WHOLE).sort()), null, "\t")}`,
  ],
])("every part of the format, %s", (_name, text) => {
  expect(runText(text)).toEqual({
    output: `s = {2,4};\nnone = {};\nfixed = {1,3};\ngrid = array2d(0..1, 2..3, [3, 7, 0, 3]);\nflags = [true, true];\n----------\n==========\n`,
    warnings: [expect.stringContaining("hint is unknown")],
  });
});

test("search annotations are obeyed", () => {
  const search = { id: "int_search", args: ["all", "input_order", "indomain_max", "complete"] };
  const solve = { method: "satisfy", ann: [{ id: "seq_search", args: [[search]] }] };
  expect(runText(json({ arrays: { all: { a: ["k"] } }, solve }))).toEqual({
    output: "k = 3;\n----------\n",
    warnings: [],
  });
});

test("a domain too large to list keeps its gaps", () => {
  const variables = { k: int([-2e9, 1], [4, 2e9]) };
  const constraints = [{ id: "set_in", args: ["k", { set: [[0, 5]] }] }];
  expect(allSolutions(json({ variables, constraints }))).toEqual(["k=0", "k=1", "k=4", "k=5"]);
});

test.each([
  ['"k":{"type":"int"', '^"k":{"type":"float"', "has no floats"],
  ['"k":{"type":"int"', '^"k":{"type":"integer"', 'needs a "type"'],
  ["[[1,3]]", "[^[1,2,3]]", "must be a pair"],
  ["[[1,3]]", "[[1,3],^]", "expected a value"],
  ['["k"]', '[^"j"]', "j is not declared"],
  ['"arrays":{}', '"arrays":{^"k":{"a":[]}}', "k is declared twice"],
  ['"arrays":{}', '"arrays":{"v":{"a":[^9007199254740993]}}', "±(2^53 - 1)"],
  ['"arrays":{}', `"arrays":${"[".repeat(200)}^${"[".repeat(99_999)}`, "nested"],
  [
    '"constraints":[]',
    '"constraints":[^{"id":"int_eq","args":["k",{"set":[]}]}]',
    "argument 2 of int_eq has type set",
  ],
  ['"constraints":[]', '"constraints":[^{"id":"int_eq"}]', '"args"'],
  ['{"method":"satisfy"}', '^{"method":"minimize"}', 'needs an "objective"'],
  ['"1.0"', '^"2.0"', "version 1"],
  ['"1.0"}', '"1.0"^', "the end of the file"],
  ['{"variables"', '^{"vars"', 'not FlatZinc: it has no "variables"'],
])("damage to %s gets its place and cause (%#)", (before, after, cause) => {
  const marked = json({}).replace(before, after);
  expect(() => runText(`\n${marked.replace("^", "")}`)).toThrow(
    expect.objectContaining({
      argument: `model.fzn:2:${marked.indexOf("^") + 1}:`,
      message: expect.stringContaining(cause),
    }),
  );
});

test("a damaged file is solved or refused with a place, and nothing else", () => {
  const tokens = JSON.stringify(WHOLE).match(/"(?:\\.|[^"])*"|[\w.-]+|./g) as string[];
  const scraps = [
    ...tokens,
    "null",
    "1e99",
    "-infinity",
    "infinity",
    "99999999999999999999",
    '"',
    "[]",
    "{}",
  ];
  forRandomChoices(350, (pick) => {
    const text = tokens.with(1 + pick(tokens.length - 1), scraps[pick(scraps.length)]).join("");
    try {
      runText(text, { timeLimitMs: 300 });
    } catch (error) {
      expect(error, text).toBeInstanceOf(FanoError);
      expect((error as FanoError).argument, text).toMatch(/^model\.fzn:1:\d+:$/);
    }
  });
});

test("a domain with gaps that passes the safe integers is refused", () => {
  const variables = { k: int([0, 0], [2 ** 53 - 1, 2 ** 53]) };
  expect(() => runText(JSON.stringify({ ...BLANK, variables }))).toThrow(
    "1:15: this integer is past the limit",
  );
});
