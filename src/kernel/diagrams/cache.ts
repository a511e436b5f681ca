// The results of recent operations, direct-mapped.
import { free } from "../memory/heap.js";
import { Records } from "../memory/tables.js";
import { Edge, hash, UNKNOWN } from "./edge.js";

/** An operation on two edges has its tag as the third key. Tags are negative, so none equals an edge. */
export const AND_TAG = -1;
export const SIMPLIFY_TAG = -2;

/** Up to here there is an entry for each node. Past it, lookups leave the processor's cache, so there is one for every eight. */
const MAX_DENSE_ENTRIES = 1 << 18;
const MAX_ENTRIES = 1 << 21;

@unmanaged
class Entry {
  a: i32;
  b: i32;
  c: i32;
  result: Edge;
}

let entries = changetype<Records<Entry>>(0);
let count = 0;
let shift = 0;
let lastTag = SIMPLIFY_TAG;

export function newTag(): i32 {
  return --lastTag;
}

export function cached(a: i32, b: i32, c: i32): Edge {
  const entry = entries[hash(a, b, c) >>> shift];
  return ((entry.a ^ a) | (entry.b ^ b) | (entry.c ^ c)) === 0 ? entry.result : UNKNOWN;
}

export function remember(a: i32, b: i32, c: i32, result: Edge): void {
  const entry = entries[hash(a, b, c) >>> shift];
  entry.a = a;
  entry.b = b;
  entry.c = c;
  entry.result = result;
}

export function clearCache(): void {
  memory.fill(changetype<usize>(entries), 0, count * offsetof<Entry>());
}

/** A larger cache starts empty: carrying the entries over costs more than finding them again. */
export function fitCacheTo(nodes: i32): void {
  const wanted = max(min(nodes, MAX_DENSE_ENTRIES), min(nodes >> 3, MAX_ENTRIES));
  if (wanted <= count) return;
  const larger = Records.make<Entry>(wanted);
  if (count > 0) free(changetype<usize>(entries), count * offsetof<Entry>());
  entries = larger;
  count = wanted;
  shift = clz(wanted) + 1;
}
