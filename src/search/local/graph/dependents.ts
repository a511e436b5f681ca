// Finds the variables whose values follow from others, so that the search need not move them.
import { groupBy, remember } from "../../../common/lists.js";
import {
  BIT,
  CEILING,
  CLAMP,
  DISTANCE,
  emptySum,
  INTEGER,
  LINEAR,
  MAXIMUM,
  type Netlist,
  type Sum,
  unitSum,
} from "./netlist.js";

interface Definition {
  readonly kind: number;
  /** The constraints that hold by themselves once it is in place. */
  readonly implied: readonly number[];
}

/** `mayDepend` is false for the variables that must stay free. Returns the variables that were defined. */
export function defineDependents(
  netlist: Netlist,
  objective: number | undefined,
  mayDepend: (node: number) => boolean,
): Set<number> {
  const definitions = new Map<number, Definition>();
  const isFree = (node: number): boolean => netlist.kinds[node] >= BIT && mayDepend(node);
  const define = (
    variable: number,
    sum: Sum,
    constraints: readonly number[],
    fits: (min: number, max: number) => boolean,
  ): void => {
    const { min, max } = netlist.rangeOf(sum);
    const [low, high] = [netlist.mins[variable], netlist.maxes[variable]];
    definitions.set(variable, { kind: netlist.kinds[variable], implied: fits(min, max) ? constraints : [] });
    netlist.redefine(variable, min >= low && max <= high ? LINEAR : CLAMP, sum, low, high);
  };

  const defining = new Set<number>();
  for (const constraint of netlist.constraints) {
    const at = resultOf(netlist, constraint, objective, isFree);
    if (at < 0) continue;
    defining.add(constraint);
    const variable = netlist.inputs[at];
    const value = restOf(netlist, constraint, at, netlist.lows[constraint], netlist.weights[at]);
    define(
      variable,
      value,
      [constraint],
      (min, max) => min >= netlist.mins[variable] && max <= netlist.maxes[variable],
    );
  }

  for (const [variable, { direction, pushes }] of objective === undefined
    ? []
    : slacksOf(netlist, objective, defining, isFree)) {
    const bounds = pushes.map(([constraint, at]) => {
      const sign = Math.sign(direction * netlist.weights[at]);
      const bound = sign > 0 ? netlist.lows[constraint] : netlist.highs[constraint];
      return netlist.add(
        CEILING,
        restOf(netlist, constraint, at, bound, sign),
        Math.abs(netlist.weights[at]),
      );
    });
    const [min, max] = [netlist.mins, netlist.maxes].map((ends) =>
      bounds.reduce((most, bound) => Math.max(most, ends[bound]), -Infinity),
    );
    const inputs = bounds.length === 1 ? bounds : [netlist.add(MAXIMUM, unitSum(bounds), min, max)];
    const fits = (least: number, most: number): boolean =>
      direction > 0 ? most <= netlist.maxes[variable] : least >= netlist.mins[variable];
    define(
      variable,
      { constant: 0, inputs, weights: [direction] },
      pushes.map(([constraint]) => constraint),
      fits,
    );
  }

  netlist.inOrder([...definitions.keys()], (node) => {
    const definition = definitions.get(node);
    if (definition)
      netlist.redefine(node, definition.kind, emptySum(), netlist.mins[node], netlist.maxes[node]);
    return definitions.delete(node);
  });
  for (const { implied } of definitions.values())
    for (const constraint of implied) netlist.constraints.delete(constraint);
  return new Set(definitions.keys());
}

/** For an equation: the place of an input that is wide enough to stand for the others, or -1. */
function resultOf(
  netlist: Netlist,
  constraint: number,
  objective: number | undefined,
  isFree: (node: number) => boolean,
): number {
  const { inputs, weights, mins, maxes, kinds } = netlist;
  const [start, end] = [netlist.starts[constraint], netlist.ends[constraint]];
  if (netlist.lows[constraint] !== netlist.highs[constraint]) return -1;
  netlist.meter.spend(end - start);
  const spanAt = (at: number): number => Math.abs(weights[at]) * (maxes[inputs[at]] - mins[inputs[at]]);
  let [best, widest] = [-1, 0];
  for (let at = start; at < end; at++) {
    widest = Math.max(widest, spanAt(at));
    if (Math.abs(weights[at]) !== 1 || !isFree(inputs[at])) continue;
    if (inputs[at] === objective) return at;
    if (end - start > 2 && kinds[inputs[at]] !== INTEGER) continue;
    if (best < 0 || (spanAt(at) - spanAt(best) || inputs[at] - inputs[best]) > 0) best = at;
  }
  return best >= 0 && 2 * spanAt(best) >= widest ? best : -1;
}

