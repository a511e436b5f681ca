import { BYTES } from "../common/meter.js";
import { type Edge, FALSE, TRUE } from "./edge.js";
import { ABANDON, type Kernel } from "./kernel.js";

/** One term of a sum: `values[i]` for the first of `conditions` that holds, else the last value. */
export interface Summand {
  readonly conditions: readonly Edge[];
  readonly values: readonly number[];
}

/**
 * "min ≤ the sum ≤ max", built as an automaton whose state is the sum so far: one pass down finds the
 * states that are still undecided, and one pass up makes their nodes. It costs one step for each
 * transition if the summands are given from the top level down and do not overlap.
 */
export function sumWithin(kernel: Kernel, summands: readonly Summand[], min: number, max: number): Edge {
  const count = summands.length;
  const leastFrom = new Float64Array(count + 1);
  const mostFrom = new Float64Array(count + 1);
  let reach = 0;
  for (let at = count - 1; at >= 0; at--) {
    kernel.meter.borrow(BYTES.object);
    const least = summands[at].values.reduce((a, b) => Math.min(a, b));
    const most = summands[at].values.reduce((a, b) => Math.max(a, b));
    leastFrom[at] = leastFrom[at + 1] + least;
    mostFrom[at] = mostFrom[at + 1] + most;
    reach += Math.max(-least, most);
  }
  if (!Number.isSafeInteger(reach)) throw ABANDON;

  const verdict = (at: number, sum: number): Edge | undefined => {
    if (sum + leastFrom[at] > max || sum + mostFrom[at] < min) return FALSE;
    return sum + leastFrom[at] >= min && sum + mostFrom[at] <= max ? TRUE : undefined;
  };

  const open: number[][] = [verdict(0, 0) === undefined ? [0] : []];
  for (let at = 0; at < count; at++) {
    const { values } = summands[at];
    const next = new Set<number>();
    for (const sum of open[at]) {
      kernel.charge(values.length);
      for (const value of values) if (verdict(at + 1, sum + value) === undefined) next.add(sum + value);
    }
    kernel.meter.borrow(BYTES.item * next.size);
    open.push([...next]);
  }

  let below = new Map<number, Edge>();
  const edgeAt = (at: number, sum: number): Edge => verdict(at, sum) ?? (below.get(sum) as Edge);
  for (let at = count - 1; at >= 0; at--) {
    const { conditions, values } = summands[at];
    const layer = new Map<number, Edge>();
    kernel.meter.tick(4);
    for (const sum of open[at]) {
      kernel.meter.tick();
      let edge = edgeAt(at + 1, sum + values[conditions.length]);
      for (let option = conditions.length - 1; option >= 0; option--) {
        edge = kernel.ite(conditions[option], edgeAt(at + 1, sum + values[option]), edge);
      }
      layer.set(sum, edge);
    }
    below = layer;
  }
  return edgeAt(0, 0);
}
