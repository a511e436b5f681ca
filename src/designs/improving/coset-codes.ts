import { indices } from "../../common/lists.js";
import { BYTES, type Meter } from "../../common/meter.js";
import type { Task } from "../../search/run/task.js";
import type { Rules } from "../definition/design.js";
import type { Made } from "../definition/found.js";

const MAX_SYNDROME_TABLE = 16_000_000;

/** An abelian group, with a label for each point. Words whose labels have one sum are far enough apart. */
interface Labelling {
  readonly name: string;
  readonly order: number;
  readonly labels: readonly number[];
  minus(sum: number, label: number): number;
}

/** The largest class of each labelling that suits, if it has `least` words; cut off at `most`. */
export function* cosetCodes(rules: Rules, least: number, most: number, meter: Meter): Task<Made[]> {
  const { v, k, t } = rules;
  const maxOrder = MAX_SYNDROME_TABLE / ((v + 1) * (k + 1));
  const sums: Labelling = {
    name: `Graham and Sloane's sums modulo ${v}`,
    order: v,
    labels: indices(v),
    minus: (sum: number, label: number): number => (sum + v - label) % v,
  };
  const codes: Made[] = [];
  for (const labelling of [
    t === k - 1 && v <= maxOrder ? sums : undefined,
    lexicode(v, 2 * (k - t + 1), maxOrder, meter),
  ]) {
    const blocks = labelling && (yield* largestClass(labelling, k, least, most, meter));
    if (blocks) codes.push({ blocks, construction: labelling.name });
  }
  return codes;
}

/** The parity checks of the greedy linear code of distance d - 1. Words of one weight need no overall parity, so the last label is 0. */
function lexicode(v: number, d: number, maxOrder: number, meter: Meter): Labelling | undefined {
  /** By syndrome: the fewest labels so far that add up to it. */
  let fewest = Uint8Array.of(0);
  const labels: number[] = [];
  while (labels.length < v - 1) {
    let label = fewest.findIndex((count) => count > d - 3);
    if (label < 0) {
      label = fewest.length;
      if (2 * label > maxOrder) return undefined;
      const longer = new Uint8Array(2 * label).fill(254);
      longer.set(fewest);
      fewest = longer;
    }
    const before = fewest;
    fewest = before.map((count, syndrome) => Math.min(count, before[syndrome ^ label] + 1));
    meter.spend(fewest.length >> 1);
    labels.push(label);
  }
  const minus = (sum: number, label: number): number => sum ^ label;
  return { name: "a coset of the linear lexicode", order: fewest.length, labels: [...labels, 0], minus };
}

function* largestClass(
  { order, labels, minus }: Labelling,
  k: number,
  least: number,
  most: number,
  meter: Meter,
): Task<number[][] | undefined> {
  meter.reserve(4 * (labels.length + 1) * (k + 1) * order);
  /** At `[points][weight * order + sum]`: how many words on the first points have them. Exact while that matters. */
  const counts = [new Float32Array((k + 1) * order).fill(1, 0, 1)];
  for (const [point, label] of labels.entries()) {
    const [before, after] = [counts[point], counts[point].slice()];
    for (let weight = 1; weight <= Math.min(k, point + 1); weight++)
      for (let sum = 0; sum < order; sum++)
        after[weight * order + sum] += before[(weight - 1) * order + minus(sum, label)];
    counts.push(after);
    meter.spend((k * order) >> 3);
    yield;
  }
  const totals = counts[labels.length].subarray(k * order);
  const size = totals.reduce((a, b) => Math.max(a, b));
  if (Math.min(size, most) < least) return undefined;
  const words: number[][] = [];
  const collect = (points: number, weight: number, sum: number, word: readonly number[]): void => {
    if (counts[points][weight * order + sum] === 0 || words.length >= most) return;
    meter.spend(2);
    if (weight === 0) words.push([...word]);
    else {
      collect(points - 1, weight, sum, word);
      collect(points - 1, weight - 1, minus(sum, labels[points - 1]), [points - 1, ...word]);
    }
  };
  meter.reserve(Math.min(size, most) * (BYTES.object + 8 * k));
  collect(labels.length, k, totals.indexOf(size), []);
  return words;
}
