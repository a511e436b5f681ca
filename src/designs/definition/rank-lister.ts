import { choose, type SubsetRanks } from "./subsets.js";

/** Lists the ranks of the subsets of one block after another, without allocating. */
export class RankLister {
  private readonly buffers: readonly Int32Array[];

  constructor(
    private readonly ranks: SubsetRanks,
    largestBlock: number,
  ) {
    const length = Math.max(1, choose(largestBlock, ranks.size));
    this.buffers = [new Int32Array(length), new Int32Array(length)];
  }

  /** Valid until the next call. In colex order the subsets of a block's first points lead, so each list extends prefixes of the last. */
  within(block: readonly number[]): Int32Array {
    const { size, shares, v } = this.ranks;
    let shorter = this.buffers[0];
    let length = 1;
    shorter[0] = 0;
    for (let place = 0; place < size; place++) {
      const longer = this.buffers[1 - (place & 1)];
      length = 0;
      for (let at = place, prefix = 1; at <= block.length - size + place; at++) {
        const share = shares[place * v + block[at]] | 0;
        for (let index = 0; index < prefix; index++) longer[length++] = shorter[index] + share;
        prefix = ((prefix * (at + 1)) / (at + 1 - place)) | 0;
      }
      shorter = longer;
    }
    return shorter.subarray(0, length);
  }
}
