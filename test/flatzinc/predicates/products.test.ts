import { expect, test } from "vitest";
import { forRandomChoices } from "../../support/random-model.js";
import { CONSISTENCIES } from "../../support/reference.js";
import { allSolutions } from "../fzn.js";

test.each([
  ["var 2..30: i!; var 2..12: j!; constraint int_pow(i, j, 2187);", ["i=3 j=7"]],
  [
    "var 0..100000000: i!; var 0..100000000: j!; constraint int_times(i, j, 391); constraint int_lt(1, i); constraint int_lt(i, j);",
    ["i=17 j=23"],
  ],
  [
    `var 0..100000000: i!; var 0..100000000: j!; var 0..10000000000000000: p; constraint int_times(i, j, p);
     constraint int_lin_eq([1,1,1], [p,i,j], 3);`,
    ["i=0 j=3", "i=1 j=1", "i=3 j=0"],
  ],
  ["var -4000000000..4000000000: i!; constraint int_times(i, i, i);", ["i=0", "i=1"]],
  ["var -9..9: i!; var 60..9000000000: j; constraint int_pow(i, j, 1);", ["i=-1", "i=1"]],
])("wide operands with a bounded result: %s", (items, expected) => {
  for (const consistency of CONSISTENCIES)
    expect(
      allSolutions(`${items.replaceAll("!", " :: output_var")} solve satisfy;`, { consistency }),
    ).toEqual(expected);
});

function power(base: bigint, exponent: bigint): bigint | undefined {
  if (exponent < 0n && base === 0n) return undefined;
  if (base >= -1n && base <= 1n) return base ** (exponent === 0n ? 0n : 2n - (exponent & 1n));
  return exponent < 0n ? 0n : base ** (exponent > 99n ? 99n : exponent);
}

const SMALL = [-3, -2, -1, 0, 1, 2, 3, 7];
const LARGE = [30, 52, 53, 1000, 2 ** 26, 94906267, 10 ** 8, 2 ** 31, 10 ** 12, 2 ** 50];

test.each([
  ["int_times", (x: bigint, y: bigint) => x * y],
  ["int_pow", power],
])("%s agrees with BigInt, plain, reified and half reified", (name, operation) => {
  forRandomChoices(120, (pick) => {
    const value = (): number =>
      pick(2) ? SMALL[pick(SMALL.length)] : LARGE[pick(LARGE.length)] * (pick(3) ? 1 : -1);
    const values = (): number[] => [...new Set(Array.from({ length: 1 + pick(5) }, value))];
    const [xs, ys] = [values(), values()];
    const isSquare = pick(6) === 5;
    const operands = xs.flatMap((x) => (isSquare ? [x] : ys).map((y) => [x, y]));
    const results = operands.map(([x, y]) => operation(BigInt(x), BigInt(y)));
    const near = results.map((result) => Number(result) + (pick(4) === 3 ? 1 : 0));
    const zs = [...new Set([value(), ...near.filter((z) => Math.abs(z) <= 2 ** 50 && pick(2))])];
    const suffix = ["", "_reif", "_imp"][pick(3)];
    // A wide range whose values only a disjunction picks out cannot be tightened.
    const declare = (id: string, domain: number[]): string =>
      pick(2)
        ? `var {${domain}}: ${id} :: output_var;`
        : `var ${Math.min(...domain)}..${Math.max(...domain)}: ${id} :: output_var;
           ${domain.map((one, at) => `var bool: ${id}${at}; constraint int_eq_reif(${id}, ${one}, ${id}${at});`).join("")}
           constraint bool_clause([${domain.map((_, at) => id + at)}], []);`;
    const text = `${declare("x", xs)} ${isSquare ? "var int: y :: output_var = x;" : declare("y", ys)} ${declare("z", zs)}
      var bool: b :: output_var ${suffix ? "" : "= true"};
      constraint ${name}${suffix}(x, y, z${suffix ? ", b" : ""}); solve satisfy;`;
    const expected = operands.flatMap(([x, y], at) =>
      zs.flatMap((z) => {
        const holds = results[at] === BigInt(z);
        const flags = [true, false].filter((b) =>
          b ? holds : suffix === "_imp" || (suffix !== "" && !holds),
        );
        return flags.map((b) => `b=${b} x=${x} y=${y} z=${z}`);
      }),
    );
    const consistency = CONSISTENCIES[pick(CONSISTENCIES.length)];
    expect(allSolutions(text, { consistency, timeLimitMs: 5000 }), text + consistency).toEqual(
      expected.sort(),
    );
  });
});
