import type { Edge } from "../bdd/edge.js";
import type { Flat } from "../bdd/flat.js";
import type { Kernel } from "../bdd/kernel.js";
import { type Summand, sumWithin } from "../bdd/weighted-sum.js";
import type { Code } from "./code.js";

/** The least and greatest size in a non-empty domain. */
export function sizeBounds({ width, root, levels, lows, highs }: Flat): { min: number; max: number } {
  const fewestOnes = [width + 1, 0];
  const fewestZeros = [width + 1, 0];
  for (let node = 2; node < levels.length; node++) {
    fewestOnes.push(Math.min(fewestOnes[lows[node]], fewestOnes[highs[node]] + 1));
    fewestZeros.push(Math.min(fewestZeros[lows[node]] + 1, fewestZeros[highs[node]]));
  }
  return { min: fewestOnes[root], max: width - fewestZeros[root] };
}

/**
 * The sets whose size lies in an interval, right wherever the subset bounds hold. Counting only the
 * undecided elements costs nothing when those bounds already imply the interval.
 */
export function sizeInterval(kernel: Kernel, bounds: Code, min: number, max: number): Edge {
  const values = [1, 0];
  const undecided: Summand[] = [];
  let included = 0;
  for (const [level, bit] of bounds.entries()) {
    if (bit === 0) undecided.push({ conditions: [kernel.variable(level)], values });
    else if (bit > 0) included++;
  }
  return sumWithin(kernel, undecided, min - included, max - included);
}
