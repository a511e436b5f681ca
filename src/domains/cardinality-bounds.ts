import type { Flat } from "../bdd/flat.js";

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
