// The rules of the structures that the families ask for, and that constructions take as ingredients.
import type { Rules } from "./design.js";
import { choose } from "./subsets.js";

/** On the points 0..v-1, round by round if there are rounds. */
export type Blocks = readonly (readonly number[])[];

export function designRules(t: number, v: number, k: number, lambda: number = 1): Rules {
  const blockCount = Math.round((lambda * choose(v, t)) / choose(k, t));
  return { v, k, t, least: lambda, most: lambda, blockCount, repeats: lambda > 1 };
}

/** No two points meet more than `lambda` times. */
export function scheduleRules(v: number, k: number, rounds: number, lambda: number = 1): Rules {
  const least = k > 1 && rounds * (k - 1) === lambda * (v - 1) ? lambda : 0;
  const repeats = k === 1 || lambda > 1;
  return { v, k, t: 2, least, most: lambda, blockCount: (v / k) * rounds, repeats, rounds };
}

export function mostRounds(v: number, k: number, lambda: number = 1): number {
  return Math.floor((lambda * (v - 1)) / (k - 1));
}

/** TD(k, n), which is k - 2 orthogonal Latin squares of order n. */
export function transversalRules(k: number, n: number): Rules {
  return { v: k * n, k, t: 2, least: 0, most: 1, blockCount: n * n, repeats: false, classSize: n };
}

/** A code or a covering, which some numbers of blocks suit and others do not. */
export function isExtremal({ least, most, rounds, classSize }: Rules): boolean {
  return least !== most && rounds === undefined && classSize === undefined;
}

/** In the notation of the literature. Different rules of an exact structure have different symbols. */
export function symbolOf({ v, k, t, least, most, rounds, classSize }: Rules): string {
  if (classSize !== undefined) return `TD(${k},${classSize})`;
  if (rounds === undefined) return most === 1 ? `S(${t},${k},${v})` : `${t}-(${v},${k},${most})`;
  return least > 0 ? `resolvable 2-(${v},${k},${most})` : `schedule ${v / k}-${k}-${rounds}`;
}

export function complementOf(block: readonly number[], v: number): number[] {
  const isHeld = new Uint8Array(v);
  for (const point of block) isHeld[point] = 1;
  const others: number[] = [];
  for (let point = 0; point < v; point++) if (!isHeld[point]) others.push(point);
  return others;
}

export function ascending(points: Iterable<number>): number[] {
  return [...points].sort((a, b) => a - b);
}
