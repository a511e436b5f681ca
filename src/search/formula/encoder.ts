import { FALSE, TRUE } from "../../bdd/edge.js";
import { ABANDON } from "../../bdd/kernel.js";
import { indices, remember } from "../../common/lists.js";
import { BYTES, type Meter } from "../../common/meter.js";
import { type Cases, CaseTranslator, MAX_CASES } from "../../constraints/translation/case-translator.js";
import { LinearForm } from "../../constraints/translation/linear-form.js";
import { IntegerEncoding } from "../../domains/encoding.js";
import { possibleValues, valueCount } from "../../model/terms/build.js";
import { patternOf, splitConjunctions } from "../../model/terms/components.js";
import type { Element, Elements } from "../../model/terms/elements.js";
import { listingsIn } from "../../model/terms/listed-sets.js";
import type {
  IntTerm,
  IntVariable,
  Posted,
  Problem,
  SetVariable,
  Term,
  Value,
  Variable,
} from "../../model/terms/terms.js";
import { pausing, type Task } from "../run/task.js";
import type { Formula, Literal, VariableCode } from "./formula.js";
import { Gates, negated, type WeightedSum } from "./gates.js";

/** A total with more values is cheaper in binary, since each branch on a list costs its length. */
const MAX_LISTED_IN_SUMS = 128;
/** Up to here, a comparison of two integers is stated value by value. */
const MAX_PAIRS_OF_VALUES = 1 << 16;

/** Undefined if the problem has arithmetic on too many values. */
export function* formulaOf({ variables, constraints }: Problem, meter: Meter): Task<Formula | undefined> {
  const parts = splitConjunctions(constraints, meter);
  const listings = listingsIn(parts, meter);
  const summed = summedIn(parts, meter);
  const encoder = new Encoder(meter, [], 1);
  const stated = new Set(Array.from(listings.values(), ({ source }) => source));
  const valuesOf = (variable: Variable): readonly Value[] | undefined => {
    if (variable.op === "setVar") return listings.get(variable)?.values;
    return valueCount(variable) <= (summed.has(variable) ? MAX_LISTED_IN_SUMS : MAX_CASES)
      ? possibleValues(variable)
      : undefined;
  };
  yield* pausing(variables, meter, (variable) => encoder.declare(variable, valuesOf(variable)));
  try {
    yield* pausing(parts, meter, (part) => {
      if (!stated.has(part)) meter.temporarily(() => encoder.gates.require(encoder.truth(part.term)));
    });
  } catch (thrown) {
    if (thrown === ABANDON) return undefined;
    throw thrown;
  }
  return { bitCount: encoder.gates.bitCount, rows: encoder.gates.rows, codes: encoder.codes };
}

/** The wide variables that are compared with a sum of several terms, or are part of one that is. */
function summedIn(constraints: readonly Posted[], meter: Meter): Set<Term> {
  const summed = new Set<Term>();
  for (const constraint of constraints) {
    meter.tick();
    if (patternOf(constraint).op !== "compare") continue;
    const terms = constraint.term.args.flatMap((side): readonly Term[] =>
      side.op === "sum" ? side.args : side.op === "int" ? [] : [side],
    );
    if (terms.length > 2 || terms.some(({ op }) => op === "weight" || op === "size"))
      for (const term of terms) {
        meter.tick();
        if (term.op === "intVar" && valueCount(term) > MAX_LISTED_IN_SUMS) summed.add(term);
      }
  }
  return summed;
}

/** Turns terms into gates over the variables' codes. */
export class Encoder extends CaseTranslator {
  readonly gates: Gates;
  /** By literal of a listed value. */
  private readonly owners: Map<Literal, Variable> = new Map();
  private readonly holders: Map<SetVariable, Map<Element, Literal[]>> = new Map();

  constructor(
    meter: Meter,
    readonly codes: VariableCode[],
    bitCount: number,
  ) {
    super(meter);
    this.gates = new Gates(meter, bitCount);
  }

  /** In the order of their indices. */
  declare(variable: Variable, values: readonly Value[] | undefined): void {
    const { gates } = this;
    const newBits = (count: number): Literal[] => indices(count).map(() => gates.newBit());
    let literals: Literal[];
    if (values?.length === 2) literals = newBits(1).flatMap((bit) => [bit ^ 1, bit]);
    else if (values) {
      literals = newBits(values.length);
      for (const literal of literals) this.owners.set(literal, variable);
      gates.addRow({ literals, min: 1, max: 1 });
    } else if (variable.op === "setVar") literals = newBits(variable.universe.length);
    else {
      literals = newBits((valueCount(variable) - 1).toString(2).length);
      gates.addRow({
        literals,
        weights: literals.map((_, digit) => 2 ** digit),
        min: 0,
        max: valueCount(variable) - 1,
      });
    }
    this.codes.push({ literals, values });
  }

  all(parts: readonly Literal[]): Literal {
    return this.gates.all(parts);
  }

  ite(condition: Literal, whenTrue: Literal, whenFalse: Literal): Literal {
    return this.gates.ite(condition, whenTrue, whenFalse);
  }

  within(form: LinearForm, min: number, max: number): Literal {
    return this.byValues(form, (sum) => sum >= min && sum <= max) ?? this.bySum(form, min, max);
  }

  /** The weights of bits that add up to the term, apart from a constant. */
  bitsOf(term: IntTerm): ReadonlyMap<Literal, number> {
    return this.flatten(this.linear(term)).bits;
  }

