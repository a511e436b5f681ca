import type { Edge } from "../../bdd/edge.js";
import type { Kernel } from "../../bdd/kernel.js";
import { andExists } from "../../bdd/quantify.js";
import type { Layout } from "./layout.js";
import type { Template } from "./templates.js";

/**
 * Writes to `supports`, for each of two or more arguments, the values that the other arguments' domains
 * support, in local levels. Removing half of the arguments at a time takes k log k passes, not k².
 */
export function findSupports(
  kernel: Kernel,
  { root, layout }: Template,
  domains: readonly Edge[],
  supports: Edge[],
): void {
  const split = (relation: Edge, from: number, to: number): void => {
    if (to - from === 1) {
      supports[from] = relation;
      return;
    }
    const middle = (from + to) >> 1;
    split(removeArguments(kernel, layout, relation, domains, middle, to, middle - from === 1), from, middle);
    split(removeArguments(kernel, layout, relation, domains, from, middle, to - middle === 1), middle, to);
  };
  split(root, 0, domains.length);
}

function removeArguments(
  kernel: Kernel,
  layout: Layout,
  relation: Edge,
  domains: readonly Edge[],
  from: number,
  to: number,
  leavesOne: boolean,
): Edge {
  let rest = relation;
  for (let arg = to - 1; arg >= from; arg--) {
    rest = andExists(
      kernel,
      rest,
      domains[arg],
      layout.plan(kernel, arg, leavesOne && arg === from ? "image" : "remove"),
    );
  }
  return rest;
}
