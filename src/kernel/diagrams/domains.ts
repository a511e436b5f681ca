// The state of one search: a diagram for each variable, what is due to run, and the trail that restores it all.
import { NONE } from "../codes.js";
import { make } from "../memory/heap.js";
import { List, Records } from "../memory/tables.js";
import { accrue, tick } from "../memory/work.js";
import { and } from "./apply.js";
import { Edge, FALSE, highOf, levelOf, lowOf, TRUE } from "./edge.js";
import { BOTH_WAYS, DOWNWARDS, Network, UPWARDS } from "./network.js";
import { mark } from "./nodes.js";
import { narrowed } from "./projections.js";
import { SweepList, WorkList } from "./work-lists.js";

/** Of a variable. That of an image group has only `edge`. */
@unmanaged
export class Slot {
  edge: Edge;
  /** The levels from the first undecided one down. 0 if the variable is fixed. */
  openLevels: i32;
  /** The images that it has yet to meet. */
  pending: Edge;
  /** Has the bit `1 << direction` set if such groups have yet to see its domain. */
  unsent: i32;
}

export const ALL_GROUPS = (1 << UPWARDS) | (1 << DOWNWARDS) | (1 << BOTH_WAYS);

@unmanaged
export class Domains {
  network: Network;
  /** Forward checking: only fixed variables send images. That is weaker, and far cheaper while domains are large. */
  checksForward: bool;
  slots: Records<Slot>;
  /** Three integers for each change: the slot, and its `edge` and `openLevels` before. */
  trail: List<i32>;
  levelStarts: List<i32>;

  /** Variables whose image groups are due. Fixed ones go first: their images are cheapest and prune most. */
  fixedSources: WorkList;
  /** The others are taken in sweeps, up and then down, so that a change runs along a chain of ordered variables at once. */
  rising: SweepList;
  falling: SweepList;
  direction: i32;
  position: i32;
  dueLinks: WorkList;
  runningSource: i32;
  runningLink: i32;
  lastLink: i32;
  /** For JavaScript, if it asks: the variables whose domains have changed. */
  changed: WorkList | null;
}

/** Once the network is complete. Each variable must then be given its domain by `change`. */
export function newDomains(network: Network, checksForward: bool, reportsChanges: bool): Domains {
  const domains = make<Domains>();
  domains.network = network;
  domains.checksForward = checksForward;
  domains.slots = Records.make<Slot>(network.slotCount);
  for (let slot = 0; slot < network.slotCount; slot++)
    domains.slots[slot].edge = domains.slots[slot].pending = TRUE;
  domains.trail = make<List<i32>>();
  domains.levelStarts = make<List<i32>>();
  domains.fixedSources = WorkList.make(network.variableCount);
  domains.rising = SweepList.make(network.variableCount);
  domains.falling = SweepList.make(network.variableCount);
  domains.dueLinks = WorkList.make(network.links.length);
  domains.runningSource = domains.runningLink = domains.lastLink = NONE;
  startSweep(domains, UPWARDS);
  if (reportsChanges) domains.changed = WorkList.make(network.variableCount);
  return domains;
}

export function domainOf(domains: Domains, variable: i32): Edge {
  return domains.slots[variable].edge;
}

export function openLevelsOf(domains: Domains, variable: i32): i32 {
  return domains.slots[variable].openLevels;
}

export function takeChanged(domains: Domains): i32 {
  const changed = domains.changed;
  return changed && changed.size > 0 ? changed.take() : NONE;
}

export function markDomains(domains: Domains): void {
  tick(domains.network.slotCount);
  for (let slot = 0; slot < domains.network.slotCount; slot++) {
    mark(domains.slots[slot].edge);
    mark(domains.slots[slot].pending);
  }
  for (let at = 1; at < domains.trail.length; at += 3) mark(domains.trail[at]);
}

export function pushLevel(domains: Domains): void {
  domains.levelStarts.push(domains.trail.length);
  startSweep(domains, UPWARDS);
}

export function popLevel(domains: Domains): void {
  const trail = domains.trail;
  const slots = domains.slots;
  const start = domains.levelStarts.pop();
  for (let at = trail.length - 3; at >= start; at -= 3) {
    const slot = slots[trail[at]];
    slot.edge = trail[at + 1];
    slot.openLevels = trail[at + 2];
  }
  trail.length = start;
  while (domains.fixedSources.size > 0) slots[domains.fixedSources.take()].unsent = 0;
  forget(slots, domains.rising);
  forget(slots, domains.falling);
  domains.dueLinks.clear();
  startSweep(domains, UPWARDS);
  const changed = domains.changed;
  if (changed) changed.clear();
}

function forget(slots: Records<Slot>, sources: SweepList): void {
  for (let source = sources.takeFrom(0); source !== NONE; source = sources.takeFrom(source)) {
    slots[source].unsent = 0;
    slots[source].pending = TRUE;
  }
}

export function startSweep(domains: Domains, direction: i32): void {
  domains.direction = direction;
  domains.position = direction === UPWARDS ? 0 : i32.MAX_VALUE;
}

export function addOpenSource(domains: Domains, source: i32): void {
  domains.rising.add(source);
  domains.falling.add(source);
}

export function setSlot(domains: Domains, index: i32, edge: Edge): void {
  const slot = domains.slots[index];
  if (domains.levelStarts.length > 0) {
    const trail = domains.trail;
    const length = trail.length;
    if (length + 3 > trail.capacity) trail.reserve(length + 3);
    trail[length] = index;
    trail[length + 1] = slot.edge;
    trail[length + 2] = slot.openLevels;
    trail.length = length + 3;
  }
  slot.edge = edge;
}

/** Keeps the allowed values, widened to what the level can hold. Returns false if there are none. */
export function narrow(domains: Domains, variable: i32, allowed: Edge): bool {
  const before = domains.slots[variable].edge;
  const projection = domains.network.variables[variable].projection;
  const after = projection ? narrowed(projection, before, allowed) : and(before, allowed);
  if (after === FALSE) return false;
  if (after !== before) change(domains, variable, after);
  return true;
}

/** `domain` is not empty. */
export function change(domains: Domains, index: i32, domain: Edge): void {
  const variable = domains.network.variables[index];
  const slot = domains.slots[index];
  setSlot(domains, index, domain);
  let level = 0;
  for (let edge = domain; levelOf(edge) === level && min(lowOf(edge), highOf(edge)) === FALSE; level++)
    edge = lowOf(edge) | highOf(edge);
  accrue(level >> 3);
  slot.openLevels = variable.width - level;

  if (variable.groups.length > 0 && (slot.openLevels === 0 || !domains.checksForward)) {
    slot.unsent = ALL_GROUPS;
    if (index !== domains.runningSource) {
      if (slot.openLevels === 0) domains.fixedSources.add(index);
      else addOpenSource(domains, index);
    }
  }
  const links = variable.links;
  // A link leaves its own variables at its fixpoint.
  for (let at = 0; at < links.length; at++)
    if (links[at] !== domains.runningLink) domains.dueLinks.add(links[at]);
  const changed = domains.changed;
  if (changed) changed.add(index);
}
