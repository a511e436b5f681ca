import { describe, expect, test } from "vitest";
import { decodeText } from "../../src/common/decode.js";
import { compare, Model, pairs, range } from "../../src/index.js";
import { product } from "../support/plain.js";
import { CONSISTENCIES, LEVELS } from "../support/reference.js";
import { allSolutions, answerTo, COMPLETE, runText, statisticsIn } from "./fzn.js";

/** In these texts "!" marks an output variable. */
const file = (items: string, goal = "satisfy"): string =>
  `${items.replaceAll("!", " :: output_var")}\nsolve ${goal};\n`;

function expectAtEveryLevel(items: string, expected: string[]): void {
  for (const consistency of CONSISTENCIES)
    expect(allSolutions(file(items), { consistency }), consistency).toEqual(expected.toSorted());
}

describe("what may arrive", () => {
  test.each([
    [
      "a set without a universe, defined after its use",
      `var set of 1..2: a!; var set of int: d!; var set of int: e;
       constraint set_card(e, 1); constraint set_intersect(d, 1..2, e); constraint set_symdiff(a, {2,3}, d);`,
      ["a={} d={2,3}", "a={1,2} d={1,3}"],
    ],
    [
      "unbounded integers that follow from each other",
      `var int: z!; var int: y; var int: x; constraint int_times(y, y, z);
       constraint int_lin_eq([1,-3], [y,x], 1); constraint int_le(-1, x); constraint int_lt(x, 2);`,
      ["z=4", "z=1", "z=16"],
    ],
    ["an unbounded index", "var int: i!; constraint array_int_element(i, [5,6,5], 5);", ["i=1", "i=3"]],
    ["1..0 as a value", "var set of 1..2: s!; constraint set_eq(s, 1..0);", ["s={}"]],
    ["1..0 as a universe", "var set of 1..0: s!;", ["s={}"]],
    ["1..0 as a domain", "var 1..0: x; var bool: b!;", []],
    [
      "empty arrays",
      `array [1..0] of int: none = []; var bool: a!; var bool: b!;
       constraint array_bool_and([], a); constraint array_bool_or([], b); constraint int_lin_eq(none, [], 0);`,
      ["a=true b=false"],
    ],
    ["an alias with a smaller domain", "var 1..5: x!; var {2,4,9}: y! = x;", ["x=2 y=2", "x=4 y=4"]],
    ["an alias with a smaller universe", "var set of 1..2: s; var set of 2..3: t! = s;", ["t={}", "t={2}"]],
    ["a value outside its domain", "var 1..3: x! = 4;", []],
    ["an array with a domain", "var 1..5: x!; array [1..2] of var 4..9: a = [x, 7];", ["x=4", "x=5"]],
    ["only constants", "var int: x! = 3; constraint int_plus(1, 2, x);", ["x=3"]],
    ["nothing at all", "", [""]],
    ["one variable twice", "var -2..2: x!; constraint int_times(x, x, x);", ["x=0", "x=1"]],
    ["hex and octal", "var {0x1F, -0xa, 0o17, -0o7, 0x1e}: x!;", ["x=31", "x=-10", "x=15", "x=-7", "x=30"]],
    [
      "an item of an array",
      "array [1..2] of int: k = [7, 8]; var 1..9: x!; constraint int_eq(x, k[2]);",
      ["x=8"],
    ],
    [
      "nested and unknown annotations",
      String.raw`var 1..1: x! :: a(b([c(1.5e3, "d;\"%"), {1}, 0.5..1.0], x), []) :: mzn_path("e");`,
      ["x=1"],
    ],
    [
      "predicate declarations",
      "predicate p(array [int, int] of var set of int: a, var 1..3: b, {1,2}: c, float: d); var 1..1: x!;",
      ["x=1"],
    ],
    ["unused float parameters", "float: f = 1.5; array [1..1] of float: g = [2.0]; var 1..1: x!;", ["x=1"]],
    [
      "wrong and circular defines_var hints",
      `var 0..2: x!; var 0..2: y :: var_is_introduced :: is_defined_var; var 0..2: z :: is_defined_var;
       constraint int_lt(x, y) :: defines_var(y); constraint int_eq(y, z) :: defines_var(z);
       constraint int_eq(z, y) :: defines_var(y);`,
      ["x=0", "x=1"],
    ],
    [
      "names that objects have",
      "var 1..1: constructor!; var 2..2: __proto__!;",
      ["__proto__=2 constructor=1"],
    ],
    ["a huge range of members", "var {0,5}: x!; constraint set_in(x, 1..2000000000);", ["x=5"]],
    [
      "ranges with an infinite end",
      `var 2..infinity: x!; var bool: b!; constraint set_in(x, -infinity..3);
       constraint set_in_reif(x, 3..+infinity, b); constraint set_in(x, -infinity..infinity);`,
      ["b=false x=2", "b=true x=3"],
    ],
    [
      "supersets too large to list",
      `var set of 1..3: s!; var bool: b!; constraint set_superset(-2000000000..2, s);
       constraint set_subset_reif(s, 2..infinity, b);`,
      ["b=true s={}", "b=false s={1}", "b=true s={2}", "b=false s={1,2}"],
    ],
    ["truncating division", "var int: q!; constraint int_div(-7, 2, q);", ["q=-3"]],
    [
      "the sign of a remainder",
      "var int: a!; var int: b!; constraint int_mod(-7, 2, a); constraint int_mod(7, -2, b);",
      ["a=-1 b=1"],
    ],
    ["a zero divisor", "var int: q!; constraint int_div(1, 0, q);", []],
    [
      "a zero divisor of a hidden remainder",
      "var 0..1: d!; var int: r; constraint int_mod(1, d, r);",
      ["d=1"],
    ],
    ["0^0", "var int: p!; constraint int_pow(0, 0, p);", ["p=1"]],
  ])("%s", (_name, items, expected) => expectAtEveryLevel(items, expected));

  test.each(["minimize 3", "maximize k"])("the constant objective of %s", (goal) => {
    const text = file("int: k = 3; var 1..2: x!; constraint int_ne(x, 1);", goal);
    expect(answerTo(text, { solutions: Infinity })).toEqual({ solutions: ["x=2"], ending: COMPLETE });
  });

  test.each([
    [
      "array [1..3] of int: v = [4,false,7]; var 1..3: k; var 0..4: t!; constraint array_int_element(k, v, t);",
      ["t=0", "t=4"],
    ],
    ["var bool: b; var int: t!; constraint array_var_int_element(2, [3, b], t);", ["t=0", "t=1"]],
    [
      "var bool: b!; var int: t!; constraint int_lin_eq([true, 2], [t, b], true);",
      ["b=false t=1", "b=true t=-1"],
    ],
    ["int: k = true; var {false, 5}: x!; constraint int_le(x, k);", ["x=0"]],
    ["var bool: b; var 1..9: x! = b; var int: y! = true;", ["x=1 y=1"]],
    [
      "var bool: b; array [1..2] of var int: a :: output_array([1..2]) = [b, true];",
      ["a=array1d({1,2},[0,1])", "a=array1d({1,2},[1,1])"],
    ],
  ])("Booleans count as integers in %s", (items, expected) => expectAtEveryLevel(items, expected));

  test("bounds pass through wide constraints, whatever their order", () => {
    const xs = range(1, 100).map((at) => `x${at}`);
    const items = `var int: most!; ${xs.map((x) => `var int: ${x};`).join("")}
      constraint array_int_maximum(most, [${xs}]); constraint int_lin_le([${xs.map(() => 1)}], [${xs}], 1);
      ${xs.map((x, at) => `constraint int_le(${xs[at + 1] ?? 0}, ${x});`).join("")}`;
    expect(runText(file(items)).warnings).toEqual([]);
    expect(allSolutions(file(items))).toEqual(["most=0", "most=1"]);
  });

  test("unbounded factors get a range in which their product is exact", () => {
    const items = `var int: x!; var int: y!; var int: p; constraint int_times(x, y, p);
      constraint int_lt(1, x); constraint int_lt(x, y); constraint int_lin_le([1], [p], 8);`;
    expect(allSolutions(file(items))).toEqual(["x=2 y=3", "x=2 y=4"]);
  });
});

