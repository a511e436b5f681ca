import type { BitNetwork } from "../../constraints/network/bit-network.js";
import { type BitStore, BY_CLAUSE, GIVEN, type Literal } from "../../domains/bit-store.js";
import type { Activity } from "./activity.js";
import type { Causes } from "./causes.js";
import { markUsed } from "./reduction.js";

/** Marks on bits during one analysis. */
const UNSEEN = 0;
const IMPLIED = 1;
const NOT_IMPLIED = 2;

const MAX_MINIMISATION_DEPTH = 60;

/** Turns a conflict into a clause, by resolving back to the first unique implication point. */
export class Analysis {
  /** The result: first the literal that it asserts, then one from the level to jump back to. */
  readonly clause: Literal[] = [];
  /** How many levels the clause spans: its literal block distance. */
  span = 0;

  private readonly store: BitStore;
  private marks: Int8Array = new Int8Array(0);
  private readonly marked: number[] = [];
  /** By level: the last analysis whose clause had a literal there, and the earliest position of one. */
  private levelStamps: Int32Array = new Int32Array(0);
  private earliest: Int32Array = new Int32Array(0);
  private stamp = 0;

  constructor(
    private readonly network: BitNetwork,
    private readonly causes: Causes,
    private readonly activity: Activity,
  ) {
    this.store = network.store;
  }

  /** Returns false if the conflict needs no decision at all. */
  analyse(): boolean {
    const { store, causes, clause, marked } = this;
    const { meter, levels, trail, reasons } = store;
    if (this.marks.length < levels.length) this.marks = meter.grown(this.marks, levels.length);
    causes.prepare();
    const marks = this.marks;
    let list = causes.ofConflict();
    this.noteUse(store.conflictReason);
    // A small explanation may not reach the current level.
    let level = 0;
    for (let at = list + causes.pool[list]; at > list; at--)
      level = Math.max(level, levels[causes.pool[at] >> 1]);
    if (level === 0) return false;

    clause.length = 1;
    let position = store.trailSize;
    for (let open = 0; ; ) {
      const pool = causes.pool;
      meter.work += 1 + (pool[list] >> 2);
      for (let at = list + pool[list]; at > list; at--) {
        const bit = pool[at] >> 1;
        if (marks[bit] !== UNSEEN) continue;
        marks[bit] = IMPLIED;
        marked.push(bit);
        this.activity.bump(bit);
        if (levels[bit] === level) open++;
        else clause.push(pool[at] ^ 1);
      }
      do position--;
      while (marks[trail[position] >> 1] === UNSEEN);
      if (--open === 0) break;
      list = causes.of(trail[position]);
      this.noteUse(reasons[trail[position] >> 1]);
    }
    clause[0] = trail[position] ^ 1;

    this.stampLevels();
    this.minimise();
    this.span = this.stampLevels() + 1;
    meter.work += marked.length;
    while (marked.length > 0) marks[marked.pop() as number] = UNSEEN;
    return true;
  }

  private noteUse(reason: number): void {
    if ((reason & 3) === BY_CLAUSE) markUsed(this.network.clauses, reason >> 2);
  }

  /** Returns how many levels there are, leaving out the first literal. */
  private stampLevels(): number {
    const { store, clause } = this;
    if (this.earliest.length <= store.level) {
      this.levelStamps = store.meter.grown(this.levelStamps, 2 * store.level + 1);
      this.earliest = store.meter.grown(this.earliest, 2 * store.level + 1);
    }
    const { levelStamps, earliest } = this;
    const stamp = ++this.stamp;
    let count = 0;
    for (let at = 1; at < clause.length; at++) {
      const level = store.levels[clause[at] >> 1];
      const position = store.positions[clause[at] >> 1];
      if (levelStamps[level] !== stamp) count++;
      else if (earliest[level] < position) continue;
      levelStamps[level] = stamp;
      earliest[level] = position;
    }
    return count;
  }

  /** Drops the literals that the others imply, and moves the latest of the rest to second place. */
  private minimise(): void {
    const { clause } = this;
    const { levels } = this.store;
    let kept = 1;
    for (let at = 1; at < clause.length; at++) {
      const literal = clause[at];
      if (this.isImplied(literal ^ 1, 0)) continue;
      const latest = kept > 1 && levels[literal >> 1] > levels[clause[1] >> 1];
      clause[kept++] = latest ? clause[1] : literal;
      if (latest) clause[1] = literal;
    }
    clause.length = kept;
  }

  /** Whether the clause's own literals imply all causes of this one. */
  private isImplied(literal: Literal, depth: number): boolean {
    const { store, causes, marks } = this;
    const bit = literal >> 1;
    const level = store.levels[bit];
    // Going back within a level must meet a literal of the clause, or else it ends at that level's decision.
    const hopeless = this.levelStamps[level] !== this.stamp || store.positions[bit] <= this.earliest[level];
    if (hopeless || store.reasons[bit] === GIVEN || depth > MAX_MINIMISATION_DEPTH) return false;
    const list = causes.of(literal);
    for (let at = list + causes.pool[list]; at > list; at--) {
      const cause = causes.pool[at];
      if (marks[cause >> 1] === UNSEEN) {
        marks[cause >> 1] = this.isImplied(cause, depth + 1) ? IMPLIED : NOT_IMPLIED;
        this.marked.push(cause >> 1);
      }
      if (marks[cause >> 1] === NOT_IMPLIED) return false;
    }
    return true;
  }
}
