import { Random } from "../../common/random.js";
import type { Problem, Value } from "../../model/terms/terms.js";
import type { Fact } from "../branching/choices.js";
import type { Run } from "../run/run.js";
import type { Search, Turn } from "../run/search.js";
import { Circuit } from "./circuit.js";
import { CircuitBuilder } from "./circuit-builder.js";
import { Invariants } from "./invariants.js";

const MAX_CANDIDATES = 12;
const MAX_WORK_TO_COLLECT = 2000;
const MAX_PARTNERS = 24;
const LEAST_TABU = 2;
const TABU_SPREAD = 3;
/** Penalties are halved after this many steps for each root, so that old trouble is forgotten. */
const STEPS_PER_ROOT_TO_FADE = 10;

/**
 * Repairs a complete assignment, one broken constraint at a time, by the best move that keeps every set's
 * size. Constraints that stay broken gain weight. It can prove nothing, but on loose coverings and packings
 * it finds solutions that systematic search does not.
 */
export class LocalSearch implements Search {
  readonly name: string = "local search";
  readonly lowerBound: number = -Infinity;

  private readonly builder: CircuitBuilder;
  private built = 0;
  private circuit: Circuit | undefined;
  private readonly random: Random;

  private readonly invariants: Invariants;
  /** By bit: the step from which it may flip again. */
  private readonly tabuUntil: Float64Array;
  private steps = 0;
  private readonly candidates: number[] = [];

  /** `accepts` has the last word on a solution. */
  constructor(
    private readonly run: Run,
    private readonly problem: Problem,
    private readonly accepts: (values: readonly Value[]) => boolean,
  ) {
    this.builder = new CircuitBuilder(run.meter, problem.variables);
    this.random = new Random(run.seed);
    this.invariants = new Invariants(problem, this.builder.firstNodes, run.meter);
    this.tabuUntil = new Float64Array(this.invariants.owners.length);
  }

  get promise(): number {
    return this.builder.isUsable ? 1 : 0;
  }

  resume(work: number): Turn {
    const { meter } = this.run;
    const until = meter.work + work;
    const circuit = this.circuit ?? this.build(until);
    while (circuit && meter.work <= until) {
      meter.spend(16);
      if (circuit.broken.length > 0)
        this.repair(circuit, circuit.broken[this.random.below(circuit.broken.length)]);
      else if (this.accepts(this.solution())) return "solution";
      else {
        meter.spend(this.tabuUntil.length);
        this.steps++;
        this.moveBest(
          circuit,
          this.tabuUntil.length > 1 ? [1 + this.random.below(this.tabuUntil.length - 1)] : [],
        );
      }
    }
    return "paused";
  }

  solution(): Value[] {
    const holds = (bit: number): boolean => this.circuit?.valueOf(bit) === 1;
    return this.problem.variables.map((variable) => {
      const first = this.builder.firstNodes[variable.index];
      if (variable.op === "setVar") return variable.universe.filter((_, rank) => holds(first + rank));
      return variable.max > variable.min && holds(first) ? variable.max : variable.min;
    });
  }

  narrowCost(): void {}

  newFacts(): Fact[] {
    return [];
  }

  adopt(): void {}

  private build(until: number): Circuit | undefined {
    const { builder, random } = this;
    const { constraints } = this.problem;
    for (; this.built < constraints.length && builder.isUsable; this.built++) {
      if (this.run.meter.work > until) return undefined;
      builder.require(constraints[this.built].term);
    }
    if (!builder.isUsable) return undefined;
    const circuit = new Circuit(builder, this.run.meter);
    this.invariants.fill(circuit, random);
    this.circuit = circuit;
    return circuit;
  }

  private repair(circuit: Circuit, root: number): void {
    const { candidates, random } = this;
    const { roots } = circuit.netlist;
    candidates.length = 0;
    this.collect(circuit, root, this.run.meter.work + MAX_WORK_TO_COLLECT);
    while (candidates.length > MAX_CANDIDATES) {
      const dropped = random.below(candidates.length);
      candidates[dropped] = candidates[candidates.length - 1];
      candidates.pop();
    }
    const before = circuit.cost;
    this.moveBest(circuit, candidates);
    if (circuit.cost >= before) for (const stuck of circuit.broken) circuit.penalise(stuck, 1);
    if (++this.steps % (STEPS_PER_ROOT_TO_FADE * roots.length) !== 0) return;
    for (const other of roots) circuit.penalise(other, -(circuit.penaltyOf(other) >> 1));
  }

  /** Gathers the bits that would bring a gate nearer to changing, through the inputs that are nearest themselves. */
  private collect(circuit: Circuit, gate: number, until: number): void {
    const { inputs, inputStarts, weights } = circuit.netlist;
    const direction = Math.sign(circuit.stepToChange(gate));
    const effort = (at: number): number => {
      const input = inputs[at];
      if (weights[at] * (1 - 2 * circuit.valueOf(input)) * direction <= 0) return Infinity;
      return input < this.tabuUntil.length ? 1 : Math.abs(circuit.stepToChange(input));
    };
    const start = inputStarts[gate];
    const count = inputStarts[gate + 1] - start;
    this.run.meter.work += 1 + (count >> 2);
    let least = Number.MAX_VALUE;
    for (let at = start; at < start + count; at++) least = Math.min(least, effort(at));
    const shift = this.random.below(count);
    for (let step = 0; step < count && this.candidates.length < 4 * MAX_CANDIDATES; step++) {
      const at = start + ((step + shift) % count);
      if (effort(at) !== least) continue;
      if (inputs[at] < this.tabuUntil.length) this.candidates.push(inputs[at]);
      else this.collect(circuit, inputs[at], until);
      // A gate below may offer nothing, and a wide, deep circuit must not be searched to its end.
      if (this.run.meter.work > until) return;
    }
  }

  /** Flips one of the bits: alone, if its set's size allows, or in exchange for another element. */
  private moveBest(circuit: Circuit, bits: readonly number[]): void {
    const { random, tabuUntil, steps, invariants } = this;
    const { firstNodes } = circuit.netlist;
    let leastCost = Infinity;
    let best: readonly number[] = [];
    const consider = (move: readonly number[]): void => {
      if (move.some((bit) => tabuUntil[bit] > steps)) return;
      for (const bit of move) circuit.flip(bit);
      // The fraction breaks ties.
      const cost = circuit.cost < leastCost ? circuit.cost + random.fraction() : Infinity;
      for (const bit of move) circuit.flip(bit);
      if (cost >= leastCost) return;
      leastCost = cost;
      best = move;
    };
    for (const bit of bits) {
      if (invariants.mayFlipAlone(circuit, bit)) consider([bit]);
      const first = firstNodes[invariants.owners[bit]];
      const width = firstNodes[invariants.owners[bit] + 1] - first;
      const value = circuit.valueOf(bit);
      const shift = random.below(width);
      this.run.meter.work += width >> 2;
      for (let step = 0, tried = 0; step < width && tried < MAX_PARTNERS; step++) {
        const partner = first + ((step + shift) % width);
        if (circuit.valueOf(partner) === value) continue;
        tried++;
        consider(
          value === 0
            ? invariants.exchange(circuit, bit, partner)
            : invariants.exchange(circuit, partner, bit),
        );
      }
    }
    for (const bit of best) {
      invariants.commit(circuit, bit);
      tabuUntil[bit] = steps + LEAST_TABU + random.below(TABU_SPREAD);
    }
  }
}
