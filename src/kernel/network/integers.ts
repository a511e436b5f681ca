// Integers as chains of links. A link is made only when it is first needed, so the size of a range costs nothing.
import { ALWAYS, GIVEN, NEVER } from "../codes.js";
import { make } from "../memory/heap.js";
import { LIST_BYTES, List, Table } from "../memory/tables.js";
import { accrue, spend } from "../memory/work.js";
import { addBits, bitOf, Chain, Literal, links, Reason, values } from "./bits.js";
import { assign, infer, level } from "./store.js";

/**
 * An integer, or with the last bit flipped its negation. Every upper bound is the lower bound of a
 * negation, so propagators deal with one side only.
 */
export type Integer = i32;

const chains = changetype<List<Chain>>(memory.data(LIST_BYTES, 4));

/** At the root only. `listed` holds its values, if they have gaps. */
export function addInteger(least: f64, most: f64, listed: Table<f64>, count: i32): Integer {
  const integer = chains.length;
  const first = addBits(2);
  const negated = count > 0 ? Table.make<f64>(count) : listed;
  for (let at = 0; at < count; at++) negated[at] = 0 - listed[count - 1 - at];
  addChain(first, first + 3, listed, count);
  addChain(first + 3, first, negated, count);
  describe(first, integer, least, least - 1);
  describe(first + 3, integer ^ 1, 0 - most, -most - 1);
  return integer;
}

function addChain(anchor: Literal, opposite: Literal, listed: Table<f64>, count: i32): void {
  const chain = make<Chain>();
  assign(anchor, GIVEN, 0);
  links[anchor ^ 1].weaker = opposite;
  chain.bound = chain.anchor = chain.finger = anchor;
  chain.integer = chains.length;
  chain.values = listed;
  chain.valueCount = count;
  chains.push(chain);
}

export function minLiteral(integer: Integer): Literal {
  return chains[integer].bound;
}

export function anchorOf(integer: Integer): Literal {
  return chains[integer].anchor;
}

/** For a link: the lower bound that it gives. */
export function boundOf(literal: Literal): f64 {
  return links[literal].bound;
}

export function minOf(integer: Integer): f64 {
  return boundOf(minLiteral(integer));
}

export function maxOf(integer: Integer): f64 {
  return 0 - minOf(integer ^ 1);
}

/** What `minLiteral` was when the trail had `position` entries. */
export function minLiteralBefore(integer: Integer, position: i32): Literal {
  const chain = chains[integer];
  let literal = chain.bound;
  let steps = 0;
  for (; literal !== chain.anchor && bitOf(literal).position >= position; steps++)
    literal = bitOf(literal).replaced;
  accrue(steps >> 2);
  return literal;
}

/** The literal "integer ≥ value". A constant if the current bounds decide it, so above the root it holds only until backtracking. */
export function atLeast(integer: Integer, value: f64): Literal {
  if (value <= minOf(integer)) return ALWAYS;
  if (value > maxOf(integer)) return NEVER;
  const chain = chains[integer];
  let below = level === 0 && values[chain.finger] === 0 ? chain.finger : chain.bound;
  let steps = 1;
  for (; boundOf(below) >= value; steps++) below = links[below].weaker;
  let above = links[below ^ 1].weaker ^ 1;
  for (; boundOf(above) < value; steps++) {
    below = above;
    above = links[below ^ 1].weaker ^ 1;
  }
  spend(steps);
  // `above` is the link wanted unless a value lies between the two.
  chain.finger = 0 - boundOf(above ^ 1) < value ? above : insert(chain, value, below, above);
  return chain.finger;
}

/** Returns false if that empties the domain. */
export function raise(integer: Integer, value: f64, reason: Reason, hint: i32): bool {
  if (value <= minOf(integer)) return true;
  return infer(value > maxOf(integer) ? minLiteral(integer ^ 1) ^ 1 : atLeast(integer, value), reason, hint);
}

function insert(chain: Chain, value: f64, below: Literal, above: Literal): Literal {
  const link = addBits(1) | (chain.integer & 1);
  if (chain.valueCount > 0) {
    let rank = 0;
    for (let end = chain.valueCount; rank < end; ) {
      const middle = (rank + end) >> 1;
      if (chain.values[middle] < value) rank = middle + 1;
      else end = middle;
    }
    describe(link, chain.integer, chain.values[rank], chain.values[rank - 1]);
  } else describe(link, chain.integer, value, value - 1);
  links[link].weaker = below;
  links[above].weaker = link;
  links[link ^ 1].weaker = above ^ 1;
  links[below ^ 1].weaker = link ^ 1;
  return link;
}

/** `link` means "at least `value`", and its negation "at most `predecessor`". */
function describe(link: Literal, integer: Integer, value: f64, predecessor: f64): void {
  links[link].bound = value;
  links[link ^ 1].bound = 0 - predecessor;
  links[link].chain = chains[integer];
  links[link ^ 1].chain = chains[integer ^ 1];
}
