import { expect, test } from "vitest";
import { range } from "../../../src/index.js";
import { answerTo, UNKNOWN } from "../fzn.js";

const N = 5000;
const NAMES = range(1, N).map((at) => `x${at}`);
const fileWith = (constraint: string): string =>
  `${NAMES.map((name) => `var 1..${N}: ${name};`).join("")} array [1..${N}] of var int: x = [${NAMES}];
   constraint ${constraint}; solve satisfy;`;

test.each([
  "fano_inverse(x, x, 1, 1)",
  "fano_circuit(x, 1)",
  `fzn_global_cardinality(x, [${range(1, N)}], x)`,
])("a time limit ends the building of quadratic global %#", (constraint) => {
  expect(answerTo(fileWith(constraint), { timeLimitMs: 100 }).ending).toBe(UNKNOWN);
});
