// The plain greedy designs that any search has to match. Blocks are bits, on at most 30 points.

const ones = (mask) => mask.toString(2).replaceAll("0", "").length;

function* masksOf(n, weight) {
  for (let mask = 2 ** weight - 1; mask < 2 ** n; ) {
    yield mask;
    const carried = mask + (mask & -mask);
    mask = carried | (((mask ^ carried) >>> 2) / (mask & -mask));
  }
}

const ONES = Uint8Array.from({ length: 2 ** 15 }, (_, mask) => ones(mask));

/** The lexicographic code. */
function code(n, d, w) {
  const words = [];
  const isNear = (a, b) => ONES[(a ^ b) & 0x7fff] + ONES[(a ^ b) >> 15] < d;
  for (const mask of masksOf(n, w))
    if (words.findLastIndex((word) => isNear(word, mask)) < 0) words.push(mask);
  return words.length;
}

/** Each block starts from the first t-set left, and grows by the point that covers most. */
function covering(v, k, t) {
  let left = [...masksOf(v, t)];
  let blocks = 0;
  for (; left.length > 0; blocks++) {
    let [block] = left;
    while (ones(block) < k) {
      const gains = Array.from({ length: v }, (_, point) => (block & (1 << point) ? -1 : 0));
      for (const part of left) {
        const lacking = part & ~block;
        if (lacking !== 0 && (lacking & (lacking - 1)) === 0) gains[31 - Math.clz32(lacking)]++;
      }
      block |= 1 << gains.indexOf(Math.max(...gains));
    }
    left = left.filter((part) => part & ~block);
  }
  return blocks;
}

export const GREEDY = { code, covering };
