import type { Flat } from "../bdd/flat.js";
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
