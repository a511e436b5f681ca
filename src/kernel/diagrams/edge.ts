/** A Boolean function: a quarter of the address of its root, plus one if it is negated. */
export type Edge = i32;

export const FALSE = 0;
export const TRUE = 1;
/** In place of an edge: not in the cache, or not yet computed. */
export const UNKNOWN = -1;

/** The level of both constants, below every variable. Their node is at address 0. */
export const BOTTOM = 0x3fffffff;

@unmanaged
export class Node {
  level: i32;
  /** Never negated. */
  low: Edge;
  high: Edge;
  /** In its bucket, or in the free list. */
  next: Edge;
}

export function nodeOf(edge: Edge): Node {
  return changetype<Node>((<usize>(edge & ~1)) << 2);
}

export function levelOf(edge: Edge): i32 {
  return nodeOf(edge).level;
}

export function lowOf(edge: Edge): Edge {
  return nodeOf(edge).low ^ (edge & 1);
}

export function highOf(edge: Edge): Edge {
  return nodeOf(edge).high ^ (edge & 1);
}

/** What is left of a function that starts at or below `level`, once that variable has a value. */
export function cofactor(edge: Edge, level: i32, value: bool): Edge {
  if (levelOf(edge) !== level) return edge;
  return value ? highOf(edge) : lowOf(edge);
}

/** Multiplicative hashing: use the top bits. */
export function hash(a: i32, b: i32, c: i32): u32 {
  return <u32>a * 0x9e3779b1 + <u32>b * 0x85ebca6b + <u32>c * 0xc2b2ae35;
}
