// The bounds of a non-empty family of sets, read from its flat copy.
import { LIST_BYTES, List, Records } from "../memory/tables.js";
import { tick } from "../memory/work.js";
import { Edge, FALSE, highOf, levelOf, lowOf, TRUE } from "./edge.js";
import { copies, copyCount } from "./flat.js";

/** What is known of one level. A bit is 1 for true, -1 for false and 0 for undecided. */
@unmanaged
export class Column {
  /** On which all members agree. */
  bit: i32;
  /** Of the first and the last member. */
  least: i32;
  greatest: i32;
  scratch: i32;
}

export let columns = changetype<Records<Column>>(0);
let columnCount = 0;

export function reserveColumns(width: i32): Records<Column> {
  if (width >= columnCount) {
    columns = columns.grown(columnCount, 2 * width + 1);
    columnCount = 2 * width + 1;
  }
  return columns;
}

/** What is known of one copy. */
@unmanaged
export class Paths {
  /** On a path from it to true. */
  fewestOnes: i32;
  fewestZeros: i32;
  /** For `findLengthLexBound`: a mark, and the next copy of its level that lies on a cheapest path. */
  mark: i32;
  neighbour: i32;
}

export let paths = changetype<Records<Paths>>(0);
let pathsCount = 0;

/** Sets each copy's `fewestOnes` and `fewestZeros`. */
export function findSizeBounds(width: i32): void {
  if (copyCount > pathsCount) {
    paths = paths.grown(pathsCount, 2 * copyCount);
    pathsCount = 2 * copyCount;
  }
  paths[FALSE].fewestOnes = paths[FALSE].fewestZeros = width + 1;
  for (let position = 2; position < copyCount; position++) {
    const low = paths[copies[position].low];
    const high = paths[copies[position].high];
    paths[position].fewestOnes = min(low.fewestOnes, high.fewestOnes + 1);
    paths[position].fewestZeros = min(low.fewestZeros + 1, high.fewestZeros);
  }
}

const CAN_BE_FALSE = 1;
const CAN_BE_TRUE = 2;

/** Sets each `bit`. */
export function findSubsetBounds(root: i32, width: i32): Records<Column> {
  const all = reserveColumns(width);
  tick(width + copyCount);
  for (let level = 0; level <= width; level++) all[level].bit = all[level].scratch = 0;
  // An edge that skips levels leaves them all undecided: `scratch` holds the furthest skip from each level.
  all[0].scratch = copies[root].level;

  for (let position = 2; position < copyCount; position++) {
    const copy = copies[position];
    const low = copies[copy.low];
    const high = copies[copy.high];
    const next = all[copy.level + 1];
    all[copy.level].bit |= (copy.low === FALSE ? 0 : CAN_BE_FALSE) | (copy.high === FALSE ? 0 : CAN_BE_TRUE);
    const skip = max(select(0, low.level, copy.low === FALSE), select(0, high.level, copy.high === FALSE));
    next.scratch = max(next.scratch, skip);
  }
  for (let level = 0, freeUntil = 0; level < width; level++) {
    const column = all[level];
    freeUntil = max(freeUntil, column.scratch);
    column.bit = level < freeUntil ? 0 : (column.bit >> 1) - (column.bit & 1);
  }
  return all;
}

/** Sets `least` and `greatest`, in colex order. */
export function findLexBounds(family: Edge, width: i32): Records<Column> {
  const all = reserveColumns(width);
  tick(width);
  for (let level = 0; level < width; level++) {
    all[level].least = -1;
    all[level].greatest = 1;
  }
  for (let edge = family; edge !== TRUE; edge = lowOf(edge) || highOf(edge))
    if (lowOf(edge) === FALSE) all[levelOf(edge)].least = 1;
  for (let edge = family; edge !== TRUE; edge = highOf(edge) || lowOf(edge))
    if (highOf(edge) === FALSE) all[levelOf(edge)].greatest = -1;
  return all;
}

const ON_CHEAPEST_PATH = -1;

function costOf(position: i32, ones: bool): i32 {
  return ones ? paths[position].fewestOnes : paths[position].fewestZeros;
}

/** The child by a paid or a free edge, if that edge is on a cheapest path from the copy. Otherwise false. */
function cheapestChild(position: i32, ones: bool, paid: bool): Paths {
  const child = paid === ones ? copies[position].high : copies[position].low;
  return paths[costOf(child, ones) + i32(paid) === costOf(position, ones) ? child : FALSE];
}

/**
 * After `findSizeBounds`: sets `least` or `greatest`, in length-lex order. The first member pays for the fewest
 * ones, and the last for the fewest zeros. Of such paths, each pays at the deepest levels that it can, so the
 * choice is made from the bottom up. A copy's mark is current while it leads to all that was chosen.
 */
export function findLengthLexBound(root: i32, width: i32, ones: bool): void {
  const all = reserveColumns(width);
  tick(width + copyCount);
  for (let level = 0; level < width; level++) all[level].scratch = 0;
  for (let position = 0; position < copyCount; position++) paths[position].mark = 0;
  paths[root].mark = ON_CHEAPEST_PATH;
  for (let position = root; position > TRUE; position--) {
    const copy = copies[position];
    if (paths[position].mark !== ON_CHEAPEST_PATH) continue;
    cheapestChild(position, ones, true).mark = ON_CHEAPEST_PATH;
    cheapestChild(position, ones, false).mark = ON_CHEAPEST_PATH;
    paths[position].neighbour = all[copy.level].scratch;
    all[copy.level].scratch = position;
  }
  let current = 1;
  paths[TRUE].mark = current;
  for (let level = width - 1; level >= 0; level--) {
    let pays = false;
    for (let position = all[level].scratch; position !== 0; position = paths[position].neighbour) {
      if (cheapestChild(position, ones, true).mark === current) {
        paths[position].mark = current + 1;
        pays = true;
      } else if (cheapestChild(position, ones, false).mark === current) paths[position].mark = current;
    }
    if (pays) current++;
    if (ones) all[level].least = pays ? 1 : -1;
    else all[level].greatest = pays ? -1 : 1;
  }
}

const densities = changetype<List<f64>>(memory.data(LIST_BYTES, 4));

/** The share of all codes that the copy accepts. */
export function densityOf(root: i32): f64 {
  densities.reserve(copyCount);
  densities[TRUE] = 1;
  for (let position = 2; position < copyCount; position++)
    densities[position] = (densities[copies[position].low] + densities[copies[position].high]) / 2;
  return densities[root];
}
