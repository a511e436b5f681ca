// A copy of one diagram without negated edges, children before parents, so that an analysis is a plain loop.
// Copies 0 and 1 are false and true, and the root comes last. Each call of `flatten` replaces it.
import { LIST_BYTES, List, Records } from "../memory/tables.js";
import { spend, tick } from "../memory/work.js";
import { Edge, FALSE, hash, highOf, levelOf, lowOf, TRUE } from "./edge.js";

@unmanaged
export class Copy {
  level: i32;
  low: i32;
  high: i32;
  edge: Edge;
}

const FIRST_SLOTS = 128;
const ABSENT = -1;

export let copies = changetype<Records<Copy>>(0);
export let copyCount = 0;
let allocatedCopies = 0;
/** An open hash table of the copies' positions, at most half full. An empty slot is 0. */
const slots = changetype<List<i32>>(memory.data(LIST_BYTES, 4));
const path = changetype<List<Edge>>(memory.data(LIST_BYTES, 4));

/** Returns the position of the root. Both constants get the level `width`. */
export function flatten(root: Edge, width: i32): i32 {
  copyCount = 2;
  useSlots(FIRST_SLOTS);
  copies[FALSE].level = copies[TRUE].level = width;
  copies[TRUE].low = copies[TRUE].high = TRUE;
  if (root <= TRUE) return root;
  path.length = 0;
  path.push(root);
  while (path.length > 0) {
    const edge = path[path.length - 1];
    const low = positionOf(lowOf(edge));
    const high = low === ABSENT ? ABSENT : positionOf(highOf(edge));
    if (high === ABSENT) {
      path.push(low === ABSENT ? lowOf(edge) : highOf(edge));
      continue;
    }
    spend(1);
    path.length--;
    if (2 * copyCount === slots.length) useSlots(2 * slots.length);
    const copy = copies[copyCount];
    copy.level = levelOf(edge);
    copy.low = low;
    copy.high = high;
    copy.edge = edge;
    slots[slotOf(edge)] = copyCount++;
  }
  return copyCount - 1;
}

/** For JavaScript. */
export function flatCopies(): Records<Copy> {
  return copies;
}

function useSlots(count: i32): void {
  if (count >> 1 > allocatedCopies) {
    copies = copies.grown(allocatedCopies, count >> 1);
    allocatedCopies = count >> 1;
  }
  slots.reserve(count);
  slots.length = count;
  memory.fill(changetype<usize>(slots.items), 0, 4 * count);
  for (let position = 2; position < copyCount; position++) {
    tick(1);
    slots[slotOf(copies[position].edge)] = position;
  }
}

function slotOf(edge: Edge): i32 {
  let slot = <i32>(hash(edge, 0, 0) >>> (clz(slots.length) + 1));
  while (slots[slot] !== 0 && copies[slots[slot]].edge !== edge) slot = (slot + 1) & (slots.length - 1);
  return slot;
}

function positionOf(edge: Edge): i32 {
  return edge <= TRUE ? edge : slots[slotOf(edge)] || ABSENT;
}
