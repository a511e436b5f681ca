import { FALSE, TRUE } from "../../bdd/edge.js";
import { remember, total } from "../../common/lists.js";
import { BYTES, type Meter } from "../../common/meter.js";
import { accumulate } from "../../constraints/translation/linear-form.js";
import { pausing, type Task } from "../run/task.js";
import { COMPILING } from "../tuning.js";
import { clauseOf, type Formula, isClause, type Literal, type Row, renamed } from "./formula.js";
import { negated } from "./gates.js";
import { Propagation } from "./propagation.js";

/**
 * The same formula in normal form: a row has no constant and no bit twice, has its heaviest literals first, and
 * can be broken. Rows on the same sum are one, and whatever amounts to a clause is written as one.
 */
export function* normalised(formula: Formula, meter: Meter): Task<Formula> {
  const bySum = new Map<string, Row>();
  yield* pausing(formula.rows, meter, (given) => {
    meter.spend(8 + given.literals.length);
    meter.hold(BYTES.entry + BYTES.object + BYTES.item * given.literals.length);
    const row = collected(given, meter);
    const key = `${row.literals} ${row.weights}`;
    const { min, max } = bySum.get(key) ?? row;
    bySum.set(key, { ...row, min: Math.max(min, row.min), max: Math.min(max, row.max) });
  });
  const rows: Row[] = [];
  yield* pausing(bySum.values(), meter, (row) => {
    const { literals, weights = literals.map(() => 1), min, max } = row;
    const [whole, lightest] = [total(weights), weights.at(-1) ?? 0];
    meter.spend(2);
    if (min > max) rows.push(clauseOf([]));
    else if (max === whole && min > 0 && min <= lightest) rows.push(clauseOf(literals));
    else if (min === 0 && max < whole && max >= whole - lightest) rows.push(clauseOf(literals.map(negated)));
    else if (min > 0 || max < whole) rows.push(row);
  });
  return { ...formula, rows };
}

function collected({ literals, weights, min, max }: Row, meter: Meter): Row {
  const byBit = new Map<Literal, number>();
  let least = 0;
  for (const [at, literal] of literals.entries()) {
    const weight = weights?.[at] ?? 1;
    meter.tick();
    if (literal & 1) least += weight;
    if (literal > TRUE) accumulate(byBit, literal & ~1, literal & 1 ? -weight : weight);
  }
  const terms = [...byBit].sort(([a, first], [b, second]) => {
    meter.tick();
    return Math.abs(second) - Math.abs(first) || a - b;
  });
  for (const [, weight] of terms) least += Math.min(0, weight);
  const sizes = terms.map(([, weight]) => Math.abs(weight));
  const isUniform = sizes[0] === sizes.at(-1);
  const unit = isUniform ? (sizes[0] ?? 1) : 1;
  return {
    literals: terms.map(([literal, weight]) => (weight > 0 ? literal : literal ^ 1)),
    weights: isUniform ? undefined : sizes,
    min: Math.ceil(Math.max(0, min - least) / unit),
    max: Math.floor(Math.min(total(sizes), max - least) / unit),
  };
}

/** Takes out the bits that are fixed or equal to others, and finds the clauses of which just one literal can hold. */
export function* simplified(given: Formula, meter: Meter): Task<Formula> {
  const formula = yield* normalised(given, meter);
  const prober = new Prober(formula, meter);
  const until = meter.work + COMPILING.probingWork;
  const groupsOf = new Map<Literal, Set<Literal>[]>();
  const rows: Row[] = [];
  if (prober.isConsistent)
    yield* pausing(prober.images.keys(), meter, (bit) => {
      if (meter.work < until && prober.isConsistent) prober.probe(2 * bit);
    });
  if (!prober.isConsistent) return { ...formula, rows: [clauseOf([])] };
  yield* pausing(formula.rows, meter, (row) => {
    const isGroup =
      row.literals.length > 2 && isClause(row) && meter.work < until && prober.areExclusive(row.literals);
    const members = isGroup && new Set(row.literals);
    if (members) for (const literal of members) remember(groupsOf, literal, () => []).push(members);
    rows.push(isGroup ? { ...row, max: 1 } : row);
  });
  const images = prober.finalImages();
  const kept: Row[] = [];
  yield* pausing(rows, meter, (row) => {
    const isPair = row.literals.length === 2 && isClause(row);
    const exclusive = isPair
      ? row.literals.map(negated)
      : row.min === 0 && row.max === 1 && !row.weights
        ? row.literals
        : [];
    const groups = groupsOf.get(exclusive[0]) ?? [];
    meter.spend(4 + groups.length);
    if (!groups.some((group) => exclusive.every((literal) => group.has(literal))))
      kept.push(renamed(row, images));
  });
  const codes = formula.codes.map((code) => renamed(code, images));
  return yield* normalised({ bitCount: formula.bitCount, rows: kept, codes }, meter);
}

/** Tries both values of a bit, and keeps what follows either way. */
class Prober {
  isConsistent: boolean;
  /** By bit: an equal literal of the same or an earlier bit. */
  readonly images: Int32Array;
  private readonly propagation: Propagation;
  /** By literal: the last probe that made it true. */
  private readonly stamps: Int32Array;

  constructor(formula: Formula, meter: Meter) {
    this.propagation = new Propagation(formula, meter);
    meter.reserve(12 * formula.bitCount);
    this.images = new Int32Array(formula.bitCount).map((_, bit) => 2 * bit);
    this.stamps = new Int32Array(2 * formula.bitCount);
    this.isConsistent = this.propagation.start();
  }

  probe(literal: Literal): void {
    const { propagation, stamps, images } = this;
    const { values, trail, size } = propagation;
    if (values[literal] !== 0 || images[literal >> 1] !== literal) return;
    const facts: Literal[] = [];
    if (propagation.decide(literal))
      for (let at = size; at < propagation.size; at++) stamps[trail[at]] = literal;
    else facts.push(literal ^ 1);
    propagation.undo(size);
    if (facts.length === 0 && !propagation.decide(literal ^ 1)) facts.push(literal);
    else
      for (const other of trail.subarray(size + 1, propagation.size)) {
        if (stamps[other] === literal) facts.push(other);
        else if (stamps[other ^ 1] === literal && other > literal)
          images[other >> 1] = literal ^ 1 ^ (other & 1);
      }
    propagation.undo(size);
    this.isConsistent = facts.every(
      (fact) => values[fact] > 0 || (values[fact] === 0 && propagation.decide(fact)),
    );
  }

  areExclusive(literals: readonly Literal[]): boolean {
    const { propagation } = this;
    const { values, size } = propagation;
    return literals.every((literal) => {
      if (values[literal] !== 0) return values[literal] < 0;
      const excludes =
        !propagation.decide(literal) || literals.every((other) => other === literal || values[other] < 0);
      propagation.undo(size);
      return excludes;
    });
  }

  finalImages(): Int32Array {
    const { images, propagation } = this;
    for (const [bit, image] of images.entries()) {
      const value = propagation.values[2 * bit];
      images[bit] = value === 0 ? images[image >> 1] ^ (image & 1) : value > 0 ? TRUE : FALSE;
    }
    return images;
  }
}