describe("what goes back", () => {
  test("arrays keep the index sets of their annotation", () => {
    const items = `var 1..1: x; var set of 1..0: s; var bool: b = true;
      array [1..4] of var int: grid :: output_array([0..1, -1..0]) = [x, 2, 3, x];
      array [1..3] of var set of int: sets :: output_array([5..7]) = [s, {1,3}, 1..0];
      array [1..1] of var bool: flags :: output_array([1..1]) = [b];
      array [1..0] of var int: none :: output_array([1..0, 1..3]) = [];`;
    expect(runText(file(items)).output.split("\n")).toEqual([
      "grid = array2d(0..1, -1..0, [1, 2, 3, 1]);",
      "sets = array1d(5..7, [{}, {1,3}, {}]);",
      "flags = array1d(1..1, [true]);",
      "none = array2d(1..0, 1..3, []);",
      "----------",
      "",
    ]);
  });

  test("hidden variables repeat no solution, but must have values", () => {
    const items = `var 1..3: n!; var 1..3: a; var 1..3: b; var 1..3: c; var set of 1..40: spare;
      constraint int_le(a, n); constraint int_le(b, n); constraint int_le(c, n);
      constraint int_ne(a, b); constraint int_ne(b, c); constraint int_ne(a, c);`;
    expectAtEveryLevel(items, ["n=3"]);
  });
});

