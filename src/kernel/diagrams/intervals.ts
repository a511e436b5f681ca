// Builds the family of all sets within the bounds in `columns`, from the bottom up.
import { LIST_BYTES, List } from "../memory/tables.js";
import { spend } from "../memory/work.js";
import { and, forced, or } from "./apply.js";
import { columns } from "./bounds.js";
import { Edge, FALSE, TRUE } from "./edge.js";
import { node } from "./nodes.js";

/** By the number of undecided elements taken above this level: what is allowed from here on. */
const row = changetype<List<Edge>>(memory.data(LIST_BYTES, 4));
/** How many undecided elements must and may be taken, and how many there are from this level down. */
let fewest = 0;
let most = 0;
let below = 0;
/** What is allowed from here on when the size no longer matters. */
let anySize: Edge = TRUE;

function allowedAfter(taken: i32): Edge {
  if (taken > most || taken + below < fewest) return FALSE;
  return taken >= fewest && taken + below <= most ? anySize : row[taken];
}

/**
 * The sets that agree with each `bit`, and whose size is in an interval. If `isOrdered`, only those from `least`
 * to `greatest` in colex order, which must be two of those sets and differ at the first undecided level.
 */
export function setsWithin(width: i32, minSize: i32, maxSize: i32, isOrdered: bool): Edge {
  let above = 0;
  let takenByLeast = 0;
  let takenByGreatest = 0;
  fewest = minSize;
  most = maxSize;
  for (let level = 0; level < width; level++) {
    const column = columns[level];
    if (column.bit === 0) {
      above++;
      takenByLeast += i32(column.least > 0);
      takenByGreatest += i32(column.greatest > 0);
    } else if (column.bit > 0) {
      fewest--;
      most--;
    }
  }
  row.reserve(above + 1);
  below = 0;
  anySize = TRUE;
  let fromLeast: Edge = TRUE;
  let toGreatest: Edge = TRUE;
  for (let level = width - 1; level >= 0; level--) {
    const column = columns[level];
    const bit = column.bit;
    if (bit === 0) above--;
    if (isOrdered) {
      spend(2);
      if (bit !== 0) {
        const areJoined = fromLeast === toGreatest;
        fromLeast = forced(level, bit, fromLeast);
        toGreatest = areJoined ? fromLeast : forced(level, bit, toGreatest);
      } else if (above === 0) fromLeast = toGreatest = node(level, fromLeast, toGreatest);
      else {
        takenByLeast -= i32(column.least > 0);
        takenByGreatest -= i32(column.greatest > 0);
        if (column.least > 0) fromLeast = node(level, FALSE, fromLeast);
        else fromLeast = node(level, fromLeast, allowedAfter(takenByLeast + 1));
        if (column.greatest < 0) toGreatest = node(level, toGreatest, FALSE);
        else toGreatest = node(level, allowedAfter(takenByGreatest), toGreatest);
      }
      if (above === 0) continue;
    }
    extendRow(level, bit, above);
  }
  return isOrdered ? fromLeast : allowedAfter(0);
}

/** Takes `row` and `anySize` up one level. */
function extendRow(level: i32, bit: i32, above: i32): void {
  const left = below + i32(bit === 0);
  for (let taken = max(0, fewest - left); taken <= min(above, most); taken++) {
    spend(1);
    if (taken >= fewest && taken + left <= most) taken = most - left;
    else if (bit !== 0) row[taken] = forced(level, bit, row[taken]);
    else row[taken] = node(level, allowedAfter(taken), allowedAfter(taken + 1));
  }
  below = left;
  if (bit !== 0 && max(fewest, 0) + left <= most) anySize = forced(level, bit, anySize);
}

/** The codes from `least` to `greatest`, as numbers. Replaces each `bit`. */
export function codesBetween(width: i32): Edge {
  let areEqual = true;
  for (let level = 0; level < width; level++) {
    const column = columns[level];
    areEqual = areEqual && column.least === column.greatest;
    column.bit = areEqual ? column.least : 0;
  }
  return setsWithin(width, 0, width, true);
}

/** The sets that agree with each `bit`, from `least` to `greatest` in length-lex order. The sizes are theirs. */
export function lengthLexInterval(width: i32, minSize: i32, maxSize: i32): Edge {
  const fromLeast = following(width, true);
  const toGreatest = following(width, false) ^ 1;
  const smallest = and(setsWithin(width, minSize, minSize, false), fromLeast);
  if (minSize === maxSize) return and(smallest, toGreatest);
  const largest = and(setsWithin(width, maxSize, maxSize, false), toGreatest);
  const between = minSize + 1 < maxSize ? setsWithin(width, minSize + 1, maxSize - 1, false) : FALSE;
  return or(or(smallest, largest), between);
}

/** The codes whose smallest difference from `least` or `greatest` is an element that they lack; and `least` itself. */
function following(width: i32, isLeast: bool): Edge {
  // The verdict of the levels above stands unless a lower level overturns it.
  let ifFollowing: Edge = TRUE;
  let ifPreceding: Edge = FALSE;
  for (let level = width - 1; level >= 0; level--) {
    const column = columns[level];
    if (column.bit !== 0) continue;
    spend(1);
    const decides = node(level, ifFollowing, ifPreceding);
    if ((isLeast ? column.least : column.greatest) > 0) ifPreceding = decides;
    else ifFollowing = decides;
  }
  return isLeast ? ifFollowing : ifPreceding;
}
