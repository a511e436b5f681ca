// Propagates a constraint on any number of variables, by finding the values of each that the others support.
import { LIST_BYTES, List } from "../memory/tables.js";
import { countPropagations, spend } from "../memory/work.js";
import { Domains, narrow } from "./domains.js";
import { Edge } from "./edge.js";
import { Link } from "./network.js";
import { andExists } from "./quantify.js";

/** The arguments, with the open ones first; and in that order, their supported values in local levels. */
const args = changetype<List<i32>>(memory.data(LIST_BYTES, 4));
const supports = changetype<List<Edge>>(memory.data(LIST_BYTES, 4));

/** Returns false on failure. */
export function runLink(domains: Domains, link: Link): bool {
  const arity = link.arity;
  args.reserve(arity);
  supports.reserve(arity);
  let open = 0;
  for (let arg = 0, fixed = 0; arg < arity; arg++) {
    if (domains.slots[link.variables[arg]].openLevels > 0) args[open++] = arg;
    else args[arity - ++fixed] = arg;
  }
  // A fixed argument has support if any other has, and removing it first makes every later pass smaller.
  open = max(open, 1);
  findSupports(domains, link, without(domains, link, link.root, open, arity, open === 1), 0, open);
  countPropagations(1);
  spend(3 + 2 * arity);
  for (let at = 0; at < open; at++)
    if (!narrow(domains, link.variables[args[at]], supports[at])) return false;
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
  for (let at = to - 1; at >= from; at--) {
    const plan = link.plans[2 * args[at] + i32(leavesOne && at === from)];
    rest = andExists(rest, domains.slots[link.variables[args[at]]].edge, plan);
  }
  return rest;
}
