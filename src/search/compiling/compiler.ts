import { FALSE, TRUE } from "../../bdd/edge.js";
import type { Meter } from "../../common/meter.js";
import type { Problem } from "../../model/terms/terms.js";
import { formulaOf } from "../formula/encoder.js";
import type { Literal } from "../formula/formula.js";
import { Propagation } from "../formula/propagation.js";
import { simplified } from "../formula/simplify.js";
import type { Task } from "../run/task.js";
import { COMPILING } from "../tuning.js";
import { type Circuit, groupAround } from "./circuit.js";
import { CircuitBuilder } from "./circuit-builder.js";
import { UNFINISHED } from "./component-cache.js";
import { Components } from "./components.js";
import { IntList } from "./int-list.js";
import { type NumberedFormula, numbered } from "./numbering.js";

export const BY_CIRCUIT = "compiled circuit";

/** How the caller follows a compilation. */
export interface Observer {
  /** Set once some part has far more solutions than it took nodes, so that listing them would be slower. */
  isPromising?: boolean;
  onNode?(): void;
}

/** With `shown`, only the count is of any use. Undefined if the problem has arithmetic on too many values. */
export function* circuitOf(
  problem: Problem,
  shown: readonly number[] | undefined,
  meter: Meter,
  observer: Observer,
): Task<Circuit | undefined> {
  const formula = yield* formulaOf(problem, meter);
  if (formula === undefined) return undefined;
  const ordered = yield* numbered(yield* simplified(formula, meter), shown, meter);
  return yield* new Compiler(ordered, shown, meter, observer).compile();
}

/** A component that is being compiled. */
interface Frame {
  readonly component: number;
  /** Exactly one is true. */
  readonly options: readonly Literal[];
  /** Only hidden bits are left, so one solution is enough. */
  readonly isHidden: boolean;
  next: number;
  /** The lengths of the trail, of `items` and of `parts` when it began, and of `items` when its branch did. */
  readonly trailSize: number;
  readonly firstItem: number;
  readonly firstPart: number;
  branchStart: number;
}

const NO_BRANCH = -1;
const WORK_PER_PAUSE = 50_000;

/**
 * Exhaustive search that splits what is left into independent components, and compiles each component once. Its trace
 * is a decision-DNNF (Huang and Darwiche, 2007). It takes turns between two ways to branch, which share the cache.
 */
class Compiler {
  private readonly propagation: Propagation;
  private readonly components: Components;
  private readonly builder: CircuitBuilder;
  private readonly frames: Frame[] = [];
  /** Stacks: the branches of the open frames, and the components that those still need. */
  private readonly items: IntList;
  private readonly parts: IntList;
  /** The bits that count, 32 to a word. */
  private readonly shownBits: Int32Array;
  /** By literal: whether the circuit names it. Of a group it names only the one that is true. */
  private readonly isNamed: Uint8Array;
  private takesTightest = false;
  private branches = 0;
  private failures = 0;

  constructor(
    private readonly formula: NumberedFormula,
    private readonly shown: readonly number[] | undefined,
    private readonly meter: Meter,
    private readonly observer: Observer,
  ) {
    const { bitCount, codes, leaders } = formula;
    this.propagation = new Propagation(formula, meter);
    this.components = new Components(this.propagation, meter);
    this.builder = new CircuitBuilder(formula, meter);
    this.items = new IntList(meter);
    this.parts = new IntList(meter);
    this.shownBits = this.propagation.open.map(() => (shown ? 0 : -1));
    this.isNamed = new Uint8Array(2 * bitCount).map((_, literal) =>
      Number(literal === TRUE || (leaders[literal >> 1] > 0 && literal % 2 === 0)),
    );
    for (const variable of shown ?? codes.keys()) {
      for (const literal of codes[variable].literals) {
        this.shownBits[literal >> 6] |= 1 << (literal >> 1);
        if (leaders[literal >> 1] === 0) this.isNamed[literal] = this.isNamed[literal ^ 1] = 1;
      }
    }
  }

