// Every operation has one shape: terminals, cache, cofactors, reduce, store. The outer loop descends
// into low cofactors; the inner one climbs back, turning to a frame's high cofactors on the way.
import { shifted, Table } from "../memory/tables.js";
import { spend } from "../memory/work.js";
import { AND_TAG, cached, remember, SIMPLIFY_TAG } from "./cache.js";
import { cofactor, Edge, FALSE, highOf, levelOf, lowOf, TRUE, UNKNOWN } from "./edge.js";
import { node } from "./nodes.js";
import { STACK_BYTES, Stack } from "./stack.js";

const andStack = changetype<Stack>(memory.data(STACK_BYTES, 4));
const iteStack = changetype<Stack>(memory.data(STACK_BYTES, 4));
const simplifyStack = changetype<Stack>(memory.data(STACK_BYTES, 4));

/** Whether `edge` is the node that these would make. It is in the processor's cache, and the unique table is not. */
function isNode(edge: Edge, level: i32, low: Edge, high: Edge): bool {
  return ((levelOf(edge) ^ level) | (lowOf(edge) ^ low) | (highOf(edge) ^ high)) === 0;
}

export function and(first: Edge, second: Edge): Edge {
  let top = andStack.bottom;
  let f = first;
  let g = second;
  let result: Edge = UNKNOWN;
  while (true) {
    const larger = max(f, g);
    f = min(f, g);
    g = larger;
    if (f <= TRUE) result = g & -f;
    else if ((f ^ g) <= 1) result = f === g ? f : FALSE;
    else {
      result = cached(f, g, AND_TAG);
      if (result === UNKNOWN) {
        spend(1);
        top = andStack.push(top);
        const levelF = levelOf(f);
        const levelG = levelOf(g);
        const lowF = lowOf(f);
        const lowG = lowOf(g);
        const highF = highOf(f);
        const highG = highOf(g);
        top.f = f;
        top.g = g;
        top.level = min(levelF, levelG);
        top.highF = select(highF, f, levelF <= levelG);
        top.highG = select(highG, g, levelG <= levelF);
        top.low = UNKNOWN;
        f = select(lowF, f, levelF <= levelG);
        g = select(lowG, g, levelG <= levelF);
        continue;
      }
    }

    for (; top !== andStack.bottom && top.low !== UNKNOWN; top = shifted(top, -1)) {
      if (isNode(top.f, top.level, top.low, result)) result = top.f;
      else if (isNode(top.g, top.level, top.low, result)) result = top.g;
      else result = node(top.level, top.low, result);
      remember(top.f, top.g, AND_TAG, result);
    }
    if (top === andStack.bottom) return result;
    top.low = result;
    f = top.highF;
    g = top.highG;
  }
}

export function or(f: Edge, g: Edge): Edge {
  return and(f ^ 1, g ^ 1) ^ 1;
}

/** If `condition` then `whenTrue` else `whenFalse`. */
export function ite(condition: Edge, whenTrue: Edge, whenFalse: Edge): Edge {
  let top = iteStack.bottom;
  let f = condition;
  let g = whenTrue;
  let h = whenFalse;
  let result: Edge = UNKNOWN;
  while (true) {
    if (f === TRUE || g === h) result = g;
    else if (f === FALSE) result = h;
    else if (g <= TRUE) result = and(f ^ 1, h ^ g) ^ g;
    else if (h <= TRUE) result = and(f, g ^ h) ^ h;
    else result = cached(f, g, h);

    const isHigh = result !== UNKNOWN;
    if (isHigh) {
      for (; top !== iteStack.bottom && top.low !== UNKNOWN; top = shifted(top, -1)) {
        result = node(top.level, top.low, result);
        remember(top.f, top.g, top.highF, result);
      }
      if (top === iteStack.bottom) return result;
    } else {
      spend(1);
      top = iteStack.push(top);
      top.f = f;
      top.g = g;
      top.highF = h;
      top.level = min(levelOf(f), min(levelOf(g), levelOf(h)));
    }
    top.low = result;
    f = cofactor(top.f, top.level, isHigh);
    g = cofactor(top.g, top.level, isHigh);
    h = cofactor(top.highF, top.level, isHigh);
  }
}

/** As a frame's level: only one branch matters. */
const ONE_BRANCH = -1;

/**
 * A function that agrees with `original` wherever `care` holds, and is usually smaller: Coudert and
 * Madre's generalised cofactor. `care` must not be false.
 */
export function simplify(original: Edge, care: Edge): Edge {
  let top = simplifyStack.bottom;
  let f = original;
  let c = care;
  let result: Edge = UNKNOWN;
  while (true) {
    if (c === TRUE || f <= TRUE) result = f;
    else if (f === c) result = TRUE;
    else result = cached(f, c, SIMPLIFY_TAG);

    if (result === UNKNOWN) {
      spend(1);
      top = simplifyStack.push(top);
      const level = min(levelOf(f), levelOf(c));
      const lowC = cofactor(c, level, false);
      const highC = cofactor(c, level, true);
      top.f = f;
      top.g = c;
      top.level = lowC === FALSE || highC === FALSE ? ONE_BRANCH : level;
      top.highF = cofactor(f, level, true);
      top.highG = highC;
      top.low = UNKNOWN;
      f = cofactor(f, level, lowC === FALSE);
      c = lowC === FALSE ? highC : lowC;
      continue;
    }

    for (; top !== simplifyStack.bottom; top = shifted(top, -1)) {
      if (top.level !== ONE_BRANCH) {
        if (top.low === UNKNOWN) break;
        result = node(top.level, top.low, result);
      }
      remember(top.f, top.g, SIMPLIFY_TAG, result);
    }
    if (top === simplifyStack.bottom) return result;
    top.low = result;
    f = top.highF;
    c = top.highG;
  }
}

/** The conjunction of single variables: `values[level]` is 1 for true, -1 for false and 0 for free. */
export function cube(values: Table<i32>, width: i32): Edge {
  let result: Edge = TRUE;
  for (let level = width - 1; level >= 0; level--) {
    spend(1);
    if (values[level] !== 0) result = forced(level, values[level], result);
  }
  return result;
}

/** `rest`, with the variable at `level` true if `bit` is 1, and false if it is -1. */
export function forced(level: i32, bit: i32, rest: Edge): Edge {
  return bit > 0 ? node(level, FALSE, rest) : node(level, rest, FALSE);
}
