import { MAX_POINTS, type Rules } from "../definition/design.js";
import { countBlocks, obstructionToPairDesign } from "./conditions.js";
import { johnsonBound } from "./sizes.js";

/** A classical reason why there is no such t-design, schedule or transversal design, if one is known. */
export function obstructionTo(rules: Rules): string | undefined {
  const { k, rounds, classSize } = rules;
  if (classSize !== undefined) return obstructionToSquares(k - 2, classSize);
  return rounds === undefined ? obstructionToDesign(rules) : obstructionToSchedule(rules, rounds);
}

function obstructionToDesign(rules: Rules): string | undefined {
  const { t, v, k, most } = rules;
  return (
    countBlocks(t, v, k, most).obstruction ??
    obstructionToDerived(rules) ??
    (most === 1 && v <= MAX_POINTS ? johnsonObstruction(rules) : undefined)
  );
}

/** The blocks through any t - 2 points form a design for pairs. */
function obstructionToDerived({ t, v, k, most }: Rules): string | undefined {
  const [points, size] = [v - t + 2, k - t + 2];
  const reason = t >= 2 ? obstructionToPairDesign(points, size, most) : undefined;
  const derived = most === 1 ? `an S(2,${size},${points})` : `a 2-(${points},${size},${most}) design`;
  return reason && t > 2 ? `it would hold ${derived}, where ${reason}` : reason;
}

export function johnsonObstruction({ v, k, t, blockCount = 0 }: Rules): string | undefined {
  const bound = johnsonBound(v, k, t);
  return blockCount > bound ? `the Johnson bound allows at most ${bound} blocks` : undefined;
}

function obstructionToSchedule({ v, k, least, most }: Rules, rounds: number): string | undefined {
  const partners = rounds * (k - 1);
  if (most === 1 && partners > v - 1)
    return `each player would meet ${partners} others, and there are only ${v - 1}`;
  if (most === 1 && rounds > 1 && k * k > v)
    return `the ${k} players of a group must all part in the next round, which has only ${v / k} groups`;
  if (least === 0 || k === v) return undefined;
  if (rounds < k + least)
    return `Bose's inequality fails: it needs ${k + least} rounds, and there are ${rounds}`;
  if (rounds === k + least && (k * k) % v !== 0)
    return `by Bose's theorem, blocks of different rounds would share ${k * k}/${v} points`;
  return obstructionToPairDesign(v, k, least);
}

function obstructionToSquares(squares: number, n: number): string | undefined {
  if (n === 1 || squares === 1) return undefined;
  if (squares >= n) return `at most ${n - 1} Latin squares of order ${n} can be orthogonal`;
  // Shrikhande: past order 4, n - 3 squares can be completed to n - 1.
  const reason = squares >= n - 3 ? obstructionToPairDesign(n * n + n + 1, n + 1, 1) : undefined;
  return reason && `they would extend to a projective plane of order ${n}, but ${reason}`;
}
