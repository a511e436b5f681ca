/** A first-in, first-out queue of small integers, each of which is in it at most once. */
export class WorkList {
  size = 0;
  private readonly ring: Int32Array;
  private readonly present: Uint8Array;
  private head = 0;

  constructor(bound: number) {
    this.ring = new Int32Array(bound);
    this.present = new Uint8Array(bound);
  }

  has(item: number): boolean {
    return this.present[item] === 1;
  }

  add(item: number): void {
    if (this.present[item] === 1) return;
    this.present[item] = 1;
    const tail = this.head + this.size++;
    this.ring[tail < this.ring.length ? tail : tail - this.ring.length] = item;
  }

  take(): number {
    const item = this.ring[this.head++];
    if (this.head === this.ring.length) this.head = 0;
    this.size--;
    this.present[item] = 0;
    return item;
  }

  clear(): void {
    while (this.size > 0) this.take();
  }
}
