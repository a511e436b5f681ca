import { describe, expect, test } from "vitest";
import { pairs, range } from "../../../src/index.js";
import { forRandomChoices } from "../../support/random-model.js";
import { CONSISTENCIES } from "../../support/reference.js";
import { allSolutions, answerTo, runText, statisticsIn } from "../fzn.js";
import { MEANINGS } from "../meanings.js";
import { RandomFile } from "../random-file.js";

/** These fix an order on the solutions whatever is propagated. Each gives a value's sort key. */
const INT_CHOICES = {
  indomain: (value) => [+value],
  indomain_min: (value) => [+value],
  indomain_split: (value) => [+value],
  indomain_interval: (value) => [+value],
  outdomain_max: (value) => [+value],
  indomain_max: (value) => [-value],
  indomain_reverse_split: (value) => [-value],
  outdomain_min: (value) => [-value],
};
const SET_CHOICES = {
  indomain_min: (set, pool) => pool.map((element) => -set.includes(element)),
  indomain_max: (set, pool) => pool.toReversed().map((element) => -set.includes(element)),
  outdomain_min: (set, pool) => pool.map((element) => +set.includes(element)),
  outdomain_max: (set, pool) => pool.toReversed().map((element) => +set.includes(element)),
};

test("a search in input order finds the solution that comes first in its order", () => {
  forRandomChoices(200, (pick) => {
    const file = new RandomFile(pick);
    for (let left = 1 + pick(3); left > 0; left--) file.postMildly(file.oneOf(Object.keys(MEANINGS)));
    const phases = file.shuffled(["int", "bool", "set"]).map((kind) => {
      const choices = kind === "set" ? SET_CHOICES : INT_CHOICES;
      const choice = file.oneOf(Object.keys(choices));
      const own = file.shuffled(file.variables.filter(({ type }) => type === kind[0]));
      return {
        text: `${kind}_search([${own.map(({ text }) => text)}], input_order, ${choice}, complete)`,
        key: (values) => own.flatMap(({ at }) => choices[choice](at(values), file.pool)),
      };
    });
    const [a, b, c] = phases.map(({ text }) => text);
    const search = file.oneOf([
      `seq_search([${a}, ${b}, ${c}])`,
      `seq_search([seq_search([${a}, ${b}]), unknown(1), ${c}])`,
      `${a} :: restart_none :: ${b} :: ${c}`,
    ]);
    const [first] = file
      .assignments()
      .map((values) => ({ values, key: phases.flatMap(({ key }) => key(values)) }))
      .sort((x, y) => x.key.map((part, at) => part - y.key[at]).find(Boolean) ?? 0);
    const text = file.text(`:: ${search} satisfy`);
    const consistency = file.oneOf(CONSISTENCIES);
    expect(answerTo(text, { consistency }).solutions, text + consistency).toEqual(
      first ? [file.printed(first.values)] : [],
    );
  });
});

function expectFirst(text: string, solution: string): void {
  for (const consistency of CONSISTENCIES)
    expect(answerTo(text, { consistency }).solutions, consistency).toEqual([solution]);
}

test.each([
  ["indomain_median", "1..6", 3],
  ["indomain_median", "{1,2,3,4,100}", 3],
  ["indomain_median", "{1,50,60,70}", 50],
  ["indomain_middle", "1..7", 4],
  ["indomain_middle", "{1,2,3,40,100}", 40],
  ["indomain_middle", "{-9,-8,1,9}", 1],
])("%s on %s starts with %i", (choice, domain, value) => {
  expectFirst(
    `var ${domain}: x :: output_var; solve :: int_search([x], input_order, ${choice}, complete) satisfy;`,
    `x=${value}`,
  );
});

