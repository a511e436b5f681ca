import type { Flat } from "../bdd/flat.js";
import { groupBy } from "../common/lists.js";
import type { Code } from "./code.js";
import type { End } from "./lex-bounds.js";

/**
 * The first or last member of a non-empty domain, in length-lex order. The first has the fewest ones, and the last the
 * fewest zeros. Of such paths, each pays at the deepest levels that it can, so the choice is made from the bottom up.
 */
export function lengthLexBound({ width, root, levels, lows, highs }: Flat, end: End): Code {
  const [free, paid, freeBit] = end === "min" ? [lows, highs, -1] : [highs, lows, 1];
  const costs = [Infinity, 0];
  for (let node = 2; node < levels.length; node++)
    costs.push(Math.min(costs[free[node]], costs[paid[node]] + 1));
  const cheapest = (node: number, pays: boolean): number => {
    const child = (pays ? paid : free)[node];
    return costs[child] + Number(pays) === costs[node] ? child : 0;
  };
  const reached = new Set([root]);
  for (const node of reached) if (node > 1) reached.add(cheapest(node, true)).add(cheapest(node, false));
  const code = new Int8Array(width).fill(freeBit);
  // The nodes that lead to all that was chosen.
  let leading = new Set([1]);
  for (const [level, nodes] of [...groupBy(reached, (node) => levels[node])].sort(([a], [b]) => b - a)) {
    if (level === width) continue;
    const paying = nodes.filter((node) => leading.has(cheapest(node, true)));
    if (paying.length > 0) [leading, code[level]] = [new Set(paying), -freeBit];
    else for (const node of nodes) if (leading.has(cheapest(node, false))) leading.add(node);
  }
  return code;
}
