import { indices } from "../../common/lists.js";
import { divisorsOf, gcd } from "./arithmetic.js";
import { isPrimePower } from "./field.js";

interface Kind {
  readonly name: string;
  readonly order: number;
}

export interface Candidate extends Kind {
  /** The length of its equal orbits. */
  readonly period: number;
}

const MAX_ORBITS = 5;
const MAX_FIXED_POINTS = 3;
const LEAST_ORDER = 3;
/** Of the cyclic groups of multipliers, this many of each order. */
const MULTIPLIERS_PER_ORDER = 2;

/**
 * Groups that fit v points, the largest first, since those leave the fewest orbits to search: the classical
 * groups of that degree, and abelian groups with multipliers, on a few equal orbits beside a few fixed points.
 */
export function candidatesFor(v: number): Candidate[] {
  const found: Candidate[] = [];
  for (let fixed = 0; fixed <= MAX_FIXED_POINTS; fixed++) {
    for (let copies = 1; copies <= MAX_ORBITS; copies++) {
      const n = (v - fixed) / copies;
      if (!Number.isInteger(n) || n < LEAST_ORDER) continue;
      const groups = [
        ...withMultipliers(n),
        ...abelianProducts(n),
        ...(copies === 1 && fixed <= 1 ? classical(n) : []),
      ];
      for (const { name, order } of groups)
        found.push({
          name: `${copies > 1 ? `${copies}x` : ""}${name}${fixed > 0 ? `+${fixed}` : ""}`,
          order,
          period: n,
        });
      if (fixed > 1 && n % fixed === 0)
        found.push({ name: `cycles(${[...new Array(copies).fill(n), fixed]})`, order: n, period: n });
    }
  }
  return found.sort((a, b) => b.order - a.order);
}

function withMultipliers(n: number): Kind[] {
  const found = [{ name: `cyclic(${n})`, order: n }];
  const isSeen = new Uint8Array(n);
  for (let multiplier = 2; multiplier < n; multiplier++) {
    if (isSeen[multiplier] || gcd(n, multiplier) !== 1) continue;
    const powers = [1];
    for (let power = multiplier; power !== 1; power = (power * multiplier) % n) powers.push(power);
    const order = n * powers.length;
    for (const [exponent, power] of powers.entries())
      if (gcd(exponent, powers.length) === 1) isSeen[power] = 1;
    if (found.filter((other) => other.order === order).length < MULTIPLIERS_PER_ORDER)
      found.push({ name: `cyclic(${n},${multiplier})`, order });
  }
  const isProperPower = isPrimePower(n) && divisorsOf(n).length > 2;
  const inField = isProperPower
    ? divisorsOf(n - 1).map((m) => ({ name: m > 1 ? `field(${n},${m})` : `field(${n})`, order: n * m }))
    : [];
  return [...inField, ...found];
}

/** Those with two factors, other than the cyclic ones and the additive groups of fields. */
function abelianProducts(n: number): Kind[] {
  const isListed = (a: number): boolean =>
    a > 1 && (n / a) % a === 0 && !(a * a === n && divisorsOf(a).length === 2);
  return divisorsOf(n)
    .filter(isListed)
    .map((a) => ({ name: `product(${a},${n / a})`, order: n }));
}

function classical(degree: number): Kind[] {
  const found: Kind[] = [];
  for (const q of indices(degree).filter(isPrimePower)) {
    for (let d = 2; q ** (d - 1) < degree; d++) {
      const matrices = indices(d).reduce((product, row) => product * (q ** d - q ** row), 1);
      if (q ** d === degree) found.push({ name: `AGL(${d},${q})`, order: matrices * degree });
      if ((q ** d - 1) / (q - 1) !== degree) continue;
      const index = gcd(d, q - 1);
      found.push({ name: `${index > 1 ? "PSL" : "PGL"}(${d},${q})`, order: matrices / (q - 1) / index });
    }
  }
  return found;
}
