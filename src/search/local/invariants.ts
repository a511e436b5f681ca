import type { Meter } from "../../common/meter.js";
import type { Random } from "../../common/random.js";
import type { Interval, Problem } from "../../model/terms/terms.js";
import { KnownSizes } from "../presolve/sizes.js";
import type { Circuit } from "./circuit.js";

const NONE = -1;

/** What the moves of a local search keep true: each set's size, and each element's one place in a packing. */
export class Invariants {
  /** By bit: its variable. */
  readonly owners: Int32Array;
  private readonly allowed: readonly Interval[];
  private readonly sizes: Int32Array;
  /** By variable: the sets of the first packing that it is in, all over one universe. */
  private readonly siblings: (readonly number[] | undefined)[] = [];

  constructor(
    { variables, constraints }: Problem,
    private readonly firstNodes: readonly number[],
    private readonly meter: Meter,
  ) {
    const known = new KnownSizes(constraints, meter);
    this.allowed = variables.map((variable) =>
      variable.op === "setVar" ? known.of(variable) : { min: 0, max: 1 },
    );
    this.sizes = new Int32Array(variables.length);
    this.owners = new Int32Array(firstNodes[variables.length]);
    for (const { index } of variables) this.owners.fill(index, firstNodes[index], firstNodes[index + 1]);
    for (const constraint of constraints) {
      if (constraint.stamp || constraint.term.op !== "packing") continue;
      const { args } = constraint.term;
      const sets = args.flatMap((set) =>
        set.op === "setVar" && set.universe === args[0].universe && !this.siblings[set.index]
          ? [set.index]
          : [],
      );
      for (const set of sets) this.siblings[set] = sets;
    }
  }

  /** Gives each set its least size, at random. */
  fill(circuit: Circuit, random: Random): void {
    for (const [variable, { min }] of this.allowed.entries()) {
      const free: number[] = [];
      for (let bit = this.firstNodes[variable]; bit < this.firstNodes[variable + 1]; bit++) {
        if (this.heldElsewhere(circuit, bit) === NONE) free.push(bit);
      }
      for (const [at, bit] of free.entries())
        if (random.below(free.length - at) < min - this.sizes[variable]) this.commit(circuit, bit);
    }
  }

  /** Whether the bit's set may take the size that flipping it gives. */
  mayFlipAlone(circuit: Circuit, bit: number): boolean {
    const variable = this.owners[bit];
    const { min, max } = this.allowed[variable];
    return circuit.valueOf(bit) === 0 ? this.sizes[variable] < max : this.sizes[variable] > min;
  }

  /** The bit for the same element in a sibling that holds it. */
  private heldElsewhere(circuit: Circuit, bit: number): number {
    const variable = this.owners[bit];
    this.meter.tick(this.siblings[variable]?.length);
    for (const sibling of this.siblings[variable] ?? []) {
      const same = bit - this.firstNodes[variable] + this.firstNodes[sibling];
      if (sibling !== variable && circuit.valueOf(same) === 1) return same;
    }
    return NONE;
  }

  /** The bits to flip for one element to replace another in a set. A sibling that held the newcomer gets the other. */
  exchange(circuit: Circuit, entering: number, leaving: number): number[] {
    const source = this.heldElsewhere(circuit, entering);
    const returned = source + leaving - entering;
    return source === NONE || circuit.valueOf(returned) === 1
      ? [entering, leaving]
      : [entering, leaving, source, returned];
  }

  commit(circuit: Circuit, bit: number): void {
    circuit.commit(bit);
    this.sizes[this.owners[bit]] += 2 * circuit.valueOf(bit) - 1;
  }
}