describe("where other solvers went wrong", () => {
  test.each([
    ["set_lt_reif({0,1}, {1}, b)", true],
    ["set_le_reif({8}, {7,8,9}, b)", false],
    ["set_in_reif(1, {0,2}, b)", false],
    ["set_in_reif(2, -3..3, b)", true],
  ])("%s gives %s", (call, truth) => expectAtEveryLevel(`var bool: b!; constraint ${call};`, [`b=${truth}`]));

  test.each([
    ["a set over {-1, 4}", "var set of {-1,4}: s!;", ["s={}", "s={-1}", "s={4}", "s={-1,4}"]],
    [
      "a universe with a huge gap",
      "var set of {1,2000000000}: s!;",
      ["s={}", "s={1}", "s={2000000000}", "s={1,2000000000}"],
    ],
    [
      "a constant set linked to Booleans",
      "var bool: a!; var bool: b!; var bool: c!; constraint fano_link_set_to_booleans({2}, [a,b,c], 1);",
      ["a=false b=true c=false"],
    ],
    [
      "membership of a value in a gap",
      "var 0..2: x!; var bool: b!; constraint set_in_reif(x, {0,2}, b);",
      ["b=true x=0", "b=false x=1", "b=true x=2"],
    ],
    [
      "an element among empty sets",
      "var 0..5: i!; var set of 1..2: s!; constraint array_set_element(i, [{}, {2}, 1..0, {3}], s);",
      ["i=1 s={}", "i=2 s={2}", "i=3 s={}"],
    ],
    [
      "a condition on each member",
      `var set of 1..2: s!; var 1..2: x; var bool: p; var bool: q;
       constraint set_in_reif(1, s, p); constraint int_le_reif(x, 1, q); constraint bool_clause([q], [p]);`,
      ["s={}", "s={1}", "s={2}", "s={1,2}"],
    ],
  ])("%s", (_name, items, expected) => expectAtEveryLevel(items, expected));

  test.each(CONSISTENCIES)("two different sets over 0..4, at %s", (consistency) => {
    const text = file("var set of 0..4: a!; var set of 0..4: b!; constraint set_ne(a, b);");
    const found = allSolutions(text, { consistency });
    expect([found.length, new Set(found).size]).toEqual([992, 992]);
  });

  test("an empty universe prints as {}", () => {
    expect(runText(file("var set of {}: s!;"), { solutions: Infinity }).output).toBe(
      "s = {};\n----------\n==========\n",
    );
  });

  test.each([
    ["int_mod(b, b, a)", (a, b) => b !== 0 && a === 0],
    ["int_times(a, b, a)", (a, b) => a * b === a],
  ])("%s over negative domains with holes", (call, holds) => {
    const domains = [
      [-5, -3, -1, 0, 2],
      [-4, -1, 0, 1, 3],
    ];
    expectAtEveryLevel(
      `var {${domains[0]}}: a!; var {${domains[1]}}: b!; constraint ${call};`,
      product(domains).flatMap(([a, b]) => (holds(a, b) ? [`a=${a} b=${b}`] : [])),
    );
  });
});