  *compile(): Task<Circuit> {
    const { propagation, meter, items, parts, frames } = this;
    if (!propagation.start()) return yield* this.builder.finish(FALSE);
    const trailSize = propagation.size;
    // The order of a tree decomposition suits a sparse problem, and the tightest group one where most branches fail.
    const hasChoice = this.shown === undefined && propagation.groups.length > 1;
    for (let round: number = COMPILING.firstRound; ; this.takesTightest = !this.takesTightest) {
      const isTight = this.failures > COMPILING.tightFailures * this.branches;
      if (!this.takesTightest) [round, this.branches, this.failures] = [round * 1.5, 0, 0];
      const { tight, loose, promising } = COMPILING.tightestShares;
      const share = isTight ? tight : this.observer.isPromising ? promising : loose;
      const until = hasChoice ? meter.work + round * (this.takesTightest ? share : 1) : Infinity;
      propagation.undo(trailSize);
      frames.length = items.length = parts.length = 0;
      frames.push({
        component: 0,
        options: [],
        isHidden: false,
        next: 0,
        trailSize,
        firstItem: 0,
        firstPart: 0,
        branchStart: 0,
      });
      this.nameLiterals(0);
      this.components.split(0, parts);
      while (meter.work < until) {
        const root = this.search(Math.min(until, meter.work + WORK_PER_PAUSE));
        if (root !== undefined) return yield* this.builder.finish(root);
        this.observer.isPromising =
          this.builder.largestCount > COMPILING.solutionsPerNode * this.builder.nodeCount;
        yield;
      }
    }
  }

  /** Returns the root, if it gets that far. */
  private search(until: number): number | undefined {
    const { frames, items, parts, components, meter } = this;
    while (meter.work < until) {
      const frame = frames[frames.length - 1];
      if (frame.branchStart === NO_BRANCH) {
        const isSettled = frame.isHidden && items.length > frame.firstItem;
        if (frame.next < frame.options.length && !isSettled) {
          this.openBranch(frame);
          continue;
        }
        const node = isSettled ? TRUE : this.builder.addNode(items, frame.firstItem);
        if (frames.length === 1) return node;
        components.cache.pool.items[frame.component] = node;
        items.length = frame.firstItem;
        frames.pop();
        this.addPart(frames[frames.length - 1], node);
      } else if (parts.length > frame.firstPart) {
        const component = parts.items[--parts.length];
        const node = components.cache.pool.items[component];
        if (node === UNFINISHED) this.openFrame(component);
        else this.addPart(frame, node);
      } else {
        this.builder.endBranch(items, frame.branchStart);
        this.closeBranch(frame);
      }
    }
    return undefined;
  }

  private openFrame(component: number): void {
    const { components, propagation } = this;
    this.observer.onNode?.();
    this.meter.spend(4);
    const shownBit = components.firstIn(component, this.shownBits);
    const bit = shownBit || components.firstIn(component, propagation.open);
    const group = this.takesTightest
      ? propagation.tightestGroup((row) => components.has(component, propagation.openIn(row)[0]))
      : undefined;
    const options =
      group === undefined
        ? (groupAround(this.formula.leaders, bit) ?? [2 * bit + 1, 2 * bit])
        : propagation.openIn(group);
    this.frames.push({
      component,
      options,
      isHidden: shownBit === 0,
      next: 0,
      trailSize: propagation.size,
      firstItem: this.items.length,
      firstPart: this.parts.length,
      branchStart: NO_BRANCH,
    });
  }

  private openBranch(frame: Frame): void {
    const { propagation, components } = this;
    const literal = frame.options[frame.next++];
    if (propagation.values[literal] !== 0) return;
    this.branches++;
    frame.branchStart = this.items.length;
    if (!propagation.decide(literal)) {
      this.addPart(frame, FALSE);
      return;
    }
    this.nameLiterals(frame.trailSize);
    const rest = components.findRest(frame.component);
    if (rest === 0) components.split(frame.component, this.parts);
    else this.parts.push(rest);
  }

  private nameLiterals(from: number): void {
    const { trail, size } = this.propagation;
    for (let at = from; at < size; at++) if (this.isNamed[trail[at]]) this.items.push(trail[at]);
  }

  private addPart(frame: Frame, node: number): void {
    if (node > TRUE) this.items.push(node);
    if (node !== FALSE) return;
    this.failures++;
    this.items.length = frame.branchStart;
    this.parts.length = frame.firstPart;
    this.closeBranch(frame);
  }

  private closeBranch(frame: Frame): void {
    this.propagation.undo(frame.trailSize);
    frame.branchStart = NO_BRANCH;
  }
}
