/**
 * A set of small integers that gives them back in sweeps, up and then down. A change then runs along a
 * chain of ordered variables in one sweep either way, where a queue would take a round for each link.
 */
export class SweepList {
  size = 0;
  private readonly words: Int32Array;
  private position = 0;
  private rising = true;

  constructor(bound: number) {
    this.words = new Int32Array((bound + 31) >> 5);
  }

  add(item: number): void {
    const bit = 1 << item;
    if ((this.words[item >> 5] & bit) !== 0) return;
    this.words[item >> 5] |= bit;
    if (this.size++ > 0) return;
    this.position = item;
    this.rising = true;
  }

  take(): number {
    const { words } = this;
    let at = this.position >> 5;
    let word = words[at] & (this.rising ? -1 << this.position : -1 >>> ~this.position);
    while (word === 0) {
      if (at === (this.rising ? words.length - 1 : 0)) this.rising = !this.rising;
      else at += this.rising ? 1 : -1;
      word = words[at];
    }
    this.position = 32 * at + 31 - Math.clz32(this.rising ? word & -word : word);
    words[at] &= ~(1 << this.position);
    this.size--;
    return this.position;
  }
}
