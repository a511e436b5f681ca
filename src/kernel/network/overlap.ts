// At most `limit` pairs of literals count, where a pair counts if both are true or, in the other mode, if either
// is. That bounds the overlap of two sets from above, or from below. It infers what a scan of the template would,
// in constant time for each literal, and the overlap is most of the work in most designs.
import { NEVER } from "../codes.js";
import { make } from "../memory/heap.js";
import { List, Table } from "../memory/tables.js";
import { accrue, countPropagations } from "../memory/work.js";
import { bitOf, Literal, values } from "./bits.js";
import { causes, Kind, newPropagator, Propagator, subscribe } from "./propagator.js";
import { assign, infer, setCell } from "./store.js";

const OVER_LIMIT = -1;

/** The literals of one set. It subscribes once for all of its overlaps. */
@unmanaged
export class OverlapRow extends Propagator {
  literals: Table<Literal>;
  length: i32;
  needsBoth: bool;
  /** Pairs of an overlap and the literals of its other set. */
  partners: List<usize>;
}

@unmanaged
export class Overlap extends Propagator {
  count: i32;
  limit: i32;
  first: OverlapRow;
  second: OverlapRow;
  /** The literal that made each pair count, in order. Only their number is restored. */
  counted: Table<Literal>;
  ranks: Table<i32>;
}

export function addOverlapRow(literals: Table<Literal>, length: i32, needsBoth: bool): OverlapRow {
  const row = make<OverlapRow>();
  row.kind = Kind.OverlapRow;
  row.literals = literals;
  row.length = length;
  row.needsBoth = needsBoth;
  row.partners = make<List<usize>>();
  for (let rank = 0; rank < length; rank++) subscribe(literals[rank], row, rank);
  return row;
}

/** The rows have one length and one mode, and no bit in common. */
export function addOverlap(first: OverlapRow, second: OverlapRow, limit: i32): Overlap {
  const overlap = newPropagator<Overlap>(Kind.Overlap);
  overlap.limit = limit;
  overlap.first = first;
  overlap.second = second;
  overlap.ranks = Table.make<i32>(limit + 1);
  if (!first.needsBoth) overlap.counted = Table.make<Literal>(limit + 1);
  first.partners.pushPair(changetype<usize>(overlap), changetype<usize>(second.literals));
  second.partners.pushPair(changetype<usize>(overlap), changetype<usize>(first.literals));
  return overlap;
}

export function wakeOverlapRow(row: OverlapRow, rank: i32): bool {
  const partners = row.partners.items;
  const end = row.partners.length;
  const literal = row.literals[rank];
  const position = bitOf(literal).position;
  const needsBoth = row.needsBoth;
  countPropagations(end >> 1);
  accrue(end >> 2);
  for (let at = 0; at < end; at += 2) {
    const partner = changetype<Table<Literal>>(partners[at + 1])[rank];
    const value = values[partner];
    if (value < 0 && needsBoth) continue;
    const overlap = changetype<Overlap>(partners[at]);
    const count = overlap.count;
    const isSecond = value > 0 && bitOf(partner).position < position;
    if (isSecond !== needsBoth) {
      if (value === 0 && count === overlap.limit) assign(partner ^ 1, overlap.reason(), rank);
      continue;
    }
    overlap.ranks[count] = rank;
    if (!needsBoth) overlap.counted[count] = literal;
    if (count === overlap.limit) return infer(NEVER, overlap.reason(), OVER_LIMIT);
    setCell(changetype<usize>(overlap) + offsetof<Overlap>("count"), count + 1);
    if (count + 1 === overlap.limit) propagateOverlap(overlap);
  }
  return true;
}

export function propagateOverlap(overlap: Overlap): void {
  if (overlap.count < overlap.limit) return;
  const firsts = overlap.first.literals;
  const seconds = overlap.second.literals;
  const length = overlap.first.length;
  const needsBoth = overlap.first.needsBoth;
  accrue(length >> 3);
  for (let rank = 0; rank < length; rank++) {
    const a = values[firsts[rank]];
    const b = values[seconds[rank]];
    if (a === 0 && b > 0 === needsBoth) assign(firsts[rank] ^ 1, overlap.reason(), rank);
    if (b === 0 && a > 0 === needsBoth) assign(seconds[rank] ^ 1, overlap.reason(), rank);
  }
}

export function explainOverlap(overlap: Overlap, literal: Literal, hint: i32): void {
  const firsts = overlap.first.literals;
  const seconds = overlap.second.literals;
  const needsBoth = overlap.first.needsBoth;
  for (let pair = hint === OVER_LIMIT ? overlap.limit : overlap.limit - 1; pair >= 0; pair--) {
    if (needsBoth) {
      causes.push(firsts[overlap.ranks[pair]]);
      causes.push(seconds[overlap.ranks[pair]]);
    } else causes.push(overlap.counted[pair]);
  }
  if (needsBoth && hint !== OVER_LIMIT) causes.push(firsts[hint] ^ seconds[hint] ^ literal ^ 1);
}
