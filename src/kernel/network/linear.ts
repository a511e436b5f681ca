// "If `condition` then sum ≤ `limit`", for a sum with positive weights in which no bit or integer occurs twice.
// With literals alone it is the counting propagator, and costs constant time for each literal that becomes true.
import { ALWAYS, DEFERRED, NONE } from "../codes.js";
import { LIST_BYTES, List, sort, Table } from "../memory/tables.js";
import { accrue, spend } from "../memory/work.js";
import { bitOf, Literal, links, values } from "./bits.js";
import { noteRaise } from "./host.js";
import { anchorOf, boundOf, Integer, maxOf, minLiteralBefore, minOf, raise } from "./integers.js";
import { causes, Kind, newPropagator, Propagator, schedule, subscribe } from "./propagator.js";
import { assign, becauseOf, infer, level, setCell, wasTrue } from "./store.js";

/** Hints name a literal by its index, an integer by its index after the literals, or else the condition. */
const CONDITION = -2;

@unmanaged
export class Linear extends Propagator {
  limit: f64;
  /** Cells: the weight of the true literals, their number, and how many of the heaviest are known to be assigned. */
  load: i32;
  trueCount: i32;
  assigned: i32;
  condition: Literal;
  literalCount: i32;
  integerCount: i32;
  /** Heaviest first. The weights add up to less than 2^31. */
  literals: Table<Literal>;
  weights: Table<i32>;
  /** The true literals by index, as they were woken. */
  counted: Table<i32>;
  integers: Table<Integer>;
  coefficients: Table<f64>;
  /** The place of the deferred cost among the integers, or `NONE`. */
  costAt: i32;
}

/** The sums that hold the deferred cost narrow it only at the root, and while this is set. */
let isSettlingCost = false;
const costSums = changetype<List<Linear>>(memory.data(LIST_BYTES, 4));

/** `terms` holds the literals, their weights, and the integers. */
export function addLinear(
  terms: Table<i32>,
  literalCount: i32,
  coefficients: Table<f64>,
  integerCount: i32,
  limit: f64,
  condition: Literal,
  costAt: i32,
): Linear {
  const sum = newPropagator<Linear>(Kind.Linear);
  sum.limit = limit;
  sum.condition = condition;
  sum.literalCount = literalCount;
  sum.integerCount = integerCount;
  sum.literals = terms;
  sum.weights = terms.from(literalCount);
  sum.counted = Table.make<i32>(literalCount);
  sum.integers = terms.from(2 * literalCount);
  sum.coefficients = coefficients;
  sum.costAt = costAt;
  if (costAt !== NONE) costSums.push(sum);
  for (let at = 0; at < literalCount; at++) subscribe(terms[at], sum, at);
  for (let at = 0; at < integerCount; at++) subscribe(anchorOf(sum.integers[at]), sum, DEFERRED);
  if (condition !== ALWAYS) subscribe(condition, sum, DEFERRED);
  return sum;
}

/** Lasts until the next backtrack. Returns false if it is on already, or there is nothing to settle. */
export function settleCost(): bool {
  if (isSettlingCost || costSums.length === 0) return false;
  isSettlingCost = true;
  for (let at = 0; at < costSums.length; at++) schedule(costSums[at]);
  return true;
}

export function deferCostAgain(): void {
  isSettlingCost = false;
}

/** With weights of 1, the load is their number too. */
function trueCountOf(sum: Linear): i32 {
  return sum.literalCount === 0 || sum.weights[0] === 1 ? sum.load : sum.trueCount;
}

export function wakeLinear(sum: Linear, index: i32): bool {
  const count = trueCountOf(sum);
  sum.counted[count] = index;
  setCell(changetype<usize>(sum) + offsetof<Linear>("load"), sum.load + sum.weights[index]);
  if (sum.weights[0] > 1) setCell(changetype<usize>(sum) + offsetof<Linear>("trueCount"), count + 1);
  if (sum.integerCount > 0) {
    schedule(sum);
    return true;
  }
  const slack = sum.limit - sum.load;
  return slack >= sum.weights[0] || prune(sum, slack, index);
}

