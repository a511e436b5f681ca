import type { Flat } from "../../bdd/flat.js";
import { BYTES, type Meter } from "../../common/meter.js";

/** A set of states must fit in a small integer. */
const MAX_STATES = 30;

/** One level that a narrow diagram tests, as a step of an automaton. State sets are bit masks. */
export interface Layer {
  readonly level: number;
  /**
   * By `2 * state + (0 for false, 1 for true)`: the state that it leads to, with all that accept no more than that
   * one. They add no path, and a value that only takes such states away then changes nothing further down.
   */
  readonly after: readonly number[];
  /** Likewise, for a state of the next layer: those that lead to it. */
  readonly before: readonly number[];
  /** Has bit 0 set if false can ever rule anything out, and bit 1 if true can. */
  readonly matters: number;
}

/** Before the first layer and after the last there is the one state 0. */
export interface Layers {
  readonly layers: readonly Layer[];
  /** The most states at any boundary. */
  readonly width: number;
}

/** Undefined if the diagram is too wide. It must not be constant. */
export function layersOf({ root, levels, lows, highs }: Flat, meter: Meter): Layers | undefined {
  const tested: number[] = [];
  // For each layer and state, the state reached by false and by true, or -1.
  const moves: number[][] = [];
  let width = 1;
  for (let states = [root]; states.some((node) => node > 1); ) {
    meter.borrow(BYTES.map + 6 * BYTES.item * states.length);
    const level = Math.min(...states.map((node) => levels[node]));
    const next: number[] = [];
    const targets: number[] = [];
    for (let move = 0; move < 2 * states.length; move++) {
      const state = states[move >> 1];
      const node = levels[state] !== level ? state : (move & 1 ? highs : lows)[state];
      if (node !== 0 && !next.includes(node)) next.push(node);
      targets.push(next.indexOf(node));
    }
    tested.push(level);
    moves.push(targets);
    states = next;
    width = Math.max(width, next.length);
    if (width > MAX_STATES) return undefined;
  }

  const layers: Layer[] = [];
  // By state of the next layer: those that accept no more than it does.
  let narrower = [1];
  const implies = (a: number, b: number): boolean => a < 0 || (b >= 0 && ((narrower[b] >> a) & 1) === 1);
  for (let at = moves.length - 1; at >= 0; at--) {
    const targets = moves[at];
    meter.tick(targets.length ** 2);
    const [after, before] = [new Array<number>(2 * width).fill(0), new Array<number>(2 * width).fill(0)];
    let matters = 0;
    for (let move = 0; move < targets.length; move++) {
      // A value is harmless if, from every state, it accepts whatever the other value accepts.
      if (!implies(targets[move ^ 1], targets[move])) matters |= 1 << (move & 1);
      if (targets[move] < 0) continue;
      after[move] = narrower[targets[move]];
      before[2 * targets[move] + (move & 1)] |= 1 << (move >> 1);
    }
    const narrowerHere: number[] = [];
    for (let b = 0; b < targets.length; b += 2) {
      let mask = 0;
      for (let a = 0; a < targets.length; a += 2)
        if (implies(targets[a], targets[b]) && implies(targets[a + 1], targets[b + 1])) mask |= 1 << (a >> 1);
      narrowerHere.push(mask);
    }
    narrower = narrowerHere;
    layers.push({ level: tested[at], after, before, matters });
  }
  return { layers: layers.reverse(), width };
}
