import { free, make } from "../memory/heap.js";
import { shifted, Table } from "../memory/tables.js";
import { spend } from "../memory/work.js";
import { or } from "./apply.js";
import { cached, newTag, remember } from "./cache.js";
import { BOTTOM, Edge, FALSE, highOf, levelOf, lowOf, TRUE, UNKNOWN } from "./edge.js";
import { node } from "./nodes.js";
import { STACK_BYTES, Stack } from "./stack.js";

/** How `andExists` lines up its operands and its result. Both level maps must keep the order. */
@unmanaged
export class Quantification {
  tag: i32;
  /** A level of the first operand is quantified away if its owner is `removed`. */
  owners: Table<i32>;
  removed: i32;
  /** For each level of the second operand, the level of the first that it stands for. */
  secondLevels: Table<i32>;
  /** For each level that stays, its level in the result. */
  resultLevels: Table<i32>;
  /** Whether every level of the second operand is quantified, which allows an earlier stop. */
  consumesSecond: bool;
}

export function newQuantification(
  owners: Table<i32>,
  removed: i32,
  secondLevels: Table<i32>,
  resultLevels: Table<i32>,
  consumesSecond: bool,
): Quantification {
  const plan = make<Quantification>();
  plan.tag = newTag();
  plan.owners = owners;
  plan.removed = removed;
  plan.secondLevels = secondLevels;
  plan.resultLevels = resultLevels;
  plan.consumesSecond = consumesSecond;
  return plan;
}

export function freeQuantification(plan: Quantification): void {
  free(changetype<usize>(plan), offsetof<Quantification>());
}

const outerStack = changetype<Stack>(memory.data(STACK_BYTES, 4));
const innerStack = changetype<Stack>(memory.data(STACK_BYTES, 4));
/** As a frame's level. */
const QUANTIFIED = -1;

/** Conjoins and quantifies in one pass, without building the conjunction. */
export function andExists(first: Edge, second: Edge, plan: Quantification): Edge {
  return quantify(first, second, plan, outerStack, false);
}

/**
 * As `andExists`, for a relation that is used again and again. Under most of its nodes, a few values of a large
 * domain already support all that any domain could, and the rest need not be looked at.
 */
export function imageOf(relation: Edge, domain: Edge, plan: Quantification): Edge {
  return quantify(relation, domain, plan, outerStack, true);
}

/** The image of every value. */
function fullImageOf(relation: Edge, plan: Quantification): Edge {
  const known = cached(relation, TRUE, plan.tag);
  return known !== UNKNOWN ? known : quantify(relation, TRUE, plan, innerStack, false);
}

/**
 * The relational product. If it `stopsWhenFull`, a quantified level skips its second branch once the first gives the image
 * of every value. Finding that image is a product within this one, so it runs on a stack of its own.
 */
function quantify(first: Edge, second: Edge, plan: Quantification, stack: Stack, stopsWhenFull: bool): Edge {
  let top = stack.bottom;
  let f = first;
  let g = second;
  let result: Edge = UNKNOWN;
  while (true) {
    if (f === FALSE || g === FALSE) result = FALSE;
    else if (f === TRUE && (plan.consumesSecond || g === TRUE)) result = TRUE;
    else {
      const levelF = levelOf(f);
      const levelG = g === TRUE ? BOTTOM : plan.secondLevels[levelOf(g)];
      const level = min(levelF, levelG);
      const lowF = select(lowOf(f), f, levelF === level);
      const lowG = select(lowOf(g), g, levelG === level);
      const highF = select(highOf(f), f, levelF === level);
      const highG = select(highOf(g), g, levelG === level);
      const isQuantified = plan.owners[level] === plan.removed;
      spend(1);
      // A quantified level with one live branch needs no frame and no cache entry, and sparse sets are full of them.
      if (isQuantified && (min(lowF, lowG) === FALSE || min(highF, highG) === FALSE)) {
        const isHigh = min(lowF, lowG) === FALSE;
        f = select(highF, lowF, isHigh);
        g = select(highG, lowG, isHigh);
        continue;
      }
      result = cached(f, g, plan.tag);
      if (result === UNKNOWN) {
        top = stack.push(top);
        top.f = f;
        top.g = g;
        top.level = isQuantified ? QUANTIFIED : plan.resultLevels[level];
        // The older branch is more often shared with other domains, so its image is more often cached.
        const isHighFirst = isQuantified && stopsWhenFull && highG < lowG;
        top.highF = select(lowF, highF, isHighFirst);
        top.highG = select(lowG, highG, isHighFirst);
        top.low = UNKNOWN;
        f = select(highF, lowF, isHighFirst);
        g = select(highG, lowG, isHighFirst);
        continue;
      }
    }

    for (; top !== stack.bottom; top = shifted(top, -1)) {
      const low = top.low;
      if (low !== UNKNOWN) result = top.level === QUANTIFIED ? or(low, result) : node(top.level, low, result);
      else if (top.level !== QUANTIFIED || result === FALSE) break;
      else if (result !== TRUE && !(stopsWhenFull && result === fullImageOf(top.f, plan))) break;
      remember(top.f, top.g, plan.tag, result);
    }
    if (top === stack.bottom) return result;
    top.low = result;
    f = top.highF;
    g = top.highG;
  }
}
