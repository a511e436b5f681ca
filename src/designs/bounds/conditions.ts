// Classical conditions that settle a question without search.
import { remember } from "../../common/lists.js";
import { choose } from "../definition/subsets.js";

/** In a t-(v, k, λ) design any i points lie in λ C(v-i, t-i) / C(k-i, t-i) blocks, which must be a whole number. */
export function countBlocks(
  t: number,
  v: number,
  k: number,
  lambda: number,
): { blockCount: number; obstruction: string | undefined } {
  let above = BigInt(lambda);
  let below = 1n;
  let obstruction: string | undefined;
  for (let held = t - 1; held >= 0; held--) {
    above = (above * BigInt(v - held)) / BigInt(t - held);
    below = (below * BigInt(k - held)) / BigInt(t - held);
    if (above % below === 0n) continue;
    const subject =
      held === 0 ? "there would be" : `${held === 1 ? "each point" : `any ${held} points`} would lie in`;
    obstruction ??= `${subject} ${above}/${below} blocks, which is not a whole number`;
  }
  return {
    blockCount: Number(above / below) + (above % below === 0n ? 0 : 0.5),
    obstruction: obstruction && `divisibility fails: ${obstruction}`,
  };
}

/** Why there is no 2-(v, k, λ) design, given that divisibility allows one. */
export function obstructionToPairDesign(v: number, k: number, lambda: number): string | undefined {
  const r = (lambda * (v - 1)) / (k - 1);
  if (k === v || !Number.isSafeInteger(lambda * (v - 1))) return undefined;
  if (r < k)
    return `Fisher's inequality fails: there would be ${(v * r) / k} blocks, fewer than the ${v} points`;
  if (r === k)
    return breaksBruckRyserChowla(v, k, lambda)
      ? `the Bruck–Ryser–Chowla condition fails for a symmetric 2-(${v},${k},${lambda}) design`
      : undefined;
  // Hall and Connor: for λ up to 2, a design with these parameters is the residual of a symmetric one.
  if (r !== k + lambda || lambda > 2 || !breaksBruckRyserChowla(v + r, r, lambda)) return undefined;
  return `it would extend to a symmetric 2-(${v + r},${r},${lambda}) design, for which the Bruck–Ryser–Chowla condition fails`;
}

/** Trial division is used, so larger numbers are not judged. */
const MAX_TO_FACTOR = 1e12;

function breaksBruckRyserChowla(v: number, k: number, lambda: number): boolean {
  const order = k - lambda;
  if (k > MAX_TO_FACTOR) return false;
  if (v % 2 === 0) return !Number.isInteger(Math.sqrt(order));
  // x² = order y² ± λ z² has a solution exactly if the Hilbert symbol is 1 at every odd prime: the real place
  // is fine since the order is positive, and the prime 2 then follows from the product formula.
  const signed = v % 4 === 1 ? lambda : -lambda;
  return [...primeFactors(order), ...primeFactors(lambda)].some(
    (prime) => prime > 2 && hilbertSymbol(order, signed, prime) < 0,
  );
}

export function primeFactors(n: number): number[] {
  const factors: number[] = [];
  let rest = n;
  for (let divisor = 2; divisor * divisor <= rest; divisor++)
    for (; rest % divisor === 0; rest /= divisor) factors.push(divisor);
  return rest > 1 ? [...factors, rest] : factors;
}

function hilbertSymbol(a: number, b: number, prime: number): number {
  const [powerA, powerB] = [a, b].map(
    (n) => primeFactors(Math.abs(n)).filter((factor) => factor === prime).length,
  );
  const legendre = (unit: number, exponent: number): number =>
    exponent % 2 === 0 || isSquare(unit, prime) ? 1 : -1;
  return (
    legendre(-1, powerA * powerB) *
    legendre(a / prime ** powerA, powerB) *
    legendre(b / prime ** powerB, powerA)
  );
}

/** Euler's criterion. */
function isSquare(unit: number, prime: number): boolean {
  const modulus = BigInt(prime);
  let result = 1n;
  let base = ((BigInt(unit) % modulus) + modulus) % modulus;
  for (let exponent = (modulus - 1n) / 2n; exponent > 0n; exponent >>= 1n, base = (base * base) % modulus) {
    if (exponent & 1n) result = (result * base) % modulus;
  }
  return result === 1n;
}

/** Past this, rounding could make a bound too tight, so a weaker one is given. */
const HUGE = 1e12;

/** Johnson: at most this many blocks of k points out of v can have every two share fewer than t points. */
export function johnsonBound(v: number, k: number, t: number): number {
  const gap = k - t + 1;
  const known = new Map<number, number>();
  const bound = (n: number, weight: number): number => {
    const w = Math.min(weight, n - weight);
    if (w < gap) return 1;
    if (gap <= 1) return choose(n, w) > HUGE ? Infinity : choose(n, w);
    if (w === gap) return Math.floor(n / w);
    return remember(known, n * (v + 1) + w, () => {
      const denominator = w * w - w * n + gap * n;
      const restricted = denominator > 0 ? Math.floor((gap * n) / denominator) : Infinity;
      const through = Math.floor((n * bound(n - 1, w - 1)) / w);
      // If every point's partners come out even, the pairs left over need at least w points to lie on.
      const left = n * (n - 1) - through * w * (w - 1);
      const isAwkward = w === gap + 1 && (n - 1) % (w - 1) === 0 && left > 0 && left < w * (w - 1);
      const best = Math.min(
        restricted,
        through - (isAwkward ? 1 : 0),
        Math.floor((n * bound(n - 1, w)) / (n - w)),
      );
      return best > HUGE ? Infinity : best;
    });
  };
  return bound(v, k);
}

/** Schönheim: at least this many blocks of k points out of v are needed to cover every t points. */
export function schonheimBound(v: number, k: number, t: number): number {
  let bound = 1;
  for (let held = t - 1; held >= 0 && bound < HUGE; held--) {
    const [n, w] = [v - held, k - held];
    bound = Math.ceil((n * bound) / w);
    // Hanani: as above, the pairs that are covered twice need more than one point to lie on.
    if (held === t - 2 && (n - 1) % (w - 1) === 0 && bound * w - (n * (n - 1)) / (w - 1) === 1) bound++;
  }
  return bound;
}
