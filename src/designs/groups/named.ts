// The groups that have names, each on its own points.

import { indices, total } from "../../common/lists.js";
import { gcd } from "./arithmetic.js";
import { Field, isPrimePower } from "./field.js";
import { type Permutation, permutationOf } from "./group.js";

export interface NamedKind {
  /** How it is written, for messages. */
  readonly usage: string;
  /** What is wrong with the parameters, if anything. All are positive integers. */
  faultIn(parameters: readonly number[]): string | undefined;
  degree(parameters: readonly number[]): number;
  generators(parameters: readonly number[]): Permutation[];
}

function shift(n: number): Permutation {
  return permutationOf(n, (point) => (point + 1) % n);
}

function productOf(numbers: readonly number[]): number {
  return numbers.reduce((product, number) => product * number, 1);
}

/** Larger orders are refused for their degree, without being factored. */
const MAX_FIELD = 1e6;

function faultInField(q: number): string | undefined {
  return q > MAX_FIELD || isPrimePower(q) ? undefined : `${q} is not a prime power`;
}

type Vector = readonly number[];
type Motion = (vector: Vector) => Vector;

/** Adding a multiple of one coordinate to its neighbour generates the matrices of determinant 1. */
function linearMotions(field: Field, dimension: number, anyDeterminant: boolean): Motion[] {
  const neighbours = indices(dimension - 1).flatMap((at) => [
    [at, at + 1],
    [at + 1, at],
  ]);
  const shears = neighbours.flatMap(([to, from]) =>
    indices(field.degree).map(
      (exponent): Motion =>
        (x: Vector): Vector =>
          x.with(to, field.add(x[to], field.multiply(field.power(exponent), x[from]))),
    ),
  );
  return anyDeterminant
    ? [...shears, (x: Vector): Vector => x.with(0, field.multiply(field.power(1), x[0]))]
    : shears;
}

function vectorsOf(q: number, dimension: number): Vector[] {
  return indices(q ** dimension).map((code) =>
    indices(dimension).map((at) => Math.floor(code / q ** at) % q),
  );
}

function actionOn(points: readonly Vector[], motions: readonly Motion[]): Permutation[] {
  const numbers = new Map(points.map((point, number) => [point.join(), number]));
  return motions.map((motion) => points.map((point) => numbers.get(motion(point).join()) as number));
}

function projective(name: string, anyDeterminant: boolean): NamedKind {
  return {
    usage: `${name}(d,q)`,
    faultIn: ([d, q, ...rest]: readonly number[]): string | undefined =>
      q === undefined || rest.length > 0 || d < 2
        ? "it takes a dimension of 2 or more, and a field's order"
        : faultInField(q),
    degree: ([d, q]: readonly number[]): number => (q ** d - 1) / (q - 1),
    generators([d, q]: readonly number[]): Permutation[] {
      const field = new Field(q);
      const lastOf = (x: Vector): number => x.findLast((coordinate) => coordinate !== 0) ?? 0;
      const scaled = (x: Vector): Vector => x.map((coordinate) => field.divide(coordinate, lastOf(x)));
      const motions = linearMotions(field, d, anyDeterminant).map(
        (motion): Motion =>
          (x: Vector): Vector =>
            scaled(motion(x)),
      );
      return actionOn(
        vectorsOf(q, d).filter((x) => lastOf(x) === 1),
        motions,
      );
    },
  };
}

/** By name in lower case. */
export const NAMED_KINDS: ReadonlyMap<string, NamedKind> = new Map<string, NamedKind>([
  [
    "cyclic",
    {
      usage: "cyclic(n), or cyclic(n,m,...) with multipliers",
      faultIn([n, ...multipliers]: readonly number[]): string | undefined {
        const shared = multipliers.find((multiplier) => gcd(n, multiplier) !== 1);
        return shared === undefined ? undefined : `the multiplier ${shared} has a factor in common with ${n}`;
      },
      degree: ([n]: readonly number[]): number => n,
      generators: ([n, ...multipliers]: readonly number[]): Permutation[] => [
        shift(n),
        ...multipliers.map((multiplier) => permutationOf(n, (point) => (point * (multiplier % n)) % n)),
      ],
    },
  ],
  [
    "cycles",
    {
      usage: "cycles(a,b,...)",
      faultIn: (): undefined => undefined,
      degree: total,
      generators: (lengths: readonly number[]): Permutation[] => [
        lengths.flatMap((length, at) => shift(length).map((point) => point + total(lengths.slice(0, at)))),
      ],
    },
  ],
  [
    "product",
    {
      usage: "product(a,b,...)",
      faultIn: (): undefined => undefined,
      degree: productOf,
      generators: (orders: readonly number[]): Permutation[] =>
        orders.map((order, at) => {
          const place = productOf(orders.slice(0, at));
          return permutationOf(
            productOf(orders),
            (point) => point + place * (Math.floor(point / place) % order === order - 1 ? 1 - order : 1),
          );
        }),
    },
  ],
  [
    "field",
    {
      usage: "field(q), or field(q,m) with the m multipliers",
      faultIn: ([q, m = 1, ...rest]: readonly number[]): string | undefined =>
        rest.length > 0
          ? "it takes at most two numbers"
          : (faultInField(q) ?? ((q - 1) % m === 0 ? undefined : `${m} does not divide ${q - 1}`)),
      degree: ([q]: readonly number[]): number => q,
      generators([q, m = 1]: readonly number[]): Permutation[] {
        const field = new Field(q);
        const translations = indices(field.degree).map((at) =>
          permutationOf(q, (x) => field.add(x, field.prime ** at)),
        );
        return m === 1
          ? translations
          : [...translations, permutationOf(q, (x) => field.multiply(x, field.power((q - 1) / m)))];
      },
    },
  ],
  [
    "agl",
    {
      usage: "AGL(d,q)",
      faultIn: ([, q, ...rest]: readonly number[]): string | undefined =>
        q === undefined || rest.length > 0 ? "it takes a dimension and a field's order" : faultInField(q),
      degree: ([d, q]: readonly number[]): number => q ** d,
      generators([d, q]: readonly number[]): Permutation[] {
        const field = new Field(q);
        return actionOn(vectorsOf(q, d), [
          ...linearMotions(field, d, true),
          (x: Vector): Vector => x.with(0, field.add(x[0], 1)),
        ]);
      },
    },
  ],
  ["pgl", projective("PGL", true)],
  ["psl", projective("PSL", false)],
]);
