import { FALSE, TRUE } from "../../bdd/edge.js";
import { ABANDON } from "../../bdd/kernel.js";
import { remember, total } from "../../common/lists.js";
import { BYTES, type Meter } from "../../common/meter.js";
import { clauseOf, type Literal, type Row } from "./formula.js";

/** Literals with positive weights. */
export interface WeightedSum {
  readonly literals: readonly Literal[];
  readonly weights: readonly number[];
}

type Gate =
  | { readonly kind: "all" | "ite"; readonly inputs: readonly Literal[] }
  | { readonly kind: "sum"; readonly sum: WeightedSum; readonly least: number };

/** A clause with one gate is split if it has at most this many other literals. */
const MAX_LITERALS_TO_COPY = 2;
/** Gates are shared, so opening them without end could take exponential time. */
const MAX_OPENINGS = 3;

/**
 * Gates over bits, and the rows that make some of them true. A gate gets rows of its own only if another row needs
 * it, since every hidden bit ties its inputs together, and keeps the problem from falling into parts.
 */
export class Gates {
  readonly rows: Row[] = [];
  private readonly gates: Map<number, Gate> = new Map();
  private readonly known: Map<string, Literal> = new Map();
  private readonly required: Set<Literal> = new Set([TRUE]);
  private readonly defined: Set<number> = new Set();
  private readonly toDefine: number[] = [];

  constructor(
    private readonly meter: Meter,
    public bitCount: number,
  ) {}

  newBit(): Literal {
    this.meter.reserve(2 * BYTES.entry);
    return 2 * this.bitCount++;
  }

  all(parts: readonly Literal[]): Literal {
    this.meter.spend(2 + parts.length);
    const inputs = [...new Set(parts)].filter((part) => part !== TRUE).sort((a, b) => a - b);
    if (inputs.some((part, at) => part === FALSE || (part ^ 1) === inputs[at + 1])) return FALSE;
    if (inputs.length <= 1) return inputs[0] ?? TRUE;
    return remember(this.known, inputs.join(), () => this.add({ kind: "all", inputs }, inputs.length));
  }

  ite(condition: Literal, whenTrue: Literal, whenFalse: Literal): Literal {
    const inputs = [condition, whenTrue, whenFalse];
    if (whenTrue === whenFalse) return whenTrue;
    if (inputs.some((input) => input <= TRUE))
      return this.all([
        this.all([condition, whenTrue ^ 1]) ^ 1,
        this.all([condition ^ 1, whenFalse ^ 1]) ^ 1,
      ]);
    return remember(this.known, inputs.join("?"), () => this.add({ kind: "ite", inputs }, 3));
  }

  atLeast(sum: WeightedSum, least: number): Literal {
    const whole = total(sum.weights);
    if (!Number.isSafeInteger(2 * whole)) throw ABANDON;
    if (least <= 0 || least > whole) return least <= 0 ? TRUE : FALSE;
    if (sum.weights.every((weight) => weight >= least)) return this.all(sum.literals.map(negated)) ^ 1;
    if (sum.weights.every((weight) => whole - weight < least)) return this.all(sum.literals);
    return this.add({ kind: "sum", sum, least }, sum.literals.length);
  }

  isGate(literal: Literal): boolean {
    return this.gates.has(literal >> 1);
  }

  /** If it is a conjunction. */
  conjunctsOf(literal: Literal): readonly Literal[] | undefined {
    const gate = literal & 1 ? undefined : this.gates.get(literal >> 1);
    return gate?.kind === "all" ? gate.inputs : undefined;
  }

  /** The literals that it is the conjunction of, through any number of gates. */
  factorsOf(root: Literal): Literal[] {
    const found = new Set([root]);
    for (const literal of found) for (const part of this.conjunctsOf(literal) ?? []) found.add(part);
    return [...found].filter((literal) => !this.conjunctsOf(literal));
  }

  require(root: Literal): void {
    for (const literal of this.factorsOf(root)) {
      if (this.required.size === this.required.add(literal).size) continue;
      const gate = this.gates.get(literal >> 1);
      if (gate === undefined) this.addRow(clauseOf([literal]));
      else if (gate.kind !== "sum")
        for (const clause of clausesFor(gate, literal)) this.addClause(clause, MAX_OPENINGS);
      else
        this.addRow({
          ...gate.sum,
          ...(literal & 1 ? { min: 0, max: gate.least - 1 } : { min: gate.least, max: Infinity }),
        });
    }
    for (let bit = this.toDefine.pop(); bit !== undefined; bit = this.toDefine.pop()) this.define(bit);
  }

  addRow(row: Row): void {
    this.meter.reserve(2 * BYTES.object + 2 * BYTES.item * row.literals.length);
    this.rows.push(row);
    for (const literal of row.literals)
      if (this.isGate(literal) && this.defined.size < this.defined.add(literal >> 1).size)
        this.toDefine.push(literal >> 1);
  }

  private add(gate: Gate, inputCount: number): Literal {
    this.meter.reserve(2 * BYTES.object + 2 * BYTES.item * inputCount);
    const output = this.newBit();
    this.gates.set(output >> 1, gate);
    return output;
  }

  private addClause(given: readonly Literal[], openings: number): void {
    let literals = given;
    for (let left = openings; left > 0 && literals.some((literal) => this.conjunctsOf(literal ^ 1)); left--) {
      literals = [
        ...new Set(literals.flatMap((literal) => this.conjunctsOf(literal ^ 1)?.map(negated) ?? literal)),
      ];
      this.meter.spend(literals.length);
    }
    const others = literals.filter((literal) => !this.isGate(literal));
    const nested = literals.find((literal) => this.isGate(literal)) ?? FALSE;
    const gate = this.gates.get(nested >> 1);
    const splits =
      openings > 0 && others.length === literals.length - 1 && others.length <= MAX_LITERALS_TO_COPY;
    if (splits && gate && gate.kind !== "sum")
      for (const clause of clausesFor(gate, nested)) this.addClause([...others, ...clause], openings - 1);
    else this.addRow(clauseOf(literals));
  }

  private define(bit: number): void {
    const gate = this.gates.get(bit) as Gate;
    if (gate.kind === "sum") {
      // The output's negation weighs so much that the range holds just when the output is right.
      const { sum, least } = gate;
      const weight = Math.max(least, total(sum.weights) - least + 1);
      this.addRow({
        literals: [...sum.literals, 2 * bit + 1],
        weights: [...sum.weights, weight],
        min: least,
        max: least - 1 + weight,
      });
    } else
      for (const literal of [2 * bit, 2 * bit + 1])
        for (const clause of clausesFor(gate, literal)) this.addRow(clauseOf([literal ^ 1, ...clause]));
  }
}

export function negated(literal: Literal): Literal {
  return literal ^ 1;
}

/** What it takes for a literal of the gate to be true. */
function clausesFor({ kind, inputs }: Exclude<Gate, { kind: "sum" }>, literal: Literal): Literal[][] {
  const flip = literal & 1;
  if (kind === "all") return flip ? [inputs.map(negated)] : inputs.map((input) => [input]);
  return [
    [inputs[0] ^ 1, inputs[1] ^ flip],
    [inputs[0], inputs[2] ^ flip],
  ];
}