  /** The same sum over bits alone. */
  private flatten(form: LinearForm): LinearForm {
    const flat = new LinearForm().addBit(TRUE, form.constant);
    const add = (literal: Literal, weight: number): void => {
      // Values of one variable exclude each other, so "one of these" is their sum.
      const options = this.gates.conjunctsOf(literal & ~1)?.map(negated) ?? [];
      const owner = this.owners.get(options[0]);
      this.meter.spend(2 + options.length);
      if (owner === undefined || options.some((option) => this.owners.get(option) !== owner))
        flat.addBit(literal, weight);
      else {
        if ((literal & 1) === 0) flat.addBit(TRUE, weight);
        for (const option of options) flat.addBit(option, literal & 1 ? weight : -weight);
      }
    };
    for (const [bit, weight] of form.bits) add(bit, weight);
    for (const [atom, weight] of form.atoms) {
      if (!Number.isSafeInteger(2 * weight * Math.max(-atom.min, atom.max))) throw ABANDON;
      const digits = this.digitsOf(atom);
      const least = weight > 0 ? atom.min : atom.max;
      flat.addBit(TRUE, weight * (digits ? atom.min : least));
      if (digits) for (const [digit, literal] of digits.entries()) add(literal, weight * 2 ** digit);
      else for (const [value, when] of this.cases(atom)) add(when, weight * (value - least));
    }
    return flat;
  }

  protected override outside(form: LinearForm, min: number, max: number): Literal {
    return this.byValues(form, (sum) => sum < min || sum > max) ?? this.bySum(form, min, max) ^ 1;
  }

  protected override allDifferent(terms: readonly IntTerm[]): Literal {
    if (terms.some((term) => valueCount(term) > MAX_CASES)) return super.allDifferent(terms);
    const takers = this.occurrences(terms);
    if (takers.size < terms.length) return FALSE;
    return this.all(
      Array.from(takers.values(), (form) => this.bySum(form, takers.size === terms.length ? 1 : 0, 1)),
    );
  }

  protected valueBit(variable: IntVariable, value: number): Literal {
    const { literals, values } = this.codes[variable.index];
    const encoding = new IntegerEncoding(variable);
    const rank = encoding.rankFrom(value);
    if (encoding.valueAt(rank) !== value) return FALSE;
    return values
      ? literals[rank]
      : this.all(literals.map((literal, digit) => literal ^ 1 ^ (Math.floor(rank / 2 ** digit) % 2)));
  }

  protected elementBit(variable: SetVariable, rank: number): Literal {
    const { literals, values } = this.codes[variable.index];
    if (values === undefined) return literals[rank];
    const holders = remember(this.holders, variable, () => {
      const found = new Map<Element, Literal[]>();
      for (const [at, set] of values.entries()) {
        this.meter.reserve(BYTES.entry * (set as Elements).length);
        for (const element of set as Elements) remember(found, element, () => []).push(literals[at]);
      }
      return found;
    });
    return this.any(holders.get(variable.universe[rank]) ?? []);
  }

  protected upperBit(variable: IntVariable): Literal {
    return this.codes[variable.index].literals[1];
  }

  protected *casesOfParts({ constant, bits, atoms }: LinearForm): Generator<Cases> {
    yield new Map([[constant, TRUE]]);
    for (const [bit, weight] of bits)
      yield new Map([
        [0, bit ^ 1],
        [weight, bit],
      ]);
    for (const [atom, weight] of atoms)
      yield new Map(Array.from(this.cases(atom), ([value, when]) => [value * weight, when]));
  }

  protected charge(work: number): void {
    this.meter.spend(work);
  }

  private digitsOf(atom: IntTerm): readonly Literal[] | undefined {
    const code = atom.op === "intVar" && !atom.values ? this.codes[atom.index] : undefined;
    return code?.values ? undefined : code?.literals;
  }

  /** For one or two small integers. It needs no running sum, which would keep equal subproblems apart. */
  private byValues(
    { constant, bits, atoms }: LinearForm,
    accepts: (sum: number) => boolean,
  ): Literal | undefined {
    const terms = [...atoms];
    const pairs = terms.reduce((product, [atom]) => product * valueCount(atom), 1);
    const isWide = ([atom]: [IntTerm, number]): boolean =>
      valueCount(atom) > MAX_CASES || this.digitsOf(atom) !== undefined;
    if (bits.size > 0 || terms.length > 2 || pairs > MAX_PAIRS_OF_VALUES || terms.some(isWide))
      return undefined;
    this.meter.spend(pairs >> 1);
    const from = (at: number, sum: number): Literal => {
      if (at === terms.length) return accepts(sum) ? TRUE : FALSE;
      const cases = Array.from(this.cases(terms[at][0]), ([value, when]) => [
        when,
        from(at + 1, sum + terms[at][1] * value),
      ]);
      const open = cases.filter(([, rest]) => rest !== FALSE);
      if (open.length === 1) return this.all(open[0]);
      return this.all(cases.flatMap(([when, rest]) => (rest === TRUE ? [] : this.any([when ^ 1, rest]))));
    };
    return from(0, constant);
  }

  private bySum(form: LinearForm, min: number, max: number): Literal {
    const [[atom, scale] = []] = form.atoms;
    if (atom?.op === "intVar" && scale === 1 && form.atoms.size + form.bits.size === 1 && min === max)
      return this.equals(atom, min - form.constant);
    const { bits, constant } = this.flatten(form);
    const sum: WeightedSum = {
      literals: Array.from(bits, ([bit, weight]) => (weight > 0 ? bit : bit ^ 1)),
      weights: Array.from(bits.values(), Math.abs),
    };
    const least = [...bits.values()].reduce((lowest, weight) => lowest + Math.min(0, weight), constant);
    return this.all([this.gates.atLeast(sum, min - least), this.gates.atLeast(sum, max - least + 1) ^ 1]);
  }
}
