// Bits in a heap, the most active in recent conflicts on top.
import { NONE } from "../codes.js";
import { LIST_BYTES, List } from "../memory/tables.js";
import { accrue, tick } from "../memory/work.js";
import { bitCount, bits, values } from "./bits.js";

const MAX_SCORE: f64 = 1e100;

/** By bit, for those that it knows. */
const scores = changetype<List<f64>>(memory.data(LIST_BYTES, 4));
const heap = changetype<List<i32>>(memory.data(LIST_BYTES, 4));
let increment: f64 = 1;

/** Takes in the next bit. Its score orders it until conflicts do, and is below 1. */
export function addScore(score: f64): void {
  const bit = scores.length;
  tick(1);
  scores.push(score);
  heap.reserve(scores.length);
  rise(bit, heap.length++);
}

/** Call before any of those below, if bits may have been added. */
export function takeInNewBits(): void {
  while (scores.length < bitCount) addScore(0);
}

export function reinsert(bit: i32): void {
  if (bits[bit].place === NONE) rise(bit, heap.length++);
}

export function bump(bit: i32): void {
  scores[bit] += increment;
  if (bits[bit].place !== NONE) rise(bit, bits[bit].place);
}

/** Makes all earlier bumps count for `factor` times as much as later ones. */
export function decay(factor: f64): void {
  increment /= factor;
  if (increment < MAX_SCORE) return;
  for (let bit = 0; bit < scores.length; bit++) scores[bit] /= MAX_SCORE;
  increment /= MAX_SCORE;
}

/** The most active open bit, or `NONE`. Assigned bits leave the heap. */
export function mostActiveBit(): i32 {
  takeInNewBits();
  while (heap.length > 0 && values[2 * heap[0]] !== 0) {
    bits[heap[0]].place = NONE;
    const last = heap.pop();
    if (heap.length > 0) sink(last);
    accrue(2);
    tick(1);
  }
  return heap.length > 0 ? heap[0] : NONE;
}

function sink(bit: i32): void {
  const items = heap.items;
  const score = scores[bit];
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    child += i32(child + 1 < heap.length && scores[items[child + 1]] > scores[items[child]]);
    if (scores[items[child]] <= score) break;
    put(items[child], at);
    at = child;
  }
  put(bit, at);
}

function rise(bit: i32, from: i32): void {
  const items = heap.items;
  const score = scores[bit];
  let at = from;
  for (; at > 0 && scores[items[(at - 1) >> 1]] < score; at = (at - 1) >> 1) put(items[(at - 1) >> 1], at);
  put(bit, at);
}

function put(bit: i32, place: i32): void {
  heap[place] = bit;
  bits[bit].place = place;
}
