import { and } from "../bdd/apply.js";
import { type Edge, FALSE, TRUE } from "../bdd/edge.js";
import type { Flat } from "../bdd/flat.js";
import type { Kernel } from "../bdd/kernel.js";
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

/** All codes from `min` to `max` in colex order. */
export function lexInterval(kernel: Kernel, min: Code, max: Code): Edge {
  let atLeast: Edge = TRUE;
  let atMost: Edge = TRUE;
  for (let level = min.length - 1; level >= 0; level--) {
    kernel.step();
    atLeast = min[level] > 0 ? kernel.node(level, FALSE, atLeast) : kernel.node(level, atLeast, TRUE);
    atMost = max[level] > 0 ? kernel.node(level, TRUE, atMost) : kernel.node(level, atMost, FALSE);
  }
  return and(kernel, atLeast, atMost);
}
