import type { Flat } from "./flat.js";

/** A satisfying assignment, by level, whose true variables weigh least. The function must not be false. */
export function lightestIn({ root, levels, lows, highs }: Flat, weights: readonly number[]): boolean[] {
  // Costs are counted from the best value of each variable alone, which a skipped level then takes for free.
  const values = weights.map((weight) => weight < 0);
  const costs = [Infinity, 0];
  const viaLow = (node: number): number => costs[lows[node]] + Math.max(0, -weights[levels[node]]);
  const viaHigh = (node: number): number => costs[highs[node]] + Math.max(0, weights[levels[node]]);
  for (let node = 2; node < levels.length; node++) costs.push(Math.min(viaLow(node), viaHigh(node)));
  for (let node = root; node > 1; node = values[levels[node]] ? highs[node] : lows[node])
    values[levels[node]] = lows[node] === 0 || viaHigh(node) < viaLow(node);
  return values;
}
