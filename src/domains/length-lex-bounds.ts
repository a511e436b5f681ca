import { and, ite } from "../bdd/apply.js";
import { type Edge, FALSE, TRUE } from "../bdd/edge.js";
import type { Flat } from "../bdd/flat.js";
import type { Kernel } from "../bdd/kernel.js";
import { sizeInterval } from "./cardinality-bounds.js";
import type { Code } from "./code.js";
import type { End } from "./lex-bounds.js";

/**
 * The first or last member of a non-empty domain, in length-lex order. That order is the order of total
 * weight when level i weighs 2^width - 2^i, so the first member is the path whose ones weigh least, and
 * the last is the path whose zeros do.
 */
export function lengthLexBound({ width, root, levels, lows, highs }: Flat, end: End): Code {
  const [free, paid, freeBit] = end === "min" ? [lows, highs, -1] : [highs, lows, 1];
  const full = 1n << BigInt(width);
  const costs = [full * BigInt(width + 1), 0n];
  const pays = [false, false];
  for (let node = 2; node < levels.length; node++) {
    const paying = costs[paid[node]] + full - (1n << BigInt(levels[node]));
    pays.push(paying < costs[free[node]]);
    costs.push(pays[node] ? paying : costs[free[node]]);
  }
  const code = new Int8Array(width).fill(freeBit);
  for (let node = root; node > 1; node = pays[node] ? paid[node] : free[node]) {
    if (pays[node]) code[levels[node]] = -freeBit;
  }
  return code;
}

/** All codes from `min` to `max` in length-lex order, right wherever the subset bounds hold. */
export function lengthLexInterval(kernel: Kernel, bounds: Code, min: Code, max: Code): Edge {
  const least = sizeOf(min);
  const most = sizeOf(max);
  const atLeast = ite(kernel, sizeInterval(kernel, bounds, least, least), follows(kernel, min, true), TRUE);
  const atMost = ite(kernel, sizeInterval(kernel, bounds, most, most), follows(kernel, max, false) ^ 1, TRUE);
  return and(kernel, sizeInterval(kernel, bounds, least, most), and(kernel, atLeast, atMost));
}

function sizeOf(code: Code): number {
  return code.reduce((size, bit) => (bit > 0 ? size + 1 : size), 0);
}

/** The codes whose smallest difference from `code` is an element that they lack. */
function follows(kernel: Kernel, code: Code, orEqual: boolean): Edge {
  // The verdict of the levels above stands unless a lower level overturns it.
  let ifFollowing: Edge = TRUE;
  let ifPreceding: Edge = FALSE;
  for (let level = code.length - 1; level >= 0; level--) {
    const decides = kernel.node(level, ifFollowing, ifPreceding);
    if (code[level] > 0) ifPreceding = decides;
    else ifFollowing = decides;
  }
  return orEqual ? ifFollowing : ifPreceding;
}
