import fc from "fast-check";
import { expect, test } from "vitest";
import { TRUE } from "../../src/bdd/edge.js";
import { Kernel } from "../../src/bdd/kernel.js";
import { Meter } from "../../src/common/meter.js";
import {
  INTEGER_BOUNDS,
  LENGTH_LEX_BOUNDS,
  LEX_BOUNDS,
  SIZE_BOUNDS,
  SUBSET_BOUNDS,
} from "../../src/kernel/codes.js";
import { compareSets } from "../../src/model/terms/set-orders.js";
import { edgeOf, ROWS, tables, VARIABLES, WIDTH } from "../bdd/truth-tables.js";

/** By row. Level 0 is the largest element. */
const SETS = ROWS.map((row) => VARIABLES.filter((element) => row[WIDTH - 1 - element]));

const between = (compare) => (set, family) =>
  family.some((member) => compare(member, set) <= 0) && family.some((member) => compare(member, set) >= 0);
const inOrder = (order) => between((a, b) => compareSets(a, b, order));
const bySize = between((a, b) => a.length - b.length);
const bySubsets = (set, family) =>
  VARIABLES.every((element) => family.some((member) => member.includes(element) === set.includes(element)));

test.each([
  ["subset", SUBSET_BOUNDS, [bySubsets]],
  ["size", SIZE_BOUNDS, [bySubsets, bySize]],
  ["lex", LEX_BOUNDS, [bySubsets, bySize, inOrder("colex")]],
  ["length-lex", LENGTH_LEX_BOUNDS, [bySubsets, inOrder("length-lex")]],
  ["integer", INTEGER_BOUNDS, [inOrder("colex")]],
])("%s bounds keep what their definition does", (_name, kind, bounds) => {
  const kernel = new Kernel(new Meter());
  const { exports } = kernel;
  const network = exports.newNetwork(1);
  exports.describeVariable(network, 0, WIDTH, exports.newProjection(kind, WIDTH, TRUE));
  const domains = exports.newDomains(network, false, false);
  const few = fc
    .subarray([...ROWS.keys()], { maxLength: 3 })
    .map((rows) => ROWS.map((_, row) => rows.includes(row)));
  fc.assert(
    fc.property(fc.oneof(tables, few), (table) => {
      const family = SETS.filter((_, row) => table[row]);
      exports.change(domains, 0, TRUE);
      expect(exports.narrow(domains, 0, edgeOf(kernel, table))).toBe(Number(family.length > 0));
      const widened = SETS.map((set) => bounds.every((keeps) => keeps(set, family)));
      if (family.length > 0) expect(exports.domainOf(domains, 0)).toBe(edgeOf(kernel, widened));
    }),
    { seed: 1, numRuns: 1500 },
  );
});
