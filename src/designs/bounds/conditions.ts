// Classical conditions that settle a question without search.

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

/** The least λ that passes divisibility. All that do are its multiples. */
export function leastLambda(t: number, v: number, k: number): number {
  const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));
  let [above, below, least] = [1n, 1n, 1n];
  for (let held = t - 1; held >= 0 && least <= Number.MAX_SAFE_INTEGER; held--) {
    const [top, bottom] = [above * BigInt(v - held), below * BigInt(k - held)];
    const common = gcd(top, bottom);
    [above, below] = [top / common, bottom / common];
    least *= below / gcd(least, below);
  }
  return Number(least);
}
