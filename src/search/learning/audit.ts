import { FanoError } from "../../common/errors.js";
import type { BitNetwork, Definition, Supposition } from "../../constraints/network/bit-network.js";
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
    this.network.definitions = new Map();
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
    const { store, kernel, integers } = network;
    kernel.pushLevel();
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
    const values = new Int8Array(kernel.literalCount());
    for (let literal = 0; literal < values.length; literal++) {
      const integer = integers.ownerOf(literal);
      values[literal] = store.value(literal);
      if (integer !== undefined) fixed.set(integer, integers.min(integer));
    }
    const cost = this.goal.cost === undefined ? -Infinity : (solution[this.goal.cost] as number);
    this.planted = { values, integers: fixed, cost };
    network.backtrack(0);
  }

  narrowCost(max: number): void {
    if (this.toPlant || (this.planted && this.planted.cost > max)) this.dropPlantedSolution();
  }

  /** For when the search is told to look elsewhere. */
  dropPlantedSolution(): void {
    this.toPlant = this.planted = undefined;
  }

  checkLearned(): void {
    const { planted } = this;
    if (planted === undefined) return;
    const { store, kernel, integers } = this.network;
    const clause = store.instance.list(kernel.learnedClause());
    const holds = (literal: Literal): boolean => {
      const integer = integers.ownerOf(literal);
      if (integer === undefined) return planted.values[literal] > 0;
      return (planted.integers.get(integer) as number) >= integers.boundOf(literal);
    };
    if (!clause.some(holds)) throw mistake("a learned clause loses the planted solution");
  }

  noteBacktrack(): void {
    this.checked = Math.min(this.checked, this.network.store.trailSize);
  }

  /** Checks every inference since the last call, whether or not an analysis would ask for it. */
  checkInferences(failed: boolean): void {
    const { store, kernel } = this.network;
    for (; this.checked < store.trailSize; this.checked++) {
      const literal = kernel.literalAt(this.checked);
      this.check(literal, kernel.reasonOf(literal), kernel.hintOf(literal), this.checked);
    }
    if (failed && store.level > 0)
      this.check(
        kernel.literalInConflict(),
        kernel.reasonInConflict(),
        kernel.hintInConflict(),
        store.trailSize,
      );
  }

  private check(literal: Literal, reason: Reason, hint: number, position: number): void {
    if ((reason & 3) !== BY_PROPAGATOR) return;
    const { store, kernel, integers, definitions } = this.network;
    const propagator = definitions?.get(reason) as Definition;
    const causes = store.instance.list(kernel.explain(literal, reason, hint, position));
    const name = propagator.constructor.name;
    if (!causes.every((cause) => store.wasTrue(cause, position)))
      throw mistake(`${name} gave a cause that came too late`);
    const rootSize = Math.min(position, kernel.startAfter(0));
    const given = [...causes, literal ^ 1];
    const supposition: Supposition = {
      holds: (asked: Literal): boolean => given.includes(asked) || store.wasTrue(asked, rootSize),
      min: (integer: Integer): number =>
        [integers.minLiteralBefore(integer, rootSize), ...given]
          .filter((link) => integers.ownerOf(link) === integer)
          .reduce((bound, link) => Math.max(bound, integers.boundOf(link)), -Infinity),
    };
    if (!propagator.rulesOut(supposition))
      throw mistake(`${name} gave causes that do not imply its inference`);
  }
}

function mistake(problem: string): FanoError {
  return new FanoError("internal", "audit:", problem);
}
