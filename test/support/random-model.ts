import fc from "fast-check";
import { Model, range, solutions } from "../../src/index.js";
import { asSet, inside, plain, product, same, subsetsOf } from "./plain.js";
import {
  CONSTRAINTS,
  CONSTRAINTS_ON_INTEGER_SETS,
  INTEGER_SETS,
  INTS,
  INTS_OF_INTEGER_SETS,
  SETS,
} from "./terms.js";

/** FUZZ_SCALE multiplies the number of cases, and FUZZ_SEED picks other ones. */
const SCALE = Number(process.env.FUZZ_SCALE ?? 1);
const SEED = Number(process.env.FUZZ_SEED ?? 1);

/** Runs `check` with a source of choices that fast-check can shrink and replay. */
export function forRandomChoices(runs, check) {
  const property = fc.property(fc.gen(), (gen) => {
    check((bound) => gen(fc.nat, bound - 1));
  });
  fc.assert(property, { seed: SEED, numRuns: Math.ceil(runs * SCALE), unbiased: true });
}

export function forRandomChoicesAsync(runs, check) {
  const property = fc.asyncProperty(fc.gen(), async (gen) => {
    await check((bound) => gen(fc.nat, bound - 1));
  });
  return fc.assert(property, {
    seed: SEED,

    numRuns: Math.ceil(runs * SCALE),
    unbiased: true,
  });
}

const POOLS = [
  [0, 1, 2, 3],
  [0, 1, 2],
  [-2, -1, 1, 4],
  [-1, 0, 2_000],
  ["a", "b", "c", "d"],
];

/** A model small enough for brute force, with a plain predicate beside each constraint. */
export class RandomModel {
  model = new Model();
  /** Each is `{ term, at, values }`, and `values` lists all that its universe or range allows. */
  variables = [];
  /** Each is a function of all the variables' values. */
  predicates = [];
  depth = 0;

  constructor(pick, { sets = 2, ints = 1, bools = 0, wide = false, strings = true } = {}) {
    this.pick = pick;
    this.pool = this.oneOf(strings ? POOLS : POOLS.slice(0, -1));
    this.setVars = Array.from({ length: sets }, () => this.declareSet());
    this.intVars = Array.from({ length: ints }, (_, at) => this.declareInt(wide && at === 0));
    this.boolVars = Array.from({ length: bools }, () => {
      const { term, at } = this.declare(this.model.boolVar(), [0, 1]);
      return { term, at: (values) => at(values) === 1 };
    });
  }

  oneOf = (items) => items[this.pick(items.length)];
  list = (make, least = 0) => Array.from({ length: least + this.pick(4 - least) }, make);
  element = () => this.oneOf(this.pool);
  number = () => this.pick(8) - 2;
  universe = () => this.pool.filter(() => this.pick(4) < 3);
  amount = () => this.oneOf([1, 2, 0, { min: 1 }, { max: 1 }, { min: 1, max: 2 }]);
  constant = (value) => ({ term: value, at: () => value });

  setLeaf = () => this.oneOf(this.setVars);
  intLeaf = () => this.oneOf(this.intVars);
  set = () => this.nested(SETS, INTEGER_SETS) ?? this.setLeaf();
  int = () => this.nested(INTS, INTS_OF_INTEGER_SETS) ?? this.intLeaf();
  setLike = () => (this.pick(5) === 4 ? this.constant(this.pool.filter(() => this.pick(2))) : this.set());
  intLike = () => (this.pick(3) === 2 ? this.constant(this.number()) : this.int());

  constraint() {
    if (this.boolVars.length > 0 && this.pick(4) === 3) return this.oneOf(this.boolVars);
    const simple = [CONSTRAINTS.has, CONSTRAINTS.atMost, CONSTRAINTS.isSubsetOf, CONSTRAINTS.differsFrom];
    return this.nested(CONSTRAINTS, CONSTRAINTS_ON_INTEGER_SETS, 1) ?? this.make(this.oneOf(simple), 0);
  }