/** `sign` times the difference between the bound and the other inputs of a constraint. */
function restOf(netlist: Netlist, constraint: number, skipped: number, bound: number, sign: number): Sum {
  const { constant, inputs, weights } = netlist.sumOf(constraint);
  const at = skipped - netlist.starts[constraint];
  return {
    constant: sign * (bound - constant),
    inputs: inputs.toSpliced(at, 1),
    weights: weights.toSpliced(at, 1).map((weight) => -sign * weight),
  };
}

/** A variable that the objective pulls one way, and that only some inequalities push the other. */
interface Slack {
  /** 1 if it is pushed up. */
  readonly direction: number;
  /** Each a constraint, and the variable's place among its inputs. */
  readonly pushes: [constraint: number, at: number][];
}

/** `defining` are the equations that have become definitions. */
function slacksOf(
  netlist: Netlist,
  objective: number,
  defining: ReadonlySet<number>,
  isFree: (node: number) => boolean,
): Map<number, Slack> {
  const { kinds, inputs, weights, starts, ends, lows, highs } = netlist;
  const slacks = new Map<number, Slack>();
  const directions = new Map([[objective, 1]]);
  const excluded = new Set<number>();
  for (const [node, direction] of directions) {
    netlist.meter.spend(4 + ends[node] - starts[node]);
    if (isFree(node)) slacks.set(node, { direction, pushes: [] });
    for (let at = starts[node]; at < ends[node] && (kinds[node] === LINEAR || kinds[node] === CLAMP); at++) {
      netlist.meter.tick();
      const own = direction * Math.sign(weights[at]);
      if (remember(directions, inputs[at], () => own) !== own) excluded.add(inputs[at]);
    }
  }
  for (let node = 0; node < netlist.size; node++) {
    const isSum = kinds[node] === LINEAR || kinds[node] === CLAMP;
    netlist.meter.tick();
    for (
      let at = starts[node];
      at < ends[node] && !(isSum && directions.has(node)) && !defining.has(node);
      at++
    ) {
      netlist.meter.tick();
      const slack = slacks.get(inputs[at]);
      if (slack === undefined) continue;
      if (kinds[node] !== DISTANCE || (lows[node] > -Infinity && highs[node] < Infinity))
        excluded.add(inputs[at]);
      else if (slack.direction * weights[at] > 0 === lows[node] > -Infinity) slack.pushes.push([node, at]);
    }
  }
  for (const variable of excluded) slacks.delete(variable);
  // Where several could meet one constraint, choosing among them is the search itself.
  const pushed = [...slacks].flatMap(([variable, { pushes }]) =>
    pushes.map(([constraint]) => [constraint, variable]),
  );
  for (const rivals of groupBy(pushed, ([constraint]) => constraint, netlist.meter).values())
    if (rivals.length > 1) for (const [, variable] of rivals) slacks.delete(variable);
  return new Map([...slacks].filter(([, { pushes }]) => pushes.length > 0));
}

/** A node for the sum that an equation gives the cost, or else the cost's own. The equation is dropped. */
export function defineCost(netlist: Netlist, cost: number): number {
  for (const constraint of netlist.constraints) {
    const at = resultOf(netlist, constraint, cost, (node) => node === cost);
    if (at < 0) continue;
    netlist.constraints.delete(constraint);
    return netlist.add(
      LINEAR,
      restOf(netlist, constraint, at, netlist.lows[constraint], netlist.weights[at]),
    );
  }
  return netlist.add(LINEAR, unitSum([cost]));
}
