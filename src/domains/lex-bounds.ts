import type { Flat } from "../bdd/flat.js";
import type { Code } from "./code.js";

export type End = "min" | "max";

/** The first or last member of a non-empty domain, in colex order. */
export function lexBound({ width, root, levels, lows, highs }: Flat, end: End): Code {
  const [preferred, other, bit] = end === "min" ? [lows, highs, -1] : [highs, lows, 1];
  const code = new Int8Array(width).fill(bit);
  for (let node = root; node > 1; node = preferred[node] || other[node]) {
    if (preferred[node] === 0) code[levels[node]] = -bit;
  }
  return code;
}
