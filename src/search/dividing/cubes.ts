import { Random } from "../../common/random.js";
import type { Choice, Cube } from "../branching/choices.js";
import { Cursors } from "../branching/cursors.js";
import { type Chooser, type ChooserContext, type Cursor, splitByDefault } from "../branching/labelling.js";
import { assume, type Engine } from "../engines/engine.js";
import type { Run } from "../run/run.js";
import type { Task } from "../run/task.js";
import type { Divisible } from "./divisible.js";

interface Piece {
  readonly cube: Cube;
  /** A 0 for each first branch and a 1 for each second, so that these sort in the order of the search. */
  readonly place: string;
  /** The logarithm of the number of assignments that propagation leaves. */
  readonly volume: number;
  /** Undefined if there is nothing left to decide. */
  readonly choice: Choice | undefined;
}

/** Where most branches fail, cutting would otherwise become the whole search. */
const MAX_CUTS_PER_CUBE = 4;

/** Cuts a search into cubes that do not overlap, always halving the largest. It reads no clock. */
export class Cutter {
  /** Those that can be cut further, the largest last. */
  private readonly open: Piece[] = [];
  private readonly whole: Piece[] = [];
  /** The place of each level that the engine holds. */
  private readonly levels: string[] = [];
  private readonly cursors: Cursors = new Cursors();
  private readonly context: ChooserContext;
  private readonly choosers: Chooser[];
  /** Only shown variables are cut, so that no two cubes hold solutions that count as one. */
  private readonly cuttable: ReadonlySet<number>;

  constructor(
    private readonly run: Run,
    private readonly engine: Engine,
    private readonly divisible: Divisible,
  ) {
    const { problem, shown } = divisible.goal;
    const { variables } = problem;
    const newCursor = (): Cursor => this.cursors.create();
    const random = new Random(run.settings.seed);
    this.context = { domains: engine, variables, shown, random, meter: run.meter, newCursor };
    this.choosers = divisible.strategies.map((strategy) => strategy(this.context));
    this.cuttable = new Set(shown ?? variables.keys());
  }

  /** The largest first if all solutions are wanted, and otherwise in the order of the search. */
  *cut(wanted: number): Task<Cube[]> {
    const { open, whole } = this;
    yield* this.examine([], "");
    for (
      let cuts = 0;
      open.length > 0 && open.length + whole.length < wanted && cuts < MAX_CUTS_PER_CUBE * wanted;
      cuts++
    ) {
      const { cube, place, choice } = open.pop() as Piece;
      this.moveTo(cube, place);
      for (const [side, fact] of (yield* this.settle()) ? bothSidesOf(choice as Choice).entries() : []) {
        this.moveTo([...cube, fact], place + side);
        yield* this.examine([...cube, fact], place + side);
      }
      yield;
    }
    const pieces = [...open.reverse(), ...whole];
    if (!this.divisible.goal.exhaustive) pieces.sort((a, b) => (a.place < b.place ? -1 : 1));
    return pieces.map(({ cube }) => cube);
  }

  /** Keeps the levels that lie on the way, since the next piece is often near the last. */
  private moveTo(cube: Cube, place: string): void {
    const { engine, levels } = this;
    for (; !place.startsWith(levels.at(-1) ?? ""); levels.pop()) engine.pop();
    const held = levels.at(-1)?.length ?? 0;
    this.cursors.restore(0);
    if (held === cube.length) return;
    levels.push(place);
    engine.push();
    for (const fact of cube.slice(held)) assume(engine, this.context.variables, fact);
  }

  /** Returns false on failure. */
  private *settle(): Task<boolean> {
    const { engine, run } = this;
    for (;;) {
      const outcome = engine.propagate(run.meter.work + run.turn);
      if (outcome !== "paused") return outcome === "stable";
      yield;
    }
  }

  private *examine(cube: Cube, place: string): Task<void> {
    const { engine, run, open } = this;
    run.countNode();
    if (!(yield* this.settle())) {
      run.counters.failures++;
      return;
    }
    let volume = 0;
    for (const variable of this.cuttable) if (!engine.isFixed(variable)) volume += engine.logSize(variable);
    run.meter.spend(this.cuttable.size);
    // Rounded, so that the last digit of a logarithm cannot make two machines disagree.
    const piece = { cube, place, volume: Math.round(1024 * volume), choice: this.choose() };
    if (piece.choice === undefined) this.whole.push(piece);
    else open.splice(open.findLastIndex((other) => other.volume < piece.volume) + 1, 0, piece);
  }

  private choose(): Choice | undefined {
    for (const chooser of this.choosers) {
      const choice = chooser();
      if (choice && this.cuttable.has(choice.variable)) return choice;
    }
    for (const variable of this.cuttable)
      if (!this.engine.isFixed(variable)) return splitByDefault(this.context, variable);
    return undefined;
  }
}

function bothSidesOf(choice: Choice): Choice[] {
  return [choice, { ...choice, first: !choice.first }];
}
