// First assignments: every item gets an option, and every label a load within its bounds.
import type { Meter } from "../../../common/meter.js";
import type { QuickRandom } from "../../../common/random.js";
import type { Value } from "../../../model/terms/terms.js";
import type { Task } from "../../run/task.js";
import { NONE } from "../graph/items.js";
import type { LocalModel } from "../graph/local-model.js";
import type { Assignment } from "./assignment.js";

const ITEMS_PER_PAUSE = 64;

/** Moves to these values, as far as they go. Items that they leave open keep their options. */
export function adopt(
  assignment: Assignment,
  model: LocalModel,
  values: readonly (Value | undefined)[],
): void {
  const { graph, chosen } = assignment;
  const wishes = new Int8Array(graph.optionCount);
  model.forEachLeaf(values, (leaf, value) => {
    if (leaf < graph.optionCount) wishes[leaf] = value === 1 ? 1 : -1;
    else assignment.setInteger(leaf, Math.max(graph.mins[leaf], Math.min(graph.maxes[leaf], value)));
  });
  for (let item = 0; item < graph.itemCount; item++) {
    const first = graph.firstOptions[item];
    const own = wishes.subarray(first, graph.firstOptions[item + 1]);
    const open = own.indexOf(0);
    const at = own.includes(1) ? own.indexOf(1) : open === own.lastIndexOf(0) ? open : NONE;
    if (at !== NONE && chosen[item] !== first + at) assignment.choose(item, first + at);
  }
  assignment.settle();
  assignment.commit();
}

/** Gives each item without an option its cheapest, in random order. Returns false if the bounds on the labels cannot be met. */
export function* complete(assignment: Assignment, random: QuickRandom, meter: Meter): Task<boolean> {
  const { graph, chosen, loads } = assignment;
  const { firstOptions, labels, maxLoads } = graph;
  const open = random.shuffle([...chosen.keys()].filter((item) => chosen[item] === NONE));
  for (const [at, item] of open.entries()) {
    const count = firstOptions[item + 1] - firstOptions[item];
    const shift = random.below(count);
    let best = firstOptions[item] + shift;
    let least = Infinity;
    for (let step = 0; step < count; step++) {
      const option = firstOptions[item] + ((step + shift) % count);
      if (loads[labels[option]] >= maxLoads[labels[option]]) continue;
      assignment.choose(item, option);
      assignment.settle();
      if (assignment.change < least) [best, least] = [option, assignment.change];
      assignment.undo();
    }
    assignment.choose(item, best);
    assignment.settle();
    assignment.commit();
    if (at % ITEMS_PER_PAUSE === 0) yield;
  }
  for (let label = 0; label < loads.length; label++) {
    if (graph.minLoads[label] > maxLoads[label]) return false;
    while (loads[label] > maxLoads[label] || loads[label] < graph.minLoads[label]) {
      if (!augment(assignment, label, random, meter)) return false;
      yield;
    }
  }
  return true;
}

/** Moves items along a shortest chain of labels, so that this one gets nearer to its bounds and no other leaves its own. */
function augment(assignment: Assignment, start: number, random: QuickRandom, meter: Meter): boolean {
  const { graph, chosen, loads, members } = assignment;
  const { labels, items, labelStarts, firstOptions } = graph;
  const sheds = loads[start] > graph.maxLoads[start];
  /** By label reached: the label before it, and the option to take on the way. */
  const steps = new Map<number, readonly [previous: number, option: number]>([[start, [NONE, NONE]]]);
  const reach = (label: number, previous: number, option: number): boolean => {
    meter.spend(2);
    if (steps.has(label)) return false;
    steps.set(label, [previous, option]);
    if (sheds ? loads[label] >= graph.maxLoads[label] : loads[label] <= graph.minLoads[label]) return false;
    for (
      let [before, taken] = [previous, option];
      before !== NONE;
      [before, taken] = steps.get(before) as [number, number]
    )
      assignment.choose(items[taken], taken);
    assignment.settle();
    assignment.commit();
    return true;
  };
  for (const label of steps.keys()) {
    const count = sheds ? loads[label] : labelStarts[label + 1] - labelStarts[label];
    const shift = random.below(count);
    for (let step = 0; step < count; step++) {
      const option = (sheds ? members : graph.optionsByLabel)[labelStarts[label] + ((step + shift) % count)];
      const item = items[option];
      if (!sheds && reach(labels[chosen[item]], label, option)) return true;
      for (let other = firstOptions[item]; sheds && other < firstOptions[item + 1]; other++)
        if (reach(labels[other], label, other)) return true;
    }
  }
  return false;
}
