// For an orbit of words, the other orbits that cannot be in a code with it.

import { indices, total } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import type { Task } from "../../search/run/task.js";
import type { Rules } from "../definition/design.js";
import { countOnes, pointsOf } from "../definition/masks.js";
import { choose } from "../definition/subsets.js";
import { Collector, type Conflicts } from "../solving/conflicts.js";

import type { MaskOrbits } from "./block-orbits.js";

const MAX_WORDS_TO_INDEX = 14_000_000;
/** Looking a word up costs about as much as this many comparisons. */
const LOOKUP_COST = 3;

/** By comparing it with every orbit, or by looking up every word that is too near, whichever is quicker. */
export function* conflictsOfMasks(orbits: MaskOrbits, rules: Rules, meter: Meter): Task<Conflicts> {
  const { v, k, t } = rules;
  const near = total(indices(k - t).map((less) => choose(k, less + 1) * choose(v - k, less + 1)));
  const words = total(orbits.sizes);
  return choose(v, k) <= MAX_WORDS_TO_INDEX && LOOKUP_COST * near < words / 2
    ? yield* byLookup(orbits, rules, meter)
    : byComparison(orbits, rules, meter);
}

/** With repeats, if the orbit is short. */
function imagesOf(mask: number, { imageBits }: MaskOrbits, into: Int32Array): Int32Array {
  const order = into.length;
  into.fill(0);
  for (const point of pointsOf(mask)) for (let g = 0; g < order; g++) into[g] |= imageBits[point * order + g];
  return into;
}

function byComparison(orbits: MaskOrbits, { v, t }: Rules, meter: Meter): Conflicts {
  const masks = new Int32Array(orbits.masks);
  const images = new Int32Array(orbits.imageBits.length / v);
  const collector = new Collector(masks.length, meter);
  return (orbit: number): Int32Array => {
    imagesOf(masks[orbit], orbits, images);
    const words = orbits.sizes[orbit] < images.length ? new Int32Array(new Set(images)) : images;
    let steps = 4 * images.length;
    collector.startWithout(orbit);
    for (let other = 0; other < masks.length; other++) {
      const mask = masks[other];
      let at = 0;
      while (at < words.length && countOnes(words[at] & mask) < t) at++;
      if (at < words.length) collector.add(other);
      steps += at + 4;
    }
    meter.spend(8 + (steps >> 4));
    return collector.take();
  };
}

function* byLookup(orbits: MaskOrbits, { v, k, t }: Rules, meter: Meter): Task<Conflicts> {
  const { masks } = orbits;
  // A word's index is that of the first word with its high half, plus the place of its low half among those of one weight.
  const half = v >> 1;
  const lowMask = (1 << half) - 1;
  const counts = new Int32Array(half + 1);
  const places = Int32Array.from({ length: 1 << half }, (_, low) => counts[countOnes(low)]++);
  const firsts = new Int32Array(1 << (v - half));
  let wordCount = 0;
  for (let high = 0; high < firsts.length; high++) {
    firsts[high] = wordCount;
    wordCount += counts[k - countOnes(high)] ?? 0;
  }
  meter.reserve(4 * (wordCount + places.length + firsts.length));
  /** From 1, so that 0 is a word of no good orbit. */
  const orbitOf = new Int32Array(wordCount);
  const images = new Int32Array(orbits.imageBits.length / v);
  const perPause = Math.ceil(200_000 / (images.length + 16));
  for (let orbit = 0; orbit < masks.length; orbit++) {
    if (images.length === 1) images[0] = masks[orbit];
    else imagesOf(masks[orbit], orbits, images);
    for (let g = 0; g < images.length; g++)
      orbitOf[firsts[images[g] >>> half] + places[images[g] & lowMask]] = orbit + 1;
    meter.spend(1 + ((images.length * k) >> 4));
    if (orbit % perPause === 0) yield;
  }

  const collector = new Collector(masks.length, meter);
  const [outs, ins] = [k, v - k].map((size) => new SubsetMasks(size, k - t));
  return (orbit: number): Int32Array => {
    const word = masks[orbit];
    outs.fill(word);
    ins.fill(~word & (-1 >>> (32 - v)));
    collector.startWithout(orbit);
    let steps = 0;
    for (let size = 1; size <= k - t; size++) {
      const from = ins.starts[size];
      const to = ins.starts[size + 1];
      for (let out = outs.starts[size]; out < outs.starts[size + 1]; out++) {
        const kept = word ^ outs.masks[out];
        for (let at = from; at < to; at++) {
          const near = kept | ins.masks[at];
          const other = orbitOf[firsts[near >>> half] + places[near & lowMask]];
          if (other > 0) collector.add(other - 1);
        }
        steps += to - from;
      }
    }
    meter.spend(16 + (steps >> 2));
    return collector.take();
  };
}

/** The small subsets of a mask with a fixed number of bits, by size. */
class SubsetMasks {
  readonly masks: Int32Array;
  readonly starts: number[] = [0];
  /** Each subset is an earlier one and the bit in this place. */
  private readonly parents: number[] = [0];
  private readonly places: number[] = [-1];

  constructor(bits: number, maxSize: number) {
    for (let size = 1; size <= maxSize; size++) {
      this.starts.push(this.places.length);
      for (let parent = this.starts[size - 1]; parent < this.starts[size]; parent++) {
        for (let place = this.places[parent] + 1; place < bits; place++) {
          this.parents.push(parent);
          this.places.push(place);
        }
      }
    }
    this.starts.push(this.places.length);
    this.masks = new Int32Array(this.places.length);
  }

  fill(mask: number): void {
    const { masks, parents, places } = this;
    const points = pointsOf(mask);
    for (let at = 1; at < masks.length; at++) masks[at] = masks[parents[at]] | (1 << points[places[at]]);
  }
}
