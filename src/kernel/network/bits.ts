// What is known of each bit and literal. These tables move when a bit is added.
import { List, Records, Table } from "../memory/tables.js";

/** Twice a bit's number, plus one if negated. */
export type Literal = i32;
/** One of the kinds in `codes.ts`, plus four times a clause or a literal, or plus the address of a propagator. */
export type Reason = i32;

@unmanaged
export class Bit {
  /** While it is assigned. */
  level: i32;
  position: i32;
  reason: Reason;
  /** Whatever the propagator in `reason` wants back when it is asked to explain. */
  hint: i32;
  /** Where its causes are kept, or 0. */
  causes: i32;
  /** For a link that became its integer's bound: the bound before it. */
  replaced: Literal;
  /** In the heap of activities. */
  place: i32;
  /** During one analysis. */
  mark: i8;
  /** The value that it had last, and the one to head for: 1, -1, or 0 for no preference. */
  savedPhase: i8;
  targetPhase: i8;
}

/**
 * An integer, or its negation, as a chain of links "x ≥ v" in order of v. The store keeps the chain
 * consistent, so the lower bound is just its innermost true link.
 */
@unmanaged
export class Chain {
  bound: Literal;
  /** The weakest link, which is always true. Subscribing to it stands for "the lower bound rose". */
  anchor: Literal;
  /** The link last asked for, from which the next request is usually a short walk. */
  finger: Literal;
  integer: i32;
  /** Ascending, if the integer's range has gaps. */
  values: Table<f64>;
  valueCount: i32;
}

@unmanaged
export class Link {
  /** Null for a literal that is no link. */
  chain: Chain | null;
  /** The next literal that it implies. */
  weaker: Literal;
  bound: f64;
}

export let bitCount = 0;
export let capacity = 0;
export let bits = changetype<Records<Bit>>(0);
/** The true literals, in order. */
export let trail = changetype<Table<Literal>>(0);

/** By literal: 1 true, -1 false, 0 open. */
export let values = changetype<Table<i8>>(0);
export let links = changetype<Records<Link>>(0);
/** What to do when it becomes true. Pairs of a clause and a literal that may satisfy it. */
export let watches = changetype<Records<List<i32>>>(0);
/** Pairs of a propagator and its hint. */
export let subscriptions = changetype<Records<List<i32>>>(0);

/** Returns the positive literal of the first. */
export function addBits(count: i32): Literal {
  if (bitCount + count > capacity) grow(max(max(64, bitCount + count + (count >> 3)), 2 * capacity));
  bitCount += count;
  return 2 * (bitCount - count);
}

function grow(larger: i32): void {
  bits = bits.grown(capacity, larger);
  links = links.grown(2 * capacity, 2 * larger);
  watches = watches.grown(2 * capacity, 2 * larger);
  subscriptions = subscriptions.grown(2 * capacity, 2 * larger);
  trail = trail.grown(capacity, larger);
  values = values.grown(2 * capacity, 2 * larger);
  capacity = larger;
}

export function bitOf(literal: Literal): Bit {
  return bits[literal >> 1];
}
