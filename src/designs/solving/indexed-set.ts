/** A set of small numbers that can be added to, removed from and drawn from in constant time. */
export class IndexedSet {
  /** The first `size` are the members. */
  readonly items: Int32Array;
  size = 0;
  private readonly places: Int32Array;

  constructor(bound: number) {
    this.items = new Int32Array(bound);
    this.places = new Int32Array(bound);
  }

  has(item: number): boolean {
    return this.places[item] < this.size && this.items[this.places[item]] === item;
  }

  /** It is no member yet. */
  add(item: number): void {
    this.places[item] = this.size;
    this.items[this.size++] = item;
  }

  /** It is a member. */
  remove(item: number): void {
    const last = this.items[--this.size];
    this.items[this.places[item]] = last;
    this.places[last] = this.places[item];
  }

  list(): number[] {
    return Array.from(this.items.subarray(0, this.size));
  }
}
