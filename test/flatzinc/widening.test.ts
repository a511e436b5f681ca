import { expect, test } from "vitest";
import { comparisonOf } from "../../src/flatzinc/comparison-plan.js";
import { Source } from "../../src/flatzinc/reading/source.js";
import { pairs, range } from "../../src/index.js";
import { comparing } from "../../src/search/questions/compare.js";
import { finish } from "../../src/search/run/task.js";
import { forRandomChoices } from "../support/random-model.js";
import { CONSISTENCIES } from "../support/reference.js";
import {
  allSolutions,
  answerIn,
  answerTo,
  COMPLETE,
  runText,
  statisticsIn,
  UNKNOWN,
  UNSATISFIABLE,
} from "./fzn.js";
import { MEANINGS } from "./meanings.js";
import { RandomFile } from "./random-file.js";

/** In these texts "!" marks an output variable. */
const file = (items: string, goal = "satisfy"): string =>
  `${items.replaceAll("!", " :: output_var")}\nsolve ${goal};\n`;

/** Bounds an integer in a way that bound inference cannot see. */
const among = (name: string, values: number[]): string =>
  `var int: ${name}!; ${values.map((value, at) => `var bool: ${name}${at}; constraint int_eq_reif(${name}, ${value}, ${name}${at});`).join("")}
   constraint bool_clause([${values.map((_, at) => name + at)}], []);`;

const COST = `var 0..9: a; var 0..9: b; var 0..9: c; var int: cost!; constraint int_lin_le([-1,-1,-1], [a,b,c], -11);
  constraint int_lin_le([-1,1000000000,2000000000,3000000000], [cost,a,b,c], 0);`;
const PIGEONS = `${range(1, 4)
  .map((at) => `var 1..3: p${at};`)
  .join("")}
  ${pairs(range(1, 4))
    .map(([a, b]) => `constraint int_ne(p${a}, p${b});`)
    .join("")}`;

test.each([
  ["an objective past the first guess", file(COST, "minimize cost"), ["cost=13000000000"], COMPLETE],
  [
    "an objective with an open side",
    file("var int: x!; constraint int_le(5, x);", "minimize x"),
    ["x=5"],
    COMPLETE,
  ],
  [
    "a contradiction among bounded variables",
    file(`${PIGEONS} var int: x!; constraint int_le(p1, x);`),
    [],
    UNSATISFIABLE,
  ],
  [
    "an optimum that the unbounded variable has no part in",
    file("var 1..3: k!; var int: x; constraint int_ne(k, 1); constraint int_ne(k, x);", "minimize k"),
    ["k=2"],
    COMPLETE,
  ],
  ["a value past the first guess", file(among("x", [10 ** 15])), ["x=1000000000000000"], ""],
  ["a value past every guess", file(among("x", [2 ** 52])), [], UNKNOWN],
  [
    "a better value past every guess",
    file(among("x", [1, 10 ** 12, 2 ** 52]), "maximize x"),
    ["x=1000000000000"],
    "",
  ],
])("%s", (_name, text, solutions, ending) => {
  for (const consistency of CONSISTENCIES)
    expect(answerTo(text, { consistency }), consistency).toEqual({ solutions, ending });
});

test("an objective without an optimum ends at the widest guess", () => {
  expect(answerTo(file("var int: x!;", "maximize x"))).toEqual({ solutions: [`x=${2 ** 50}`], ending: "" });
});

test("the factors of a constant need no guess", () => {
  const items = `var int: w!; var int: h!; var int: d!; var int: t; constraint int_times(t, d, 1000003); constraint int_times(w, h, t);
    constraint int_le(1, w); constraint int_le(1, h); constraint int_le(1, d);`;
  expect(allSolutions(file(items))).toEqual(["d=1 h=1 w=1000003", "d=1 h=1000003 w=1", "d=1000003 h=1 w=1"]);
});

test("a product does not shrink other variables", () => {
  const items = `var int: x; var int: y; var int: p; var int: q; constraint int_times(x, y, p); constraint int_times(p, p, q);
    ${among("far", [2 ** 50])}`;
  expect(answerTo(file(items)).solutions).toEqual([`far=${2 ** 50}`]);
});

test("a listing gives each solution once, and a warning in place of its last line", () => {
  const values = [3, -(10 ** 10), 10 ** 14];
  const { output, warnings } = runText(file(among("x", values)), { solutions: Infinity });
  expect(answerIn(output)).toEqual({ solutions: values.map((value) => `x=${value}`), ending: "" });
  expect(warnings).toEqual([expect.stringMatching(/no bounds follow for x.*above 1125899906842624/)]);
});

test("a proof gets no warning", () => {
  expect(runText(file(COST, "minimize cost")).warnings).toEqual([]);
});

test("objectiveBound holds beyond the guess", () => {
  const boundOf = (text: string): unknown =>
    statisticsIn(runText(text, { statistics: true }).output).objectiveBound;
  expect(boundOf(file(among("x", [1, 2 ** 52]), "maximize x"))).toBeUndefined();
  expect(
    boundOf(file(`${among("x", [1, 2 ** 52])} var 0..9: k; constraint int_le(k, x);`, "maximize k")),
  ).toBe(9);
  expect(boundOf(file(COST, "minimize cost"))).toBe(13000000000);
});

