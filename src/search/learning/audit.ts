import { FanoError } from "../../common/errors.js";
import type { BitNetwork, Supposition } from "../../constraints/network/bit-network.js";
import { BY_PROPAGATOR, type Literal, type Reason } from "../../domains/bit-store.js";
import type { Integer } from "../../domains/integer-bounds.js";
import type { Value } from "../../model/terms/terms.js";
import { randomly } from "../branching/labelling.js";
import type { BitDomains } from "../engines/bit-domains.js";
import { BoundsEngine } from "../engines/bounds-engine.js";
import type { Goal } from "../run/goal.js";
import { Run } from "../run/run.js";
import { DepthFirst } from "../tree/depth-first.js";

/**
 * The debug mode of learning. It stops at the first explanation that its constraint does not support,
 * and at the first learned clause that loses a solution found beforehand without learning.
 */
export class Audit {
  private readonly network: BitNetwork;
  private checked = 0;
  private toPlant: Value[] | undefined;
  private planted:
    | { readonly values: Int8Array; readonly integers: Map<Integer, number>; readonly cost: number }
    | undefined;

  constructor(
    run: Run,
    private readonly goal: Goal,
    private readonly domains: BitDomains,
  ) {
    this.network = domains.network;
    const own = new Run({ ...run.settings, nodeLimit: Infinity });
    const plain = { problem: goal.problem, exhaustive: false };
    const search = new DepthFirst(own, new BoundsEngine(own, goal.problem), plain, [randomly], "audit");
    this.toPlant = search.resume(Infinity) === "solution" ? search.solution() : undefined;
  }

  /** At the root's first fixpoint: follows the solution to find the value of every hidden bit and integer. */
  plantSolution(): void {
    const { toPlant: solution, network, domains } = this;
    if (solution === undefined) return;
    this.toPlant = undefined;
    const { store, integers } = network;
    store.pushLevel();
    const fits = this.goal.problem.variables.every((variable) => {
      const value = solution[variable.index];
      if (typeof value === "number") return domains.tryRange(variable.index, value, value);
      return (
        variable.op === "setVar" &&
        variable.universe.every((element, rank) =>
          domains.tryElement(variable.index, rank, value.includes(element)),
        )
      );
    });
    if (!fits || network.propagate(Infinity) !== "stable")
      throw mistake("propagation lost the planted solution");
    const fixed = new Map<Integer, number>();
    for (let literal = 0; literal < 2 * store.bitCount; literal++) {
      if (store.boundCells[literal] !== 0)
        fixed.set(integers.ownerOf(literal), integers.min(integers.ownerOf(literal)));
    }
    const cost = this.goal.cost === undefined ? -Infinity : (solution[this.goal.cost] as number);
    this.planted = { values: store.values.slice(), integers: fixed, cost };
    network.backtrack(0);
  }

  narrowCost(max: number): void {
    if (this.toPlant || (this.planted && this.planted.cost > max)) this.dropPlantedSolution();
  }

  /** For when the search is told to look elsewhere. */
  dropPlantedSolution(): void {
    this.toPlant = this.planted = undefined;
  }

  checkLearned(clause: readonly Literal[]): void {
    const { planted } = this;
    if (planted === undefined) return;
    const { store, integers } = this.network;
    const holds = (literal: Literal): boolean =>
      store.boundCells[literal] === 0
        ? planted.values[literal] > 0
        : (planted.integers.get(integers.ownerOf(literal)) as number) >= integers.boundOf(literal);
    if (!clause.some(holds)) throw mistake("a learned clause loses the planted solution");
  }

  noteBacktrack(): void {
    this.checked = Math.min(this.checked, this.network.store.trailSize);
  }

  /** Checks every inference since the last call, whether or not an analysis would ask for it. */
  checkInferences(failed: boolean): void {
    const { store } = this.network;
    for (; this.checked < store.trailSize; this.checked++) {
      const literal = store.trail[this.checked];
      this.check(literal, store.reasons[literal >> 1], store.hints[literal >> 1], this.checked);
    }
    if (failed && store.level > 0)
      this.check(store.conflictLiteral, store.conflictReason, store.conflictHint, store.trailSize);
  }

  private check(literal: Literal, reason: Reason, hint: number, position: number): void {
    if ((reason & 3) !== BY_PROPAGATOR) return;
    const { store, integers } = this.network;
    const propagator = this.network.propagators[reason >> 2];
    const causes: Literal[] = [];
    propagator.explain(literal, hint, position, causes);
    const name = propagator.constructor.name;
    if (!causes.every((cause) => store.wasTrue(cause, position)))
      throw mistake(`${name} gave a cause that came too late`);
    const rootSize = Math.min(position, store.levelStarts[0] ?? position);
    const given = [...causes, literal ^ 1];
    const supposition: Supposition = {
      holds: (asked: Literal): boolean => given.includes(asked) || store.wasTrue(asked, rootSize),
      min: (integer: Integer): number =>
        [integers.minLiteralBefore(integer, rootSize), ...given]
          .filter((link) => store.boundCells[link] !== 0 && integers.ownerOf(link) === integer)
          .reduce((bound, link) => Math.max(bound, integers.boundOf(link)), -Infinity),
    };
    if (!propagator.rulesOut(supposition))
      throw mistake(`${name} gave causes that do not imply its inference`);
  }
}

function mistake(problem: string): FanoError {
  return new FanoError("internal", "audit:", problem);
}
