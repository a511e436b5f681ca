import type { Meter } from "../common/meter.js";

/** Twice a bit's number, plus one if negated. Like edges, 0 is false and 1 is true. */
export type Literal = number & { readonly brand?: "Literal" };

/** Why a literal is true: one of the kinds below, plus four times a clause, a literal or a propagator. */
export type Reason = number & { readonly brand?: "Reason" };

export const GIVEN = 0;
export const BY_CLAUSE = 1;
export const BY_LITERAL = 2;
export const BY_PROPAGATOR = 3;

export const NEVER = 0;
export const ALWAYS = 1;

/**
 * A partial assignment to bits that can be undone level by level.
 *
 * Some bits say "integer x is at least v". Those of one integer form a chain in order of v, which the
 * store keeps consistent, so an integer's bounds are just its innermost true and false links.
 * Tables are replaced when they grow: do not hold one across a call that can add a bit.
 */
export class BitStore {
  bitCount = 0;

  /** By literal: 1 true, -1 false, 0 open. */
  values: Int8Array = new Int8Array(0);
  /** By literal of a chain: the next literal that it implies. */
  weaker: Int32Array = new Int32Array(0);
  /** By literal of a chain: the cell that holds the strongest true literal on its side. Otherwise 0. */
  boundCells: Int32Array = new Int32Array(0);

  /** By bit, while it is assigned. */
  levels: Int32Array = new Int32Array(0);
  positions: Int32Array = new Int32Array(0);
  reasons: Int32Array = new Int32Array(0);
  /** Whatever the propagator in `reasons` wants back when it is asked to explain. */
  hints: Int32Array = new Int32Array(0);
  /** For a link that became its integer's bound: the bound before it. */
  replaced: Int32Array = new Int32Array(0);

  trail: Int32Array = new Int32Array(0);
  trailSize = 0;
  /** How many levels have ever been pushed. */
  decisions = 0;
  /** Where each level above the root starts in the trail, and in the log of cells. */
  readonly levelStarts: number[] = [];
  private readonly logStarts: number[] = [];
  /** While a scope is open: where the true root ends in the trail. */
  scopeStart: number | undefined;

  /** Integers that backtracking restores, for propagators' state. */
  cells: Int32Array = new Int32Array(16);
  private cellCount = 1;
  private log: Int32Array = new Int32Array(64);
  private logSize = 0;

  /** After a failure: the false literal that was inferred, and why. */
  conflictLiteral: Literal = NEVER;
  conflictReason: Reason = GIVEN;
  conflictHint = 0;

  constructor(readonly meter: Meter) {
    this.assign(this.addBit() ^ 1, GIVEN, 0);
  }

  get level(): number {
    return this.levelStarts.length;
  }

  /** How much of the trail holds whatever is decided or assumed. */
  get rootSize(): number {
    return this.scopeStart ?? this.levelStarts[0] ?? this.trailSize;
  }

  /** Returns the positive literal. */
  addBit(): Literal {
    if (this.bitCount === this.levels.length) this.growBits(Math.max(64, this.bitCount * 2));
    return this.bitCount++ * 2;
  }

  /** Returns the first of `count` new cells, all zero. */
  addCells(count: number): number {
    const first = this.cellCount;
    if (first + count > this.cells.length) this.cells = this.meter.grown(this.cells, 2 * (first + count));
    this.cellCount += count;
    return first;
  }

  setCell(cell: number, value: number): void {
    if (this.levelStarts.length > 0 || this.scopeStart !== undefined) {
      if (this.logSize === this.log.length) this.log = this.meter.grown(this.log, this.logSize * 2);
      this.log[this.logSize++] = cell;
      this.log[this.logSize++] = this.cells[cell];
    }
    this.cells[cell] = value;
  }

  /** Whether the literal was already true when the trail had `position` entries. */
  wasTrue(literal: Literal, position: number): boolean {
    return this.values[literal] > 0 && this.positions[literal >> 1] < position;
  }

  /** Makes a literal true. Returns false, and records the conflict, if it is false. */
  infer(literal: Literal, reason: Reason, hint: number): boolean {
    const value = this.values[literal];
    if (value === 0) this.assign(literal, reason, hint);
    if (value >= 0) return true;
    this.conflictLiteral = literal;
    this.conflictReason = reason;
    this.conflictHint = hint;
    return false;
  }

  /** The literal must be open. */
  assign(literal: Literal, reason: Reason, hint: number): void {
    this.record(literal, reason, hint);
    if (this.boundCells[literal] !== 0) this.tighten(literal);
  }

  pushLevel(): void {
    this.decisions++;
    this.levelStarts.push(this.trailSize);
    this.logStarts.push(this.logSize);
  }

  backtrack(level: number): void {
    if (level >= this.levelStarts.length) return;
    this.undoTo(this.levelStarts[level], this.logStarts[level]);
    while (this.levelStarts.length > level) {
      this.levelStarts.pop();
      this.logStarts.pop();
    }
  }

  enterScope(): void {
    this.scopeStart = this.trailSize;
  }

  leaveScope(): void {
    this.backtrack(0);
    this.undoTo(this.scopeStart as number, 0);
    this.scopeStart = undefined;
  }

  private undoTo(trailStart: number, logStart: number): void {
    const { values, trail, cells, log } = this;
    for (let at = this.trailSize - 1; at >= trailStart; at--) values[trail[at]] = values[trail[at] ^ 1] = 0;
    this.trailSize = trailStart;

    for (let at = this.logSize - 2; at >= logStart; at -= 2) cells[log[at]] = log[at + 1];
    this.logSize = logStart;
  }

  private record(literal: Literal, reason: Reason, hint: number): void {
    const bit = literal >> 1;
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[bit] = this.levelStarts.length;
    this.positions[bit] = this.trailSize;
    this.reasons[bit] = reason;
    this.hints[bit] = hint;
    this.trail[this.trailSize++] = literal;
  }

  private tighten(bound: Literal): void {
    const cell = this.boundCells[bound];
    const previous = this.cells[cell];
    this.replaced[bound >> 1] = previous;
    this.setCell(cell, bound);
    for (let link = this.weaker[bound]; link !== previous; link = this.weaker[link]) {
      this.record(link, (bound << 2) | BY_LITERAL, 0);
    }
  }

  private growBits(capacity: number): void {
    const meter = this.meter;
    this.values = meter.grown(this.values, capacity * 2);
    this.weaker = meter.grown(this.weaker, capacity * 2);
    this.boundCells = meter.grown(this.boundCells, capacity * 2);
    this.positions = meter.grown(this.positions, capacity);
    this.reasons = meter.grown(this.reasons, capacity);
    this.hints = meter.grown(this.hints, capacity);
    this.replaced = meter.grown(this.replaced, capacity);
    this.trail = meter.grown(this.trail, capacity);
    this.levels = meter.grown(this.levels, capacity);
  }
}
