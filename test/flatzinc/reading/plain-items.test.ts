import { afterEach, expect, test, vi } from "vitest";
import { Meter } from "../../../src/common/meter.js";
import { parse } from "../../../src/flatzinc/reading/parser.js";
import { PlainItems } from "../../../src/flatzinc/reading/plain-items.js";
import { Source } from "../../../src/flatzinc/reading/source.js";
import { forRandomChoices } from "../../support/random-model.js";

afterEach(() => vi.restoreAllMocks());

function outcomeOf(text: string) {
  try {
    return parse(new Source("model.fzn", text), new Meter());
  } catch (error) {
    return error.message;
  }
}

function tokenByToken(text: string) {
  for (const method of ["read", "readValues"])
    vi.spyOn(PlainItems.prototype, method).mockImplementation((from) => from);
  const outcome = outcomeOf(text);
  vi.restoreAllMocks();
  return outcome;
}

const TYPES = [
  "bool",
  "int",
  "0..1",
  "-3..-0",
  "{3,1,2}",
  "{1,5}",
  "set of 1..3",
  "set of int",
  "three",
  "5..1",
];
const NOTES = [
  "",
  " ::var_is_introduced ",
  " ::var_is_introduced :: is_defined_var",
  ":: output_var",
  " :: odd",
];
const TAILS = ["", ":: defines_var(x1)", ":: domain:: defines_var(x0)", ":: odd(nobody)", " :: spaced"];
const CONSTANTS = [
  "true",
  "false",
  "0",
  "-0",
  "007",
  "-12",
  "1..4",
  "-2..-5",
  "{2,2,-1}",
  "{}",
  "three",
  "row",
  "row[2]",
];
const FAULTS = ["nobody", "infinity", "9007199254740993", "1.5", "0x1f", "1..", "x0 x1", "[[1]]", "1e3", ""];

test("the patterns read a file as the parser does, errors and their places included", () => {
  let read = 0;
  forRandomChoices(600, (pick) => {
    const oneOf = (items) => items[pick(items.length)];
    const several = (most, make) => Array.from({ length: pick(most + 1) }, make);
    const type = oneOf(TYPES);
    const names = ["x0", "x1", "x2", "x3", pick(15) ? "x4" : oneOf(["x0", "true", "infinity", "infinity2"])];
    const atom = () => (pick(60) === 0 ? oneOf(FAULTS) : oneOf(pick(2) ? names : CONSTANTS));
    const argument = () => (pick(3) ? atom() : `[${several(4, atom)}]`);
    const items = [
      "set of int: three = 1..3",
      "array [1..3] of int: row = [4,-5,6]",
      ...names.map((name) => `var ${pick(3) ? type : oneOf(TYPES)}: ${name}${pick(2) ? "" : oneOf(NOTES)}`),
      ...several(4, () => `constraint p(${several(4, argument)})${oneOf(TAILS)}`),
      `solve :: search([${several(3, atom)}],first) satisfy`,
    ];
    const text = items.join(oneOf([";\n", ";\r\n"])).concat(";\n");
    const outcome = outcomeOf(text);
    expect(outcome, text).toEqual(tokenByToken(text));
    if (typeof outcome !== "string") read++;
  });
  expect(read).toBeGreaterThan(200);
});

test("they do read MiniZinc's usual forms, and share the domains", () => {
  const long = Array.from({ length: 1200 }, (_, at) => at);
  const text = `var 1..9: a ::var_is_introduced ;\nvar 1..9: b ::var_is_introduced ;\nconstraint p([${long}],a);\nsolve satisfy;`;
  const { variables, constraints } = outcomeOf(text);
  expect(variables[1].domain).toBe(variables[0].domain);
  expect(constraints[0].args).toEqual([long, variables[0]]);
});
