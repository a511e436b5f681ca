import { type Edge, FALSE, TRUE } from "../../bdd/edge.js";
import type { Flat } from "../../bdd/flat.js";
import { Kernel } from "../../bdd/kernel.js";
import { Meter } from "../../common/meter.js";
import { sizeBounds } from "../../domains/cardinality-bounds.js";
import { outermostCode, sizeInterval } from "../../domains/columns.js";
import { decodeSet, IntegerEncoding } from "../../domains/encoding.js";

import { subsetBounds } from "../../domains/subset-bounds.js";
import type { Value, Variable } from "../../model/terms/terms.js";

const WORK_TO_MATCH_SIZES = 200_000;

/**
 * A value that is in `kept` and not in `removed`, if there is one. It is of a size that `like` has where
 * that can be done, since a set of the wrong size shows little. If `removed` has decided the element of rank
 * `branchedOn` and `kept` has not, the value goes against that, which shows why only one must branch on it.
 */
export function witnessOf(
  variable: Variable,
  kept: Flat,
  removed: Flat | undefined,
  like: Flat,
  branchedOn: number | undefined,
): Value | undefined {
  const kernel = new Kernel(new Meter());
  const { width } = kept;
  let allowed = removed ? rebuild(kernel, removed) : FALSE;
  if (removed && variable.op === "setVar" && branchedOn !== undefined) {
    const level = width - 1 - branchedOn;
    const known = subsetBounds(removed)[level];
    if (known !== 0) allowed = kernel.node(level, FALSE, TRUE) ^ (known > 0 ? 0 : 1);
  }
  const difference = kernel.and(rebuild(kernel, kept), allowed ^ 1);
  if (difference === FALSE) return undefined;
  const leastOf = (edge: Edge): Int8Array => outermostCode(kernel, edge, width, "min");
  if (variable.op === "intVar") return new IntegerEncoding(variable).decode(leastOf(difference));
  const { min, max } = sizeBounds(like);
  const fitting = kernel.attempt(WORK_TO_MATCH_SIZES, () =>
    kernel.and(difference, sizeInterval(kernel, width, min, max)),
  );
  return decodeSet(leastOf(fitting || difference), variable.universe);
}

function rebuild(kernel: Kernel, { root, levels, lows, highs }: Flat): Edge {
  const edges: Edge[] = [FALSE, TRUE];
  for (let node = 2; node < levels.length; node++)
    edges.push(kernel.node(levels[node], edges[lows[node]], edges[highs[node]]));
  return edges[root];
}
