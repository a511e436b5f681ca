// The globals that count how often integers take each value.
import { indices } from "../../common/lists.js";
import * as build from "../../model/terms/build.js";
import type { BoolTerm, Interval, IntTerm, SetTerm } from "../../model/terms/terms.js";
import type { Relations } from "./builtins.js";
import type { Operands } from "./operands.js";

export function countOf(conditions: readonly BoolTerm[]): IntTerm {
  return build.plainSum(conditions.map(build.indicator));
}

export function timesEqual(items: readonly IntTerm[], value: IntTerm): IntTerm {
  return countOf(items.map((item) => build.compare(item, "=", value)));
}

function placesOf(items: readonly IntTerm[], value: number): SetTerm {
  const places = indices(items.length).filter((at) => items[at].min <= value && value <= items[at].max);
  const target = build.intConstant(value);
  return build.setWhere(
    places,
    places.map((at) => build.compare(items[at], "=", target)),
  );
}

/** As a packing of the values' places, which a flow propagates. Counts one by one miss what values share. */
function occurWithin(
  items: readonly IntTerm[],
  cover: readonly number[],
  times: readonly Interval[],
  onValue: () => void,
): BoolTerm {
  const limits = new Map<number, Interval>();
  for (const [at, value] of cover.entries()) {
    const { min, max } = limits.get(value) ?? { min: 0, max: items.length };
    limits.set(value, { min: Math.max(min, times[at].min), max: Math.min(max, times[at].max) });
  }
  const sizes = [...limits.values()];
  if (sizes.some(({ min, max }) => min > max)) return build.truth(false);
  const isCovered = (item: IntTerm): boolean =>
    build.valueCount(item) <= limits.size && build.possibleValues(item).every((value) => limits.has(value));
  return build.packing(
    Array.from(limits.keys(), (value) => {
      onValue();
      return placesOf(items, value);
    }),
    indices(items.length).filter((at) => isCovered(items[at])),
    sizes,
  );
}

function cardinality(o: Operands): BoolTerm {
  const [items, counts] = [o.ints(0), o.ints(2)];
  const cover = o.constants(1, counts.length);
  const tallies = cover.map((value, at) => {
    o.expand(items.length);
    return build.compare(timesEqual(items, build.intConstant(value)), "=", counts[at]);
  });
  // The same pairs again, which count once against the limit.
  return build.all([...tallies, occurWithin(items, cover, counts, () => o.expand(items.length, true))]);
}

function boundedCardinality(o: Operands): BoolTerm {
  const least = o.constants(2);
  const most = o.constants(3, least.length);
  const times = least.map((min, at) => ({ min, max: most[at] }));
  const items = o.ints(0);
  return occurWithin(items, o.constants(1, least.length), times, () => o.expand(items.length));
}

export const COUNTING_RELATIONS: Relations = {
  "fzn_global_cardinality/3": cardinality,
  "fzn_global_cardinality_low_up/4": boundedCardinality,
};
