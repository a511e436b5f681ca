import { indices, total } from "../../../common/lists.js";
import type { Rule } from "./rules.js";

/** In standard deviations of one person's number. */
const USUAL_TOLERANCE = 0.25;
const MAX_PASSES = 4;
const MAX_PEOPLE_TO_SWAP = 500;

/** A `balance` rule with its tolerance. The default is one that a round is known to meet, rounded up to two digits. */
export function withTolerance(rule: Rule, sizes: readonly number[]): Rule {
  const { numbers, text } = rule;
  if (numbers === undefined) return rule;
  const mean = total(numbers) / numbers.length;
  const offsets = numbers.map((number) => number - mean);
  const usual = USUAL_TOLERANCE * Math.sqrt(total(offsets.map((offset) => offset ** 2)) / numbers.length);
  const least = rule.within ?? Math.max(usual, toleranceOfOneRound(offsets, sizes), 1e-6);
  const digit = 10 ** (Math.floor(Math.log10(least)) - 1);
  const within = rule.within ?? Number((Math.ceil(least / digit - 1e-9) * digit).toPrecision(2));
  return { ...rule, within, text: `${text} within ${within} of the average` };
}

/** Deals the people, the most extreme first, to the group that they level most, and then swaps while that helps. */
function toleranceOfOneRound(offsets: readonly number[], sizes: readonly number[]): number {
  // Those who sit out are a group too, since everybody has to play some time.
  const room = [...sizes, offsets.length - total(sizes)];
  const sums = room.map(() => 0);
  const left = [...room];
  const groupOf: number[] = [];
  for (const person of indices(offsets.length).sort((a, b) => Math.abs(offsets[b]) - Math.abs(offsets[a]))) {
    const pull = (group: number): number =>
      left[group] === 0 ? Infinity : sums[group] * offsets[person] - 1e-9 * left[group];
    let best = 0;
    for (let group = 1; group < sizes.length; group++) if (pull(group) < pull(best)) best = group;
    groupOf[person] = left[best] === 0 ? sizes.length : best;
    sums[groupOf[person]] += offsets[person];
    left[groupOf[person]]--;
  }
  const seated = indices(offsets.length).filter((person) => groupOf[person] < sizes.length);
  for (let pass = 0; pass < MAX_PASSES && seated.length <= MAX_PEOPLE_TO_SWAP; pass++) {
    for (const a of seated) {
      for (const b of seated) {
        const [g, h, change] = [groupOf[a], groupOf[b], offsets[b] - offsets[a]];
        const worse = (by: number): number =>
          Math.max(Math.abs(sums[g] + by) / room[g], Math.abs(sums[h] - by) / room[h]);
        if (g === h || worse(change) >= worse(0)) continue;
        sums[g] += change;
        sums[h] -= change;
        [groupOf[a], groupOf[b]] = [h, g];
      }
    }
  }
  return Math.max(...sizes.map((size, group) => Math.abs(sums[group]) / size));
}
