// Propagates binary constraints, by sending images of a variable's domain to its neighbours.

import { List } from "../memory/tables.js";
import { countPropagations, spend } from "../memory/work.js";
import { and, simplify } from "./apply.js";
import { ALL_GROUPS, addOpenSource, Domains, narrow, Slot, setSlot } from "./domains.js";
import { Edge, TRUE, UNKNOWN } from "./edge.js";
import { BOTH_WAYS, UPWARDS } from "./network.js";
import { imageOf } from "./quantify.js";

/**
 * In a sweep, an open domain is sent only ahead. What lies behind waits for the sweep back, by when the domain
 * has often shrunk again, or the node has failed. Returns false on failure.
 */
export function runSource(domains: Domains, source: i32): bool {
  const slot = domains.slots[source];
  const variable = domains.network.variables[source];
  if (slot.pending !== TRUE) {
    const isConsistent = narrow(domains, source, slot.pending);
    slot.pending = TRUE;
    if (!isConsistent) return false;
  }
  if (slot.unsent === 0) return true;
  if (slot.unsent === ALL_GROUPS && !meetImagesAgain(domains, source, variable.images)) return false;
  const ahead = (1 << domains.direction) | (1 << BOTH_WAYS);
  const due = slot.openLevels === 0 ? slot.unsent : slot.unsent & ahead;
  for (let at = 0; at < variable.groups.length; at++) {
    const group = variable.groups[at];
    if ((due & (1 << group.direction)) === 0) continue;
    const targets = group.targets;
    let first = 0;
    while (first < targets.length && isSettled(domains.slots[targets[first]])) first++;
    if (first === targets.length) continue;
    spend(2);
    // Without the count of elements, which every target obeys, an image ends long before its last level.
    const image = simplify(imageOf(group.relation, slot.edge, group.plan), group.sizes);
    if (image === domains.slots[group.slot].edge) continue;
    countPropagations(targets.length - first);
    spend(2 + targets.length - first);
    if (!variable.projection) sendLater(domains, image, targets, first);
    else if (!sendNow(domains, image, targets, first)) return false;
    setSlot(domains, group.slot, image);
  }
  slot.unsent &= ~due;
  if (slot.unsent !== 0) (domains.direction === UPWARDS ? domains.falling : domains.rising).add(source);
  return true;
}

/** A fixed target whose own image groups have run has left nothing to the others but to meet its image. */
function isSettled(target: Slot): bool {
  return (target.openLevels | target.unsent) === 0;
}

/** A projection lets values back in that an image ruled out, so each image can prune again once the domain has shrunk. */
function meetImagesAgain(domains: Domains, variable: i32, images: List<i32>): bool {
  const slot = domains.slots[variable];
  let previous: Edge = TRUE;
  for (let at = 0, unchanged = 0; unchanged < images.length; unchanged++) {
    const image = domains.slots[images[at]].edge;
    at = at + 1 === images.length ? 0 : at + 1;
    if (image === TRUE || image === previous) continue;
    previous = image;
    spend(1);
    const before = slot.edge;
    if (!narrow(domains, variable, image)) return false;
    if (slot.edge !== before) unchanged = 0;
  }
  return true;
}

function sendNow(domains: Domains, image: Edge, targets: List<i32>, first: i32): bool {
  for (let at = first; at < targets.length; at++) {
    const target = targets[at];
    if (!isSettled(domains.slots[target]) && !narrow(domains, target, image)) return false;
  }
  return true;
}

/**
 * Images are small and alike, while domains are large and all different. So images
 * are first conjoined with one another, which targets can share, and meet each domain once in a sweep.
 */
function sendLater(domains: Domains, image: Edge, targets: List<i32>, first: i32): void {
  let before: Edge = UNKNOWN;
  let after: Edge = UNKNOWN;
  for (let at = first; at < targets.length; at++) {
    const target = domains.slots[targets[at]];
    if (isSettled(target)) continue;
    if (target.pending !== before) {
      before = target.pending;
      after = and(before, image);
    }
    if (after === before) continue;
    target.pending = after;
    addOpenSource(domains, targets[at]);
  }
}