// Only one of the two can take its greatest value, and the one that is chosen first does.
test.each([
  ["first_fail", "1..4", "1..3"],
  ["first_fail", "1..3", "{1,9}"],
  ["anti_first_fail", "{1,9}", "1..3"],
  ["most_constrained", "1..4", "1..3"],
  ["dom_w_deg", "1..4", "1..3"],
  ["smallest", "2..4", "1..3"],
  ["largest", "1..3", "2..4"],
  ["max_regret", "1..3", "{1,5,6}"],
])("%s prefers to %s the later %s", (selection, earlier, later) => {
  const [x, y] = [earlier, later].map((domain) => domain.match(/\d+(?=}?$)/)?.[0]);
  expectFirst(
    `var ${earlier}: x; var ${later}: y :: output_var; var bool: p; var bool: q;
     constraint int_eq_reif(x, ${x}, p); constraint int_eq_reif(y, ${y}, q); constraint bool_clause([], [p, q]);
     solve :: int_search([x, y], ${selection}, indomain_max, complete) satisfy;`,
    `y=${y}`,
  );
});

test.each(["indomain_random", "indomain_split_random", "outdomain_random"])(
  "%s follows the seed",
  (choice) => {
    const text = `var {1,2,3,1000}: x :: output_var; solve :: int_search([x], input_order, ${choice}, complete) satisfy;`;
    const firsts = (): string[] =>
      Array.from({ length: 60 }, (_, seed) => answerTo(text, { seed }).solutions[0]);
    expect(firsts()).toEqual(firsts());
    expect(new Set(firsts()).size).toBeGreaterThan(2);
  },
);

test("free search ignores the annotation", () => {
  const firsts = (free: boolean): Set<string> =>
    new Set(
      ["indomain_min", "indomain_max"].flatMap((choice) => {
        const search = `int_search([x], input_order, ${choice}, complete)`;
        return answerTo(`var 1..9: x :: output_var; solve :: ${search} satisfy;`, { free }).solutions;
      }),
    );
  expect([firsts(false).size, firsts(true).size]).toEqual([2, 1]);
});

/** The order in which the standard lists one variable's values: each choice sees what the last left. */
function standardOrder(choice: string, values: number[]): number[] {
  if (values.length <= 1) return values;
  const mean = (values[0] + values[values.length - 1]) / 2;
  const value = choice.endsWith("median")
    ? values[(values.length - 1) >> 1]
    : values.reduce((best, other) => (Math.abs(other - mean) < Math.abs(best - mean) ? other : best));
  const rest = standardOrder(
    choice,
    values.filter((other) => other !== value),
  );
  return choice.startsWith("in") ? [value, ...rest] : [...rest, value];
}

const KEEPING_GAPS = ["auto", "learning", "domain"] as const;

describe("gaps that the search makes", () => {
  test("the median of {1,2,4,5} is 2", () => {
    const search = (name: string): string => `int_search([${name}], input_order, indomain_median, complete)`;
    const text = `var 1..5: i :: output_var; var 1..5: j :: output_var; constraint int_lin_ne([1,-1], [i,j], 0);
      solve :: seq_search([${search("i")}, ${search("j")}]) satisfy;`;
    for (const consistency of KEEPING_GAPS)
      expect(answerTo(text, { consistency }).solutions, consistency).toEqual(["i=3 j=2"]);
  });

  test.each(["indomain_median", "indomain_middle", "outdomain_median"])(
    "%s lists values in the standard's order",
    (choice) => {
      forRandomChoices(6, (pick) => {
        const declared = range(-3, pick(4) === 3 ? 90 : 9).filter((value) => value === 0 || pick(4) < 3);
        const struck = declared.filter((value) => value !== 0 && pick(3) === 2);
        const text = `var {${declared}}: x :: output_var; ${struck.map((value) => `constraint int_ne(x, ${value});`).join("")}
        solve :: int_search([x], input_order, ${choice}, complete) satisfy;`;
        const order = standardOrder(
          choice,
          declared.filter((value) => !struck.includes(value)),
        );
        for (const consistency of CONSISTENCIES) {
          const { solutions } = answerTo(text, { consistency, solutions: Infinity });
          expect(solutions, text + consistency).toEqual(order.map((value) => `x=${value}`));
        }
      });
    },
  );

  test("indomain_random never tries a value that is gone", () => {
    const text = `var 1..9: x :: output_var; ${range(2, 8)
      .map((value) => `constraint int_ne(x, ${value});`)
      .join("")}
      solve :: int_search([x], input_order, indomain_random, complete) satisfy;`;
    const ones = range(1, 100).filter((seed) => answerTo(text, { seed }).solutions[0] === "x=1").length;
    expect(Math.abs(ones - 50)).toBeLessThan(20);
  });

  test("max_regret sees them", () => {
    expectFirst(
      `var 1..5: x; var 1..5: y :: output_var; constraint int_ne(y, 2); constraint int_ne(x, y);
       solve :: int_search([x, y], max_regret, indomain_min, complete) satisfy;`,
      "y=1",
    );
  });

  test("indomain_interval takes the first interval in one step", () => {
    const text = `var 1..64: x :: output_var; constraint int_ne(x, 2);
      solve :: int_search([x], input_order, indomain_interval, complete) satisfy;`;
    expect(statisticsIn(runText(text, { consistency: "domain", statistics: true }).output).nodes).toBe(2);
  });

  test.each(["indomain_median", "indomain_random", "outdomain_median"])(
    "%s is complete on a range too wide for flags",
    (choice) => {
      const text = `var 1..100000: x :: output_var; constraint int_mod(x, 30000, 7);
      solve :: int_search([x], input_order, ${choice}, complete) satisfy;`;
      expect(allSolutions(text)).toEqual(["x=30007", "x=60007", "x=7", "x=90007"]);
    },
  );
});

