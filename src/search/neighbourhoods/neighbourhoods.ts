// The parts of a solution that large neighbourhood search may set free.
import { remember } from "../../common/lists.js";
import { BYTES, type Meter } from "../../common/meter.js";
import type { QuickRandom } from "../../common/random.js";
import { decisionCount, scopeOf } from "../../model/terms/components.js";
import { compareElements, type Element } from "../../model/terms/elements.js";
import type { Problem, Value, Variable } from "../../model/terms/terms.js";

/** Marks slots as free, until there are enough. A slot is an integer variable, or one element of one set. */
export type Neighbourhood = (solution: readonly Value[]) => void;

/** A wider constraint relates nearly everything. */
const MAX_SHARE_OF_SCOPE = 0.5;

export class Neighbourhoods {
  /** By variable: its first slot. One more entry gives the end. */
  readonly firstSlots: number[] = [0];
  /** By slot. */
  readonly isFree: Uint8Array;
  readonly kinds: readonly Neighbourhood[];
  private readonly size: number;
  private left = 0;
  private readonly holders: Map<Element, number[]> = new Map();
  private readonly scopes: (readonly Variable[])[][];

  /** `decisions` are the variables whose values fix the rest. */
  constructor(
    problem: Problem,
    private readonly decisions: readonly Variable[],
    private readonly random: QuickRandom,
    private readonly meter: Meter,
  ) {
    const { variables, constraints } = problem;
    for (const variable of variables)
      this.firstSlots.push(this.firstSlots[variable.index] + decisionCount(variable));
    this.isFree = new Uint8Array(this.firstSlots[variables.length]);
    this.size = decisions.reduce((size, variable) => size + decisionCount(variable), 0);
    meter.hold(BYTES.item * this.size + BYTES.object * variables.length);
    for (const variable of decisions) {
      for (const [rank, element] of variable.op === "setVar" ? variable.universe.entries() : []) {
        if (!this.holders.has(element)) meter.hold(BYTES.entry + 2 * BYTES.object);
        meter.tick();
        remember(this.holders, element, () => []).push(this.firstSlots[variable.index] + rank);
      }
      meter.spend(decisionCount(variable));
    }
    this.scopes = variables.map(() => []);
    for (const constraint of constraints) {
      const scope = scopeOf(constraint, meter);
      meter.hold(BYTES.object + 2 * BYTES.item * scope.length);
      if (scope.length > 1 && scope.length <= MAX_SHARE_OF_SCOPE * variables.length)
        for (const { index } of scope) this.scopes[index].push(scope);
    }
    const elements = [...this.holders.keys()].sort(compareElements);
    const integers = decisions.filter(({ op }) => op === "intVar");
    const freeElement = (element: Element): void => this.free(this.holders.get(element) as number[]);
    const kinds: [boolean, Neighbourhood][] = [
      [
        decisions.length > 2,
        (): void => this.take(random.shuffle([...decisions]), (variable) => this.freeVariable(variable)),
      ],
      [
        decisions.length > 8,
        (): void => this.take(this.rotated(decisions), (variable) => this.freeVariable(variable)),
      ],
      [this.scopes.some((own) => own.length > 0), (): void => this.freeRelated()],
      [elements.length > 2, (): void => this.take(random.shuffle([...elements]), freeElement)],
      [elements.length > 8, (): void => this.take(this.rotated(elements), freeElement)],
      [elements.length > 2 && decisions.length > 2, (solution): void => this.freeOverlapping(solution)],
      [integers.length > 2, (solution): void => this.freeByValue(integers, solution, false)],
      [integers.length > 2, (solution): void => this.freeByValue(integers, solution, true)],
    ];
    const fitting = kinds.filter(([fits]) => fits);
    this.kinds = (fitting.length > 0 ? fitting : kinds.slice(0, 1)).map(([, kind]) => kind);
  }

  /** Fills `isFree` with about this share of the slots. */
  choose(kind: number, share: number, solution: readonly Value[]): void {
    this.isFree.fill(0);
    this.left = Math.ceil(share * this.size);
    this.meter.spend(this.decisions.length + this.holders.size + (this.isFree.length >> 4));
    this.kinds[kind](solution);
  }

  private take<T>(items: Iterable<T>, free: (item: T) => void): void {
    for (const item of items) {
      if (this.left <= 0) return;
      free(item);
    }
  }

  /** Models are written in an order that means something, such as that of time. */
  private rotated<T>(items: readonly T[]): T[] {
    const shift = this.random.below(items.length);
    return [...items.slice(shift), ...items.slice(0, shift)];
  }

  private free(slots: readonly number[]): void {
    for (const slot of slots) {
      this.left -= 1 - this.isFree[slot];
      this.isFree[slot] = 1;
    }
  }

  private freeVariable({ index }: Variable): void {
    this.isFree.fill(1, this.firstSlots[index], this.firstSlots[index + 1]);
    this.left -= this.firstSlots[index + 1] - this.firstSlots[index];
  }

  /** Spreads from one variable through the constraints. */
  private freeRelated(): void {
    const { random } = this;
    const isDecision = new Set(this.decisions);
    const reached = new Set<Variable>();
    const opened = new Set<readonly Variable[]>();
    this.take(random.shuffle([...this.decisions]), (seed) => {
      const frontier = reached.has(seed) ? [] : [seed];
      reached.add(seed);
      while (frontier.length > 0 && this.left > 0) {
        const at = random.below(frontier.length);
        const variable = frontier[at];
        frontier[at] = frontier[frontier.length - 1];
        frontier.pop();
        if (isDecision.has(variable)) this.freeVariable(variable);
        for (const scope of this.scopes[variable.index]) {
          if (opened.size === opened.add(scope).size) continue;
          this.meter.spend(2 + 2 * scope.length);
          for (const other of scope) if (reached.size < reached.add(other).size) frontier.push(other);
        }
      }
    });
  }

  /** The elements that some sets hold, in every set, so that they can go anywhere. */
  private freeOverlapping(solution: readonly Value[]): void {
    this.take(this.random.shuffle([...this.decisions]), (variable) => {
      if (variable.op === "intVar") this.freeVariable(variable);
      else
        for (const element of solution[variable.index] as readonly Element[])
          this.free(this.holders.get(element) as number[]);
    });
  }

  /** Integers with the same values, such as the items of some bins; or with nearby ones, such as a window of time. */
  private freeByValue(integers: readonly Variable[], solution: readonly Value[], isWindow: boolean): void {
    const { random } = this;
    const centre = solution[integers[random.below(integers.length)].index] as number;
    const ranks = new Map<number, number>();
    const keyed = integers.map((variable): [Variable, number] => {
      const value = solution[variable.index] as number;
      return [
        variable,
        (isWindow ? Math.abs(value - centre) : remember(ranks, value, () => random.below(2 ** 20))) +
          random.fraction(),
      ];
    });
    this.meter.spend(8 * integers.length);
    this.take(
      keyed.sort((a, b) => a[1] - b[1]),
      ([variable]) => this.freeVariable(variable),
    );
  }
}