export function propagateLinear(sum: Linear): bool {
  if (values[sum.condition] < 0) return true;
  const integers = sum.integers;
  const coefficients = sum.coefficients;
  spend(1 + (sum.integerCount >> 1));
  let load = <f64>sum.load;
  for (let at = 0; at < sum.integerCount; at++) load += coefficients[at] * minOf(integers[at]);
  const slack = sum.limit - load;
  if (!prune(sum, slack, NONE)) return false;
  if (slack < 0 || values[sum.condition] <= 0) return true;
  for (let at = 0; at < sum.integerCount; at++) {
    if (at === sum.costAt && level > 0 && !isSettlingCost) continue;
    const least = minOf(integers[at]);
    if ((maxOf(integers[at]) - least) * coefficients[at] <= slack) continue;
    // The quotient of two safe integers is never rounded up to a whole number.
    const most = least + floor(slack / coefficients[at]);
    if (!raise(integers[at] ^ 1, 0 - most, sum.reason(), sum.literalCount + at)) return false;
    if (sum.integerCount > 1) noteRaise(integers[at] ^ 1);
  }
  return true;
}

/** `woken` is the literal that has just been counted, or `NONE`. */
function prune(sum: Linear, slack: f64, woken: i32): bool {
  if (slack < 0) return infer(sum.condition ^ 1, sum.reason(), CONDITION);
  if (values[sum.condition] <= 0) return true;
  const literals = sum.literals;
  const weights = sum.weights;
  // What one literal excludes by itself needs no explaining later.
  const alone = woken !== NONE && sum.condition === ALWAYS ? sum.limit - weights[woken] : Infinity;
  let at = sum.assigned;
  for (; at < sum.literalCount && weights[at] > slack; at++) {
    if (values[literals[at]] === 0)
      assign(literals[at] ^ 1, weights[at] > alone ? becauseOf(literals[woken]) : sum.reason(), at);
  }
  if (at > sum.assigned) setCell(changetype<usize>(sum) + offsetof<Linear>("assigned"), at);
  return true;
}

const earlier = changetype<List<i32>>(memory.data(LIST_BYTES, 4));

/** The causes were true before `position`, and with the opposite of `literal` they take the sum past its limit. */
export function explainLinear(sum: Linear, literal: Literal, hint: i32, position: i32): void {
  const literals = sum.literals;
  const weights = sum.weights;
  const target = hint - sum.literalCount;
  // Suppose that the inference is false, and see by how much the sum then passes the limit.
  let load: f64 = hint >= 0 && target < 0 ? weights[hint] : 0;
  earlier.length = 0;
  for (let at = 0, count = trueCountOf(sum); at < count; at++) {
    const index = sum.counted[at];
    if (bitOf(literals[index]).position >= position) continue;
    earlier.push(index);
    load += weights[index];
  }
  spend((earlier.length >> 1) + sum.integerCount);
  if (hint !== CONDITION && sum.condition !== ALWAYS) causes.push(sum.condition);
  for (let at = 0; at < sum.integerCount; at++) {
    const bound = at === target ? literal ^ 1 : minLiteralBefore(sum.integers[at], position);
    load += sum.coefficients[at] * boundOf(bound);
  }
  let spare = load - sum.limit - 1;

  // Spend that margin on leaving causes out, lightest first, and then on weaker bounds.
  if (spare > 0 && earlier.length > 1 && weights[0] > 1) sort(earlier.items, earlier.length);
  while (earlier.length > 0) {
    const index = earlier.pop();
    if (bitOf(literals[index]).level === 0) continue;
    if (weights[index] <= spare) spare -= weights[index];
    else causes.push(literals[index]);
  }
  for (let at = 0; at < sum.integerCount; at++) {
    if (at === target) continue;
    let bound = minLiteralBefore(sum.integers[at], position);
    while (bitOf(bound).level > 0) {
      const weaker = links[bound].weaker;
      const loss = sum.coefficients[at] * (boundOf(bound) - boundOf(weaker));
      if (loss > spare || !wasTrue(weaker, position)) break;
      spare -= loss;
      accrue(1);
      bound = weaker;
    }
    causes.push(bound);
  }
}
