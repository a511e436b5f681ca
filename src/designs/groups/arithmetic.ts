import { indices } from "../../common/lists.js";

export function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

export function divisorsOf(n: number): number[] {
  return indices(n + 1).filter((divisor) => n % divisor === 0);
}
