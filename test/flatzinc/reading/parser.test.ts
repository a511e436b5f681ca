import { describe, expect, test } from "vitest";
import { FanoError } from "../../../src/common/errors.js";
import { MAX_NESTING } from "../../../src/flatzinc/reading/items.js";
import { forRandomChoices } from "../../support/random-model.js";
import { allSolutions, answerTo, runText } from "../fzn.js";
import { MEANINGS } from "../meanings.js";
import { RandomFile } from "../random-file.js";

function errorOf(text: string): FanoError | undefined {
  try {
    // The limit is for mutants that are well formed and hard.
    runText(text, { timeLimitMs: 300 });
    return undefined;
  } catch (error) {
    if (error instanceof FanoError) return error;
    throw new Error(`crashed on:\n${text.slice(0, 2000)}`, { cause: error });
  }
}

/** "^" marks the place that the message must give. */
function expectRefusal(marked: string, cause: string, code = "invalid-argument"): void {
  const text = `% a model\nvar 1..3: x; var bool: b; var set of 1..3: s;\n${marked}`;
  const lines = text.split("^")[0].split("\n");
  for (const lineEnd of ["\n", "\r\n", "\r"]) {
    expect(errorOf(text.replace("^", "").replaceAll("\n", lineEnd))).toMatchObject({
      code,
      argument: `model.fzn:${lines.length}:${(lines.at(-1) as string).length + 1}:`,
      message: expect.stringContaining(cause),
    });
  }
}

describe("a malformed file gets its line, column and cause", () => {
  test.each([
    ["^", "expected a solve item, but found the end of the file"],
    ["var 1..3: y\n  ^solve satisfy;", 'expected ";", but found "solve"'],
    ["solve satisfy;\n^solve satisfy;", "nothing after the solve item"],
    ["solve ^minimise x;", "satisfy, minimize or maximize"],
    ["solve maximize ^s;", "the objective must be an integer"],
    ["constraint int_eq(x, ^y);", "y is not declared"],
    ["constraint int_eq(x ^1);", 'expected "," or ")"'],
    ["constraint int_eq(x, ^", "expected a value, but found the end of the file"],
    ["var bool: ^x;", "x is declared twice"],
    ["var bool: ^true;", "true is a value"],
    ["int: k^;", "a value for k"],
    ["int: k = ^x;", "k is a parameter"],
    ["var bool: c = ^x;", "c is of type bool"],
    ["array [^0..1] of int: a = [1, 2];", "must start at 1"],
    ["array [1..3] of int: a = ^[1, 2];", "an array of 3 items"],
    ["array [1..1] of int: a = [1]; constraint int_eq(x, ^a[2]);", "a has no item 2"],
    ["array [1..1] of var int: a :: ^output_array([1..2]) = [x];", "index sets that fit"],
    ["constraint int_le(x, ^infinity);", "the open end of a range"],
    ["var 1..^-infinity: y;", "expected a number"],
    ["var set of 1..infinity: ^t; solve satisfy;", "t has no finite universe"],
    ["var ^{1, x}: y;", "a set must hold integers"],
    ["var 1..3: y ^# note", 'unexpected character "#"'],
    ["^/* note\nsolve satisfy;", "this comment never ends"],
    ['var bool: c :: a(^"note);\nvar bool: d :: a("");', "this string never ends"],
    ['^include "globals.mzn";', "MiniZinc model"],
    ["constraint ^cumulative(x); solve satisfy;", "not a predicate that Fano knows"],
    ["constraint ^int_eq(x); solve satisfy;", "does not take 1 argument"],
    ["constraint ^int_eq(x, s); solve satisfy;", "argument 2 of int_eq has type set"],
    ["constraint ^int_lin_eq([1], [x, x], 0); solve satisfy;", "must have 2 items"],
    ["constraint ^int_lin_eq([x], [x], 0); solve satisfy;", "must be constant"],
    ["constraint ^fzn_table_int([x, x], [1, 2, 3]); solve satisfy;", "rows of 2 values"],
    ["var set of int: ^t; constraint set_card(t, 1); solve satisfy;", "t has no finite universe"],
  ])("%j", (marked, cause) => expectRefusal(marked, cause));

  test.each([
    "var float: ^f; var float: g;",
    "var 0.0..1.5: ^f;",
    "var -1e3..1e3: ^f;",
    "array [1..2] of var float: ^f = [1.0, 2.0];",
    "constraint ^float_le(1.0, 2.0); solve satisfy;",
    "constraint ^int_le(x, 2.5); solve satisfy;",
    "solve minimize ^1.5;",
  ])("%j is refused for its float", (marked) => expectRefusal(marked, "has no floats"));
});

