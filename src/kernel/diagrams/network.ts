// A problem compiled for domains held as diagrams. It has no search state, so several searches can share it.
import { make } from "../memory/heap.js";
import { LIST_BYTES, List, Records, Table } from "../memory/tables.js";
import { Edge } from "./edge.js";
import { Projection } from "./projections.js";
import { Quantification } from "./quantify.js";

const GROUPS_TO_SEARCH = 16;

/** Where the targets of a group lie, in the order of variables. */
export const UPWARDS = 1;
export const DOWNWARDS = 2;
export const BOTH_WAYS = 3;

/** A constraint whose template is walked together with its variables' domains. */
@unmanaged
export class Link {
  root: Edge;
  arity: i32;
  variables: Table<i32>;
  /** Two for each argument: one removes it, and the next also moves the one argument left to its local levels. */
  plans: Table<Quantification>;
}

/** All binary constraints of one shape from one variable. One image of its domain serves every target. */
@unmanaged
export class ImageGroup {
  /** Where a search keeps the image that the targets have already met. */
  slot: i32;
  relation: Edge;
  plan: Quantification;
  /** The sizes that every target is declared to have, as a domain. */
  sizes: Edge;
  targets: List<i32>;
  direction: i32;
}

@unmanaged
export class Variable {
  width: i32;
  /** Null at the `domain` level. */
  projection: Projection | null;
  groups: List<ImageGroup>;
  links: List<i32>;
  /** With a projection: the slots of the groups that it is a target of. */
  images: List<i32>;
}

@unmanaged
export class Network {
  variableCount: i32;
  /** One for each variable, and then one for each image group. */
  slotCount: i32;
  variables: Records<Variable>;
  links: List<Link>;
}

/** Shared by all variables that have nothing to put in it. */
const EMPTY = memory.data(LIST_BYTES, 4);

function withItem<T>(list: List<T>, item: T): List<T> {
  const own = changetype<usize>(list) === EMPTY ? make<List<T>>() : list;
  own.push(item);
  return own;
}

export function newNetwork(variableCount: i32): Network {
  const network = make<Network>();
  network.variableCount = network.slotCount = variableCount;
  network.variables = Records.make<Variable>(variableCount);
  network.links = make<List<Link>>();
  return network;
}

export function describeVariable(
  network: Network,
  index: i32,
  width: i32,
  projection: Projection | null,
): void {
  const variable = network.variables[index];
  variable.width = width;
  variable.projection = projection;
  variable.groups = changetype<List<ImageGroup>>(EMPTY);
  variable.links = variable.images = changetype<List<i32>>(EMPTY);
}

/** Links are numbered as they are added. */
export function addLink(
  network: Network,
  root: Edge,
  arity: i32,
  variables: Table<i32>,
  plans: Table<Quantification>,
): void {
  const link = make<Link>();
  link.root = root;
  link.arity = arity;
  link.variables = variables;
  link.plans = plans;
  for (let arg = 0; arg < arity; arg++) {
    const variable = network.variables[variables[arg]];
    variable.links = withItem(variable.links, network.links.length);
  }
  network.links.push(link);
}

export function addToGroup(
  network: Network,
  source: i32,
  target: i32,
  relation: Edge,
  plan: Quantification,
  sizes: Edge,
): void {
  const group = groupFor(network, network.variables[source], relation, plan, sizes);
  group.targets.push(target);
  group.direction |= target > source ? UPWARDS : DOWNWARDS;
  const variable = network.variables[target];
  if (variable.projection) variable.images = withItem(variable.images, group.slot);
}

function groupFor(
  network: Network,
  source: Variable,
  relation: Edge,
  plan: Quantification,
  sizes: Edge,
): ImageGroup {
  const groups = source.groups;
  // Constraints of one shape are mostly posted together, so a short look back finds their image group.
  for (let at = groups.length - 1; at >= max(0, groups.length - GROUPS_TO_SEARCH); at--) {
    const known = groups[at];
    if (known.relation === relation && known.plan === plan && known.sizes === sizes) return known;
  }
  const group = make<ImageGroup>();
  group.slot = network.slotCount++;
  group.relation = relation;
  group.plan = plan;
  group.sizes = sizes;
  group.targets = make<List<i32>>();
  source.groups = withItem(groups, group);
  return group;
}
