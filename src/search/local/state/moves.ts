import type { QuickRandom } from "../../../common/random.js";
import { NONE } from "../graph/items.js";
import type { Assignment } from "./assignment.js";

const MAX_CHAIN = 4;

/** Changes that keep every label's load within its bounds. Each is settled, and left for the caller to commit or undo. */
export class Moves {
  private readonly chain: Int32Array = new Int32Array(MAX_CHAIN + 1);

  constructor(
    private readonly assignment: Assignment,
    private readonly random: QuickRandom,
  ) {}

  /** Another option of the item, which must have one. */
  otherOption(item: number): number {
    const { graph, chosen } = this.assignment;
    const first = graph.firstOptions[item];
    const option = first + this.random.below(graph.firstOptions[item + 1] - first - 1);
    return option < chosen[item] ? option : option + 1;
  }

  hasChoice(item: number): boolean {
    const { firstOptions } = this.assignment.graph;
    return firstOptions[item + 1] - firstOptions[item] > 1;
  }

  /** Roughly how many moves `follow` can make of this leaf. */
  variety(leaf: number): number {
    const { graph, loads, chosen } = this.assignment;
    if (leaf >= graph.optionCount || !this.hasChoice(graph.items[leaf])) return 1;
    const item = graph.items[leaf];
    const option = chosen[item] === leaf ? this.otherOption(item) : leaf;
    return (
      (option === leaf ? 1 : graph.firstOptions[item + 1] - graph.firstOptions[item] - 1) *
      (1 + loads[graph.labels[option]])
    );
  }

  /** Whether an item can take this option with no other item moving. */
  fitsAlone(option: number): boolean {
    const { graph, chosen, loads } = this.assignment;
    const from = graph.labels[chosen[graph.items[option]]];
    const to = graph.labels[option];
    return from === to || (loads[from] > graph.minLoads[from] && loads[to] < graph.maxLoads[to]);
  }

  takeAlone(option: number): void {
    this.assignment.choose(this.assignment.graph.items[option], option);
    this.assignment.settle();
  }

  /**
   * Takes the option, and moves on the member of its label at this place: to the label that was left if it can,
   * and otherwise along a short random chain. Returns false, having changed nothing, if that does not work out.
   */
  displace(option: number, place: number): boolean {
    const { assignment, chain } = this;
    const { graph, chosen, loads, members } = assignment;
    const { labels, items } = graph;
    const left = labels[chosen[items[option]]];
    chain[0] = option;
    for (let length = 1, label = labels[option], at = place; length <= MAX_CHAIN && label !== left; ) {
      const item = items[members[graph.labelStarts[label] + at]];
      for (let earlier = 0; earlier < length; earlier++) if (items[chain[earlier]] === item) return false;
      const back = graph.optionWith(item, left);
      if (back === NONE && !this.hasChoice(item)) return false;
      chain[length] = back === NONE ? this.otherOption(item) : back;
      label = labels[chain[length++]];
      if (label === left || (loads[left] > graph.minLoads[left] && loads[label] < graph.maxLoads[label])) {
        for (let link = 0; link < length; link++) assignment.choose(items[chain[link]], chain[link]);
        assignment.settle();
        return true;
      }
      if (loads[label] === 0) return false;
      at = this.random.below(loads[label]);
    }
    return false;
  }

  /** Takes the option, alone or in exchange at random. Returns false, having changed nothing, if it cannot. */
  take(option: number): boolean {
    const load = this.assignment.loads[this.assignment.graph.labels[option]];
    const fits = this.fitsAlone(option);
    if (load > 0 && (!fits || this.random.below(2) === 0) && this.displace(option, this.random.below(load)))
      return true;
    if (fits) this.takeAlone(option);
    return fits;
  }

  /** Changes a leaf as `Blame` asks. Returns false, having changed nothing, if it cannot. */
  follow(leaf: number, step: number): boolean {
    const { assignment } = this;
    const { items, optionCount, mins, maxes } = assignment.graph;
    if (leaf < optionCount) {
      if (!this.hasChoice(items[leaf])) return false;
      return this.take(assignment.valueOf(leaf) === 0 ? leaf : this.otherOption(items[leaf]));
    }
    const value = Math.max(mins[leaf], Math.min(maxes[leaf], assignment.valueOf(leaf) + step));
    if (value === assignment.valueOf(leaf)) return false;
    assignment.setInteger(leaf, value);
    assignment.settle();
    return true;
  }

  /** As `follow`, but an item that is to leave its option takes the cheapest of the others. */
  followAtBest(leaf: number, step: number): boolean {
    const { assignment } = this;
    const { items, optionCount, firstOptions } = assignment.graph;
    if (leaf >= optionCount || assignment.valueOf(leaf) === 0) return this.follow(leaf, step);
    const mark = assignment.mark();
    const first = firstOptions[items[leaf]];
    const count = firstOptions[items[leaf] + 1] - first;
    const shift = this.random.below(count);
    let [best, least] = [NONE, Infinity];
    for (let at = 0; at < count; at++) {
      const option = first + ((at + shift) % count);
      if (
        option === leaf ||
        !this.fitsAlone(option) ||
        (this.assignment.loads[assignment.graph.labels[option]] === 0 && count > 2)
      )
        continue;
      this.takeAlone(option);
      if (assignment.change < least) [best, least] = [option, assignment.change];
      assignment.undo(mark);
    }
    if (best === NONE) return this.follow(leaf, step);
    this.takeAlone(best);
    return true;
  }

  /** Any move at all. Returns false, having changed nothing, if the one that it drew does not work. */
  any(): boolean {
    const { random } = this;
    const { itemCount, optionCount, leafCount, mins, maxes } = this.assignment.graph;
    const choices = itemCount + leafCount - optionCount;
    const item = random.below(choices);
    if (item < itemCount) return this.hasChoice(item) && this.take(this.otherOption(item));
    const leaf = optionCount + item - itemCount;
    // Steps of every order of magnitude are equally likely.
    return (
      choices > 0 &&
      this.follow(
        leaf,
        (2 * random.below(2) - 1) * Math.floor((maxes[leaf] - mins[leaf] + 1) ** random.fraction()),
      )
    );
  }
}