describe("limits", () => {
  test.each([
    ["int: k = ^9007199254740992;", "±(2^53 - 1)"],
    ["var ^9007199254740992..9007199254740993: y;", "±(2^53 - 1)"],
    ["var 0..9007199254740992: ^y; solve satisfy;", "y could leave the safe integers"],
    ["var set of 0..1000000: ^t; solve satisfy;", "elements"],
    ["array [1..5000000] of var bool: ^a;", "5000000 variables"],
    ["var 0..4000000000: y; var int: z; constraint ^int_times(y, y, z); solve satisfy;", "z = y * y could"],
    ["var 0..99: y; var int: z; constraint ^int_pow(x, y, z); solve satisfy;", "z = pow(x, y) could"],
    ["var 0..4000000000: y; constraint ^int_lin_ne([1, 4000000000], [x, y], 7); solve satisfy;", "on y, x"],
    ["var 0..9007199254740990: y; solve maximize ^y;", "objective"],
  ])("%j is too large", (marked, cause) => expectRefusal(marked, cause, "too-large"));

  test.each(["[]", "()", "{}"])("nesting in %s is refused before the stack runs out", ([open]) => {
    const text = `solve :: a(${(open === "(" ? "a(" : open).repeat(100_000)}`;
    expect(errorOf(text)).toMatchObject({ code: "too-large", message: expect.stringContaining("nested") });
  });

  test("nesting up to the limit is read", () => {
    const nested = (depth: number): string => `solve :: ${"a(".repeat(depth)}1${")".repeat(depth)} satisfy;`;
    expect(errorOf(nested(MAX_NESTING))).toBeUndefined();
    expect(errorOf(nested(MAX_NESTING + 1))?.code).toBe("too-large");
  });

  test("a long chain of definitions is not nesting", () => {
    const steps = Array.from({ length: 3000 }, (_, at) => at + 1);
    const text = `var 0..1: x0; ${steps.map((at) => `var int: x${at};`).join("")} var int: y :: output_var = x3000;
      ${steps.map((at) => `constraint int_plus(x${3000 - at}, 1, x${3001 - at});`).join("")} solve satisfy;`;
    expect(allSolutions(text)).toEqual(["y=3000", "y=3001"]);
  });

  test("a list may be longer than a call may have arguments", () => {
    const text = `var bool: b :: output_var; constraint bool_clause([${"false, ".repeat(150_000)}b], []); solve satisfy;`;
    expect(answerTo(text).solutions).toEqual(["b=true"]);
  });
});

test("a damaged file is solved or refused with a place, and nothing else", () => {
  const scraps = String.raw`[ ] ( ) { } , ; : :: .. = - " % /* \ é 0 -1 0x 1.5 1e999 1..0 [] {} [[1]] "a" true
    4294967296 9007199254740991 -9007199254740991 1..9999999999 infinity -infinity var set of int bool float array constraint
    solve minimize predicate output_var output_array i0 s0 b0 constructor __proto__`.split(/\s+/);
  const extremes = ["2000000000", "-4294967296", "4503599627370496", "9007199254740991", "infinity"];
  const names = Object.keys(MEANINGS).map((signature) => signature.split(" ")[0]);
  const outcomes = new Set<string>();
  forRandomChoices(50, (pick) => {
    const file = new RandomFile(pick);
    for (let left = 1 + pick(3); left > 0; left--) file.post(file.oneOf(Object.keys(MEANINGS)));
    const goal = `${file.anySearch()} ${pick(2) ? "satisfy" : `minimize ${file.scalar("i").text}`}`;
    const original = file.text(goal).match(/-?\w+|\.\.|::|\S/g) as string[];
    for (let mutant = 0; mutant < 20; mutant++) {
      const tokens = [...original];
      for (let left = 1 + pick(2); left > 0; left--) {
        const numbers = [...tokens.keys()].filter((place) => /^-?\d+$/.test(tokens[place]));
        const change = pick(8);
        const at = change === 4 ? file.oneOf(numbers) : pick(tokens.length);
        // Like for like gets past the parser, to the checks behind it.
        const like = names.includes(tokens[at])
          ? names
          : original.filter((token) => /^\W?[isb]?\d/.test(token));
        if (change === 0) tokens.splice(at, 1 + pick(3));
        else if (change === 1) tokens.splice(at, 0, file.oneOf(scraps));
        else if (change < 4) tokens[at] = file.oneOf(scraps);
        else if (change === 4) tokens[at] = file.oneOf(extremes);
        else if (like.includes(tokens[at])) tokens[at] = file.oneOf(like);
      }
      const whole = tokens.join(" ");
      const text = pick(20) === 19 ? whole.slice(0, pick(whole.length)) : whole;
      const error = errorOf(text);
      outcomes.add(error?.code ?? "solved");
      // An overflow that only the solver's own rewriting meets belongs to no one line.
      if (error)
        expect(error.message, text).toMatch(/^model\.fzn:1:\d+: \S.*$|could leave the safe integers/);
    }
  });
  expect([...outcomes].sort()).toEqual(["invalid-argument", "solved", "too-large"]);
});
