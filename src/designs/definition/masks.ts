// Blocks on at most 32 points, as the bits of one integer.

export const MAX_MASK_POINTS = 32;

export function maskOf(block: readonly number[]): number {
  return block.reduce((mask, point) => mask | (1 << point), 0);
}

export function pointsOf(mask: number): number[] {
  const points: number[] = [];
  for (let rest = mask; rest !== 0; rest &= rest - 1) points.push(31 - Math.clz32(rest & -rest));
  return points;
}

export function countOnes(word: number): number {
  const twos = word - ((word >>> 1) & 0x55555555);
  const fours = (twos & 0x33333333) + ((twos >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