describe("the way a file is saved", () => {
  const text = "% größe\nvar 1..3: x :: output_var;\nconstraint int_ne(x, 2);\nsolve satisfy;\n";
  const utf16 = (content: string): Buffer => Buffer.from(content, "utf16le");

  test.each([
    ["a byte-order mark", Buffer.from(`\ufeff${text}`)],
    ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["CR", Buffer.from(text.replaceAll("\n", "\r"))],
    ["a comment after every word", Buffer.from(text.replace(/(?<!%) /g, " % solve; /* \n"))],
    ["block comments", Buffer.from(text.replace(/(?<!%) /g, "/* ; % \n */"))],
    ["a last comment without a line end", Buffer.from(`${text}% end`)],
    ["Latin-1", Buffer.from(text, "latin1")],
    ["UTF-16", utf16(`\ufeff${text}`)],
    ["big-endian UTF-16", utf16(`\ufeff${text}`).swap16()],
  ])("%s changes nothing", (_name, bytes) => {
    expect(allSolutions(decodeText(bytes))).toEqual(["x=1", "x=3"]);
  });
});

describe("a flattened card(a intersect b) < t", () => {
  const model = new Model();
  const blocks = model.setVars(7, { subsetOf: range(1, 7), size: 3 });
  for (const [a, b] of pairs(blocks)) model.add(a.intersection(b).size.lessThan(2));
  for (const [at, block] of blocks.slice(1).entries())
    model.add(blocks[at].precedes(block, { order: "sorted" }));
  const library = compare(model, { all: true }).runs;

  const names = range(0, 6).map((at) => `s${at}`);
  const steiner = (bound: (size: string) => string): string =>
    file(
      [
        ...names.map((name) => `var set of 1..7: ${name}!; constraint set_card(${name}, 3);`),
        ...pairs(names).map(
          ([a, b]) => `var set of 1..7: ${a}${b} :: var_is_introduced; ${bound(`n${a}${b}`)}
            constraint set_intersect(${a}, ${b}, ${a}${b}); constraint set_card(${a}${b}, n${a}${b});`,
        ),
        ...names.slice(1).map((name, at) => `constraint set_lt(${names[at]}, ${name});`),
      ].join("\n"),
    );

  test.each([
    ["a domain", (size) => `var 0..1: ${size};`],
    ["int_lt", (size) => `var 0..7: ${size}; constraint int_lt(${size}, 2);`],
    ["int_lin_le", (size) => `var int: ${size}; constraint int_lin_le([1], [${size}], 1);`],
  ])("bounded by %s searches the same tree as the library's form", (_name, bound) => {
    for (const [at, consistency] of LEVELS.entries()) {
      const { output } = runText(steiner(bound), { consistency, solutions: Infinity, statistics: true });
      const { nodes, failures } = library[at].stats;
      expect(statisticsIn(output), consistency).toMatchObject({
        variables: 7,
        solutions: 30,
        nodes,
        failures,
      });
    }
  });
});