  /** Builds one kind of term, whose arguments may nest `depth` deeper. */
  make(kind, depth) {
    const outer = this.depth;
    this.depth = depth;
    const made = kind(this);
    this.depth = outer;
    return made;
  }

  anyConstraint(depth) {
    return this.make(this.oneOf(this.kinds(CONSTRAINTS, CONSTRAINTS_ON_INTEGER_SETS)), depth);
  }

  post({ term, at }, name = undefined) {
    this.model.add(name ? term.named(name) : term);
    this.predicates.push(at);
  }

  /** Adds constraints that mostly leave a solution, since a random conjunction rarely has one. */
  postSome(count, depth) {
    for (let left = count; left > 0; left--) {
      const { term, at } = this.anyConstraint(depth);
      const negate = this.pick(8) > 0 && !this.bruteForce().some(at);
      this.post(negate ? { term: term.not(), at: (values) => !at(values) } : { term, at });
    }
    return this;
  }

  bruteForce() {
    this.tuples ??= product(this.variables.map(({ values }) => values));
    return this.tuples.filter((values) => this.predicates.every((holds) => holds(values)));
  }

  valuesIn = (solution) => this.variables.map(({ term }) => plain(solution.value(term)));

  /** Sorted, with any repeats left in. */
  found(options) {
    return Array.from(solutions(this.model, options), (solution) =>
      JSON.stringify(this.valuesIn(solution)),
    ).sort();
  }

  expected = () =>
    this.bruteForce()
      .map((values) => JSON.stringify(values))
      .sort();

  kinds(always, withIntegerElements) {
    return Object.values(typeof this.pool[0] === "number" ? { ...always, ...withIntegerElements } : always);
  }

  nested(always, withIntegerElements, odds = 2) {
    if (this.depth === 0 || this.pick(odds) < odds - 1) return undefined;
    return this.make(this.oneOf(this.kinds(always, withIntegerElements)), this.depth - 1);
  }

  declare(term, values) {
    const index = this.variables.length;
    this.variables.push({ term, values, at: (all) => all[index] });
    return this.variables[index];
  }

  declareSet() {
    const subsetOf = this.pick(12) === 11 ? [] : this.universe();
    const all = subsetsOf(subsetOf);
    const supersetOf = subsetOf.filter(() => this.pick(10) === 9);
    const [min, max] = this.oneOf([
      [0, 9],
      [0, 9],
      [1, 1],
      [2, 2],
      [1, 2],
    ]);
    const oneOf = this.pick(3) === 2 ? all.filter(() => this.pick(3) < 2) : undefined;
    const variable = this.declare(
      this.model.setVar({ subsetOf, supersetOf, size: { min, max }, oneOf }),
      all,
    );
    this.predicates.push((values) => {
      const set = variable.at(values);
      return (
        inside(supersetOf, set) &&
        set.length >= min &&
        set.length <= max &&
        (oneOf?.some((one) => same(one, set)) ?? true)
      );
    });
    return variable;
  }

  /** A wide integer has too many values for the unary encoding. */
  declareInt(wide) {
    const first = wide ? -this.pick(70) : this.pick(4) - 2;
    const step = this.oneOf([1, 1, 3]);
    const run = range(0, wide ? 65 + this.pick(5) : 1 + this.pick(4)).map((at) => first + at * step);
    const values = wide ? run : asSet([first, ...run.filter(() => this.pick(5) < 4)]);
    return this.declare(this.model.intVar({ values }), values);
  }
}

const SHAPES = [
  { sets: 3, ints: 1 },
  { sets: 2, ints: 2, bools: 1 },
  { sets: 1, ints: 3, bools: 1 },
  { sets: 1, ints: 2, wide: true },
];

export const modelOfAnyShape = (pick) => new RandomModel(pick, SHAPES[pick(SHAPES.length)]);
