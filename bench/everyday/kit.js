// Plain helpers for the problems: a seeded generator, and checks that use no solver.
export function generator(seed) {
  let state = seed;
  const fraction = () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
  const between = (min, max) => min + Math.floor(fraction() * (max - min + 1));
  /** A random order in which heavy items tend to come first. */
  const order = (items, weight = () => 1) =>
    items
      .map((item) => [item, -Math.log(fraction()) / weight(item)])
      .sort((a, b) => a[1] - b[1])
      .map(([item]) => item);
  return { fraction, between, order };
}

export const upTo = (count) => Array.from({ length: count }, (_, at) => at);
export const total = (items, of = (item) => item) => items.reduce((sum, item, at) => sum + of(item, at), 0);
export const twos = (items) => items.flatMap((a, at) => items.slice(at + 1).map((b) => [a, b]));
export const holders = (sets, element) => sets.filter((set) => set.includes(element)).length;
export const isPartition = (sets, count) =>
  sets.flat().length === count && upTo(count).every((e) => holders(sets, e) === 1);