test("a comparison claims only what does not rest on a guess", () => {
  const statusOf = (text: string, all = false): string => {
    const plan = comparisonOf(
      new Source("model.fzn", text),
      { levels: ["bounds"], all },
      { print() {}, warn() {} },
    );
    return finish(comparing(plan)).runs[0].status;
  };
  expect(statusOf(file(COST, "minimize cost"))).toBe("optimal");
  expect(statusOf(file(among("x", [2 ** 52])))).toBe("unknown");
  expect(statusOf(file(among("x", [1, 2 ** 52]), "maximize x"))).toBe("satisfiable");
  expect(statusOf(file(among("x", [1, 2 ** 52])), true)).toBe("unknown");
});

test("a sum that is refused only as it is posted names its variables", () => {
  const declarations = "var int: x!;var int: y;var int: sum;var int: product;";
  const calls = [
    "int_plus(y, x, sum)",
    "int_times(x, y, product)",
    "int_le(200000, x)",
    "int_le(x, 200000)",
    "int_le(y, -40000000000)",
    "int_le(-39999800001, sum)",
  ];
  const text = file(declarations + calls.map((call) => `constraint ${call};`).join(""), "maximize x");
  expect(() => answerTo(text)).toThrow(/^a sum over .*product.* could leave the safe integers/);
});

test("tightening every domain loses no solution", () => {
  forRandomChoices(100, (pick) => {
    const random = new RandomFile(pick);
    for (let left = 1 + pick(4); left > 0; left--) random.postMildly(random.oneOf(Object.keys(MEANINGS)));
    random.declarations.push("var int: unbounded;");
    expect(allSolutions(random.text()), random.text()).toEqual(random.expected());
  });
});

const OPERATIONS: Record<string, (x: bigint, y: bigint) => bigint | undefined> = {
  int_plus: (x, y) => x + y,
  int_minus: (x, y) => x - y,
  int_times: (x, y) => x * y,
  int_div: (x, y) => (y === 0n ? undefined : x / y),
  int_mod: (x, y) => (y === 0n ? undefined : x % y),
  int_min: (x, y) => (x - y < 0n ? x : y),
  int_max: (x, y) => (x - y > 0n ? x : y),
  int_pow: (x, y) => (y < 0n || y > 9n ? undefined : x ** y),
};

test("no proof contradicts a planted solution", () => {
  const endings = new Set<string>();
  forRandomChoices(75, (pick) => {
    const planted = range(0, 1).map(
      () => BigInt(pick(9) - 4) * [1n, 1n, 10n ** 5n, 10n ** 10n, 10n ** 14n][pick(5)],
    );
    const items: string[] = [];
    for (let left = 1 + pick(3); left > 0; left--) {
      const [name, operation] = Object.entries(OPERATIONS)[pick(8)];
      const [x, y] = [pick(planted.length), pick(planted.length)];
      const result = operation(planted[x], planted[y]);
      if (result !== undefined) items.push(`${name}(v${x}, v${y}, v${planted.push(result) - 1})`);
    }
    for (const [at, value] of planted.entries()) {
      if (Math.abs(Number(value)) > 2 ** 52) continue;
      if (pick(2)) items.push(`int_le(${value - BigInt(pick(3))}, v${at})`);
      if (pick(2)) items.push(`int_lin_le([1], [v${at}], ${value + BigInt(pick(3))})`);
    }
    const goal = pick(planted.length);
    const sign = pick(2) ? 1n : -1n;
    const text = file(
      planted.map((_, at) => `var int: v${at}${at === goal ? "!" : ""};`).join("") +
        items.map((item) => `constraint ${item};`).join(""),
      `${sign > 0n ? "minimize" : "maximize"} v${goal}`,
    );
    let answer: ReturnType<typeof answerTo>;
    try {
      answer = answerTo(text, { intermediate: true, timeLimitMs: 40 });
    } catch (error) {
      expect(String(error), text).toMatch(/v\d.* could leave the safe integers/);
      return;
    }
    const costs = answer.solutions.map((solution) => sign * BigInt(solution.split("=")[1]));
    endings.add(answer.ending);
    expect(answer.ending, text).not.toBe(UNSATISFIABLE);
    for (const [at, cost] of costs.slice(1).entries()) expect(cost, text).toBeLessThan(costs[at]);
    if (answer.ending === COMPLETE) expect(costs.at(-1), text).toBeLessThanOrEqual(sign * planted[goal]);
  });
  expect([...endings]).toEqual(expect.arrayContaining([COMPLETE, ""]));
});

test.each([
  [-2, 2000, -100, -3, ["z=-32", "z=-8"]],
  [-10, 400, 2, 100, ["z=100"]],
  [-10, 401, -1000, -11, ["z=-1000"]],
])(
  "powers of %i up to the exponent %i keep their signs past an overflow",
  (base, most, low, high, expected) => {
    const text = file(`var 0..${most}: y; var int: z!; constraint int_pow(${base}, y, z);
    constraint int_le(${low}, z); constraint int_le(z, ${high});`);
    expect(allSolutions(text).sort()).toEqual(expected);
  },
);

test("a listed domain keeps its gaps, however wide it is", () => {
  const text = file(
    "var {-5000000000000000,3,5000000000000000}: x!; constraint int_le(0, x); constraint int_le(x, 10);",
  );
  expect(allSolutions(text)).toEqual(["x=3"]);
});

test("a universe past the safe integers is refused", () => {
  expect(() => runText(file("var set of 9007199254740991..9007199254740993: s!;"))).toThrow("safe integers");
});