test("dom_w_deg turns to the variables that fail", () => {
  const [free, pigeons] = [range(1, 12).map((at) => `b${at}`), range(1, 4).map((at) => `p${at}`)];
  const text = `${free
    .map(
      (name) =>
        `var 1..2: ${name}; var 1..9: ${name}y; ${range(3, 5)
          .map((k) => `constraint int_lin_ne([1,${k}], [${name},${name}y], ${k + 1});`)
          .join("")}`,
    )
    .join("")}
    ${pigeons.map((name) => `var 1..3: ${name};`).join("")}
    ${pairs(pigeons)
      .map(([a, b]) => `constraint int_ne(${a}, ${b});`)
      .join("")}
    solve :: int_search([${free}, ${pigeons}], dom_w_deg, indomain_min, complete) satisfy;`;
  const { output } = runText(text, { consistency: "domain", statistics: true });
  // Without weights, the pigeons fail under each of the 4,096 assignments of the others.
  expect(statisticsIn(output).failures).toBeLessThan(200);
});

describe("warnings", () => {
  const warningsOf = (text: string, free = false): string[] => runText(text, { free }).warnings;

  test("each unknown name gets one", () => {
    const search = "int_search([k], input_order, indomain_maxx, complete)";
    expect(
      warningsOf(`var 1..3: k :: output_var :: mine(inner); constraint int_le(k, 3) :: mine :: my_hint;
        solve :: seq_search([${search}, ${search}]) :: my_hint satisfy;`),
    ).toEqual(
      ["mine", "my_hint", "indomain_maxx"].map(
        (name) => `the annotation ${name} is unknown, and has no effect`,
      ),
    );
  });

  test("the compiler's own get none", () => {
    expect(
      warningsOf(`var 1..3: k :: output_var :: var_is_introduced :: is_defined_var :: mzn_path("a");
        constraint int_le(k, 3) :: defines_var(k) :: domain :: bounds :: ctx_pos :: promise_total :: mzn_constraint_name("c");
        solve :: int_search([k], dom_w_deg, indomain, complete) :: restart_none satisfy;`),
    ).toEqual([]);
  });

  test("a known search annotation that is not obeyed says so, unless the search is free", () => {
    const text = "var 1..3: k; solve :: int_search([k], impact, indomain, complete) satisfy;";
    expect(warningsOf(text)).toEqual(["the search annotation impact is ignored"]);
    expect(warningsOf(text, true)).toEqual([]);
  });
});

test("a search inside warm_start_array is followed", () => {
  const text = `var 1..9: x :: output_var;
    solve :: warm_start_array([int_search([x], input_order, indomain_max, complete)]) satisfy;`;
  expect(answerTo(text).solutions).toEqual(["x=9"]);
});
