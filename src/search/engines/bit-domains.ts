import type { Edge } from "../../bdd/edge.js";
import { lowerBound } from "../../common/lists.js";
import { BitNetwork } from "../../constraints/network/bit-network.js";
import { BitVariables } from "../../constraints/network/bit-variables.js";
import { GIVEN } from "../../domains/bit-store.js";
import { IntegerEncoding } from "../../domains/encoding.js";
import type { IntVariable, SetVariable, Value, Variable } from "../../model/terms/terms.js";
import type { Domains, Fact } from "../branching/choices.js";
import type { Run } from "../run/run.js";

/** Subset bounds and intervals, held in a network of bits. */
export class BitDomains implements Domains {
  readonly network: BitNetwork;
  readonly bits: BitVariables;

  constructor(
    protected readonly run: Run,
    protected readonly variables: readonly Variable[],
  ) {
    this.network = new BitNetwork(run.meter, run.counters);
    this.bits = new BitVariables(this.network);
  }

  isFixed(variable: number): boolean {
    if (this.variables[variable].op === "intVar") return this.min(variable) === this.max(variable);
    return this.undecidedRank(variable, false) < 0;
  }

  membership(variable: number, rank: number): number {
    return this.network.store.value(this.bits.element(this.variables[variable] as SetVariable, rank));
  }

  undecidedRank(variable: number, largest: boolean): number {
    const set = this.variables[variable] as SetVariable;
    return this.network.kernel.openRank(this.bits.handleOf(set), set.universe.length, largest);
  }

  logSize(variable: number): number {
    const term = this.variables[variable];
    if (term.op === "intVar") return Math.log2(this.valuesLeft(term));
    return this.network.kernel.openCount(this.bits.handleOf(term), term.universe.length);
  }

  /** The bounds do not show the values that constraints have struck out between them. */
  private valuesLeft(variable: IntVariable): number {
    const [min, max] = [this.min(variable.index), this.max(variable.index)];
    const { values } = variable;
    let count = values ? lowerBound(values, max) - lowerBound(values, min) + 1 : max - min + 1;
    const literals = this.bits.valueLiterals.get(this.bits.integer(variable));
    this.run.meter.work += (literals?.size ?? 0) >> 2;
    for (const [value, literal] of literals ?? []) {
      const isStruck = value > min && value < max && this.network.store.value(literal) < 0;
      if (isStruck && (!values || values[lowerBound(values, value)] === value)) count--;
    }
    return count;
  }

  min(variable: number): number {
    return this.network.integers.min(this.bits.handleOf(this.variables[variable]));
  }

  max(variable: number): number {
    return this.network.integers.max(this.bits.handleOf(this.variables[variable]));
  }

  value(variable: number): Value {
    return this.bits.valueOf(this.variables[variable]);
  }

  diagram(variable: number): Edge {
    const term = this.variables[variable];
    const { kernel } = this.run.templates;
    if (term.op === "intVar")
      return new IntegerEncoding(term).interval(kernel, this.min(variable), this.max(variable));
    const last = term.universe.length - 1;
    return kernel.cube(term.universe.map((_, level) => this.membership(variable, last - level)));
  }

  /** Call before posting. See `BitNetwork.deferredCost`. */
  deferCost(cost: number): void {
    this.network.deferredCost = this.bits.handleOf(this.variables[cost]);
  }

  /** Returns false if the element is already decided the other way. */
  tryElement(variable: number, rank: number, present: boolean): boolean {
    const literal = this.bits.element(this.variables[variable] as SetVariable, rank);
    return this.network.store.infer(present ? literal : literal ^ 1, GIVEN, 0);
  }

  /** Returns false if it contradicts the domains. */
  tryFact({ variable, point, first }: Fact): boolean {
    if (this.variables[variable].op === "setVar") return this.tryElement(variable, point, first);
    return first ? this.tryRange(variable, point, Infinity) : this.tryRange(variable, -Infinity, point - 1);
  }

  /** What a stretch of the trail says about the problem's own variables. */
  factsAt(from: number, to: number): Fact[] {
    const { kernel, integers } = this.network;
    const facts: Fact[] = [];
    for (let at = from; at < to; at++) {
      const literal = kernel.literalAt(at);
      const variable = this.bits.ownerOf(literal);
      if (variable === undefined) continue;
      const first = (literal & 1) === 0;
      const point =
        variable.op === "setVar"
          ? (literal - this.bits.handleOf(variable)) >> 1
          : integers.boundOf(literal & ~1);
      facts.push({ variable: variable.index, point, first });
    }
    return facts;
  }

  /** Returns false if no value is left. */
  tryRange(variable: number, min: number, max: number): boolean {
    const integer = this.bits.integer(this.variables[variable] as IntVariable);
    const { integers } = this.network;
    return integers.raise(integer, min, GIVEN, 0) && integers.raise(integer ^ 1, 0 - max, GIVEN, 0);
  }
}
