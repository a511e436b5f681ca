// Checks that share no code with the solver.
import assert from "node:assert/strict";

const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);

function subsets(items, size) {
  if (size === 0) return [[]];
  return items.flatMap((item, at) => subsets(items.slice(at + 1), size - 1).map((rest) => [item, ...rest]));
}

/** For each set of t points that is in some block, the number of blocks that hold it. */
function meetings(blocks, t, k, n) {
  const counts = new Map();
  for (const block of blocks) {
    const isPoint = (point) => Number.isInteger(point) && point >= 1 && point <= n;
    const points = [...new Set(block)].filter(isPoint).sort((a, b) => a - b);
    assert(block.length === k && points.length === k, `{${block}} is not ${k} points out of ${n}`);
    for (const key of subsets(points, t).map(String)) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return [...counts.values()];
}

/** Every t of the points 1..n lie in at least `least` and at most `most` blocks of k. */
function checkMeetings(blocks, t, k, n, least, most) {
  const counts = meetings(blocks, t, k, n);
  const fits = (count) => count >= least && count <= most;
  assert(counts.every(fits), `some ${t} points are in too many blocks, or too few`);
  assert(least === 0 || counts.length === choose(n, t), `some ${t} points are in no block`);
}

export function checkSteiner(blocks, t, k, n) {
  checkMeetings(blocks, t, k, n, 1, 1);
}

export function checkKirkman(rounds, v) {
  for (const round of rounds) checkSteiner(round, 1, 3, v);
  checkSteiner(rounds.flat(), 2, 3, v);
}

function checkGolfers(rounds, groups, size, weeks) {
  assert.equal(rounds.length, weeks);
  for (const round of rounds) checkSteiner(round, 1, size, groups * size);
  checkMeetings(rounds.flat(), 2, size, groups * size, 0, 1);
}

function checkCode(words, n, d, w) {
  checkMeetings(words, w, w, n, 0, 1);
  for (const [at, a] of words.entries()) {
    for (const b of words.slice(0, at)) {
      const distance = 2 * a.filter((place) => !b.includes(place)).length;
      if (distance < d) assert.fail(`{${a}} and {${b}} are at distance ${distance}`);
    }
  }
}

const CHECKS = {
  steiner: ({ blocks }, t, k, n) => checkSteiner(blocks, t, k, n),
  kirkman: ({ rounds }, v = 15) => checkKirkman(rounds, v),
  golfers: ({ rounds }, groups, size, weeks) => checkGolfers(rounds, groups, size, weeks),
  bibd: ({ blocks }, v, k, lambda) => checkMeetings(blocks, 2, k, v, lambda, lambda),
  code: ({ blocks }, n, d, w) => checkCode(blocks, n, d, w),
  covering: ({ blocks }, v, k, t) => checkMeetings(blocks, t, k, v, 1, Infinity),
};

/** A design as `fano FAMILY SIZES... --json` prints it. */
export function checkDesign(design, family, sizes) {
  CHECKS[family](design, ...sizes);
}

/** The first design in the output of `fano --json`. */
export function designIn(output) {
  const { status, solutions } = JSON.parse(output);
  assert.equal(status, "satisfiable");
  return solutions[0];
}
