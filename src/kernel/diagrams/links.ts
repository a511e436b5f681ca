// Propagates a constraint on any number of variables, by finding the values of each that the others support.
import { LIST_BYTES, List } from "../memory/tables.js";
import { countPropagations, spend } from "../memory/work.js";
import { Domains, narrow } from "./domains.js";
import { Edge } from "./edge.js";
import { Link } from "./network.js";
import { andExists } from "./quantify.js";

/** By argument, in its local levels. */
const supports = changetype<List<Edge>>(memory.data(LIST_BYTES, 4));

/** Returns false on failure. */
export function runLink(domains: Domains, link: Link): bool {
  supports.reserve(link.arity);
  findSupports(domains, link, link.root, 0, link.arity);
  countPropagations(1);
  spend(3 + 2 * link.arity);
  for (let arg = 0; arg < link.arity; arg++)
    if (!narrow(domains, link.variables[arg], supports[arg])) return false;
  return true;
}

/** `relation` is on the arguments from `from` up to `to`. Removing half of them at a time takes k log k passes, not k². */
function findSupports(domains: Domains, link: Link, relation: Edge, from: i32, to: i32): void {
  if (to - from === 1) {
    supports[from] = relation;
    return;
  }
  const middle = (from + to) >> 1;
  findSupports(
    domains,
    link,
    without(domains, link, relation, middle, to, middle - from === 1),
    from,
    middle,
  );
  findSupports(domains, link, without(domains, link, relation, from, middle, to - middle === 1), middle, to);
}

function without(domains: Domains, link: Link, relation: Edge, from: i32, to: i32, leavesOne: bool): Edge {
  let rest = relation;
  for (let arg = to - 1; arg >= from; arg--) {
    const plan = link.plans[2 * arg + i32(leavesOne && arg === from)];
    rest = andExists(rest, domains.slots[link.variables[arg]].edge, plan);
  }
  return rest;
}
