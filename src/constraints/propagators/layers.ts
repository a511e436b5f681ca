import type { Flat } from "../../bdd/flat.js";
import { groupBy, indices } from "../../common/lists.js";
import { BYTES, type Meter } from "../../common/meter.js";

/** A set of states must fit in a small integer. */
const MAX_STATES = 30;

/**
 * A narrow diagram as an automaton, with one layer for each level that it tests. State sets are bit
 * masks. Before the first layer and after the last there is the one state 0.
 */
export interface Layers {
  /** By layer: the level that it reads. */
  readonly levels: readonly number[];
  /** The most states at any boundary. */
  readonly width: number;
  /**
   * The states after, and before, a state. The index is `(3 * layer + 1 + value) * width + state`,
   * where the value is 1 for true, -1 for false and 0 for either.
   */
  readonly successors: Int32Array;
  readonly predecessors: Int32Array;
  /** By `2 * layer + (0 for false, 1 for true)`: whether that value can ever rule anything out. */
  readonly matters: Uint8Array;
}

/** Undefined if the diagram is too wide. It must not be constant. */
export function layersOf(flat: Flat, meter: Meter): Layers | undefined {
  const nodesByLevel = groupBy(indices(flat.levels.length).slice(2), (node) => flat.levels[node], meter);
  const levels = [...nodesByLevel.keys()].sort((a, b) => a - b);
  // For each layer and state, the state reached by false and by true, or -1.
  const moves: number[][] = [];
  let states = [flat.root];
  let width = 1;
  for (const level of levels) {
    meter.borrow(BYTES.map + 2 * BYTES.item * states.length);
    const next: number[] = [];
    const reach = (node: number): number => {
      if (node === 0) return -1;
      return next.includes(node) ? next.indexOf(node) : next.push(node) - 1;
    };
    moves.push(
      states.flatMap((node) =>
        flat.levels[node] === level
          ? [reach(flat.lows[node]), reach(flat.highs[node])]
          : [reach(node), reach(node)],
      ),
    );
    states = next;
    width = Math.max(width, next.length);
    if (width > MAX_STATES) return undefined;
  }

  meter.hold(24 * levels.length * width);
  const successors = new Int32Array(3 * levels.length * width);
  const predecessors = new Int32Array(successors.length);
  for (const [layer, targets] of moves.entries()) {
    meter.tick(targets.length);
    for (const [move, target] of targets.entries()) {
      if (target < 0) continue;
      for (const row of [3 * layer + 1, 3 * layer + 2 * (move & 1)]) {
        successors[row * width + (move >> 1)] |= 1 << target;
        predecessors[row * width + target] |= 1 << (move >> 1);
      }
    }
  }
  return { levels, width, successors, predecessors, matters: findWhatMatters(moves, meter) };
}

/** A value is harmless if, from every state, it accepts whatever the other value accepts. */
function findWhatMatters(moves: readonly number[][], meter: Meter): Uint8Array {
  const matters = new Uint8Array(2 * moves.length);
  // By state: the states that accept at least as much as it does.
  let wider = [1];
  const implies = (a: number, b: number): boolean => a < 0 || (b >= 0 && ((wider[a] >> b) & 1) === 1);
  for (let layer = moves.length - 1; layer >= 0; layer--) {
    const targets = moves[layer];
    meter.tick(targets.length ** 2);
    const widerHere: number[] = [];
    for (let a = 0; a < targets.length; a += 2) {
      if (!implies(targets[a + 1], targets[a])) matters[2 * layer] = 1;
      if (!implies(targets[a], targets[a + 1])) matters[2 * layer + 1] = 1;
      let mask = 0;
      for (let b = 0; b < targets.length; b += 2) {
        if (implies(targets[a], targets[b]) && implies(targets[a + 1], targets[b + 1])) mask |= 1 << (b >> 1);
      }
      widerHere.push(mask);
    }
    wider = widerHere;
  }
  return matters;
}
