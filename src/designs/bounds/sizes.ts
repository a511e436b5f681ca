// Bounds on the number of blocks in a code or a covering.
import { remember } from "../../common/lists.js";
import { choose } from "../definition/subsets.js";

/** Past this, rounding could make a bound too tight, so a weaker one is given. */
const HUGE = 1e12;

const MAX_WORDS_TO_SPREAD = 200;

/** The ones that pairs of words share, in all, are fewest if every place has equally many. */
function leastOverlap(ones: number, places: number): number {
  const each = Math.floor(ones / places);
  return places * choose(each, 2) + (ones % places) * each;
}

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
      let best = Math.min(
        restricted,
        through - (isAwkward ? 1 : 0),
        Math.floor((n * bound(n - 1, w)) / (n - w)),
      );
      for (let words = 3; words <= best && best <= MAX_WORDS_TO_SPREAD; words++)
        if (leastOverlap(words * w, n) > choose(words, 2) * (w - gap)) best = words - 1;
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
    // Some point is outside each block, and t + 1 blocks are enough only if no point is outside two.
    const size = t - held;
    if (w < n) bound = Math.max(bound, (size + 1) * (n - w) <= n ? size + 1 : size + 2);
  }
  return bound;
}
