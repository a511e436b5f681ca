import { indices, remember } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import type { Task } from "../../search/run/task.js";
import type { Permutation } from "./group.js";

/** Order × degree. */
export const MAX_LISTED_IMAGES = 16_000_000;
const IMAGES_PER_PAUSE = 1 << 18;

/** A group with all its elements, which go by number. The identity is 0. */
export class ListedGroup {
  order = 0;
  /** At `element * degree + point`. */
  images: Uint16Array;
  /** The numbers of the generators. */
  readonly generators: number[] = [];
  /** Open addressing, with numbers from 1. */
  private table: Int32Array = new Int32Array(64);
  /** Points whose images tell the elements apart. */
  private base: number[];
  private readonly scratch: Uint16Array;

  private constructor(
    readonly degree: number,
    private readonly meter: Meter,
  ) {
    this.images = new Uint16Array(16 * degree);
    this.base = indices(degree);
    this.scratch = Uint16Array.from(this.base);
    this.intern();
  }

  /** Undefined if it has more elements than `maxOrder`, or than can be listed. */
  static *of(
    generators: readonly Permutation[],
    degree: number,
    maxOrder: number,
    meter: Meter,
  ): Task<ListedGroup | undefined> {
    const group = new ListedGroup(degree, meter);
    const most = Math.min(maxOrder, MAX_LISTED_IMAGES / degree);
    const perPause = Math.ceil(IMAGES_PER_PAUSE / degree / generators.length);
    for (let element = 0; element < group.order; element++) {
      for (const generator of generators) {
        const product = group.addProduct(generator, element);
        if (element === 0) group.generators.push(product);
      }
      if (group.order > most) return undefined;
      if ((element + 1) % perPause === 0) yield;
    }
    group.shortenBase();
    return group;
  }

  permutation(element: number): Permutation {
    return Array.from(this.images.subarray(element * this.degree, (element + 1) * this.degree));
  }

  /** The ascending image of a list. Insertion sort, since blocks are short. */
  imageOf(block: readonly number[], g: number, into: number[] = []): number[] {
    const { images, degree } = this;
    for (let at = 0; at < block.length; at++) {
      const point = images[g * degree + block[at]];
      let place = at;
      for (; place > 0 && into[place - 1] > point; place--) into[place] = into[place - 1];
      into[place] = point;
    }
    return into;
  }

  orbitOf(block: readonly number[]): number[][] {
    const found = new Map([[block.join(), [...block]]]);
    for (const member of found.values()) {
      for (const generator of this.generators) {
        const image = this.imageOf(member, generator);
        remember(found, image.join(), () => image);
      }
      this.meter.spend(4 * block.length * this.generators.length);
    }
    return [...found.values()];
  }

  /** `h` is applied first. */
  product(g: number, h: number): number {
    const { images, degree, scratch } = this;
    for (const point of this.base) scratch[point] = images[g * degree + images[h * degree + point]];
    return this.table[this.slotOf(scratch, 0)] - 1;
  }

  inverse(g: number): number {
    const { images, degree, scratch } = this;
    for (let point = 0; point < degree; point++) scratch[images[g * degree + point]] = point;
    return this.table[this.slotOf(scratch, 0)] - 1;
  }

  /** The identity, g, g², and so on. */
  powersOf(g: number): number[] {
    const powers = [0];
    for (let power = g; power !== 0; power = this.product(g, power)) powers.push(power);
    this.meter.spend(powers.length);
    return powers;
  }

  /** The members of the subgroup that some elements generate. */
  closure(generators: readonly number[]): number[] {
    const isMember = new Uint8Array(this.order).fill(1, 0, 1);
    const members = [0];
    for (const member of members) {
      for (const generator of generators) {
        const product = this.product(member, generator);
        if (!isMember[product]) isMember[product] = members.push(product) && 1;
      }
    }
    this.meter.spend(members.length * generators.length + (this.order >> 6));
    return members;
  }

  /** The most points that an element other than the identity fixes. */
  mostFixed(): number {
    const { order, degree, images } = this;
    let most = 0;
    for (let g = 1; g < order; g++) {
      let fixed = 0;
      for (let point = 0; point < degree; point++) if (images[g * degree + point] === point) fixed++;
      most = Math.max(most, fixed);
    }
    return most;
  }

  /** Equal for groups that differ only in the names of the points: from the short cycles of each element, and the orbits. */
  signature(): string {
    const { order, degree, images } = this;
    const stabilisers = new Int32Array(degree);
    let sum = 0;
    for (let start = 0; start < order * degree; start += degree) {
      let kind = 0;
      for (let point = 0; point < degree; point++) {
        let length = 1;
        for (let image = images[start + point]; image !== point && length < 5; image = images[start + image])
          length++;
        kind = (kind + (1 << (6 * length - 6))) | 0;
        if (length === 1) stabilisers[point]++;
      }
      sum = (sum + Math.imul(kind ^ (kind >>> 13), kind + 0x9e3779b1)) | 0;
    }
    this.meter.spend((order * degree) >> 2);
    return `${order} ${sum} ${stabilisers.sort()}`;
  }

  /** What each generator does to the cosets of a subgroup. */
  actionOnCosets(members: readonly number[]): Permutation[] {
    const cosetOf = new Int32Array(this.order).fill(-1);
    const firsts: number[] = [];
    for (let g = 0; g >= 0; g = cosetOf.indexOf(-1, g)) {
      for (const member of members) cosetOf[this.product(g, member)] = firsts.length;
      firsts.push(g);
    }
    this.meter.spend(this.order);
    return this.generators.map((generator) => firsts.map((g) => cosetOf[this.product(generator, g)]));
  }

  private addProduct(generator: Permutation, element: number): number {
    const { images, degree, scratch } = this;
    for (let point = 0; point < degree; point++) scratch[point] = generator[images[element * degree + point]];
    this.meter.spend(2 + (degree >> 2));
    return this.intern();
  }

  /** The number of the permutation in `scratch`, which is added if it is new. */
  private intern(): number {
    const { degree, scratch } = this;
    const slot = this.slotOf(scratch, 0);
    if (this.table[slot] > 0) return this.table[slot] - 1;
    if (this.images.length === this.order * degree) {
      this.meter.reserve(2 * this.images.length + 16 * this.order);
      const longer = new Uint16Array(2 * this.images.length);
      longer.set(this.images);
      this.images = longer;
    }
    this.images.set(scratch, this.order * degree);
    this.table[slot] = ++this.order;
    if (2 * this.order > this.table.length) this.rehash(2 * this.table.length);
    return this.order - 1;
  }

  private slotOf(source: Uint16Array, from: number): number {
    const { table, base, images, degree } = this;
    let hash = 0;
    for (let at = 0; at < base.length; at++)
      hash = Math.imul(hash + source[from + base[at]], 0x9e3779b1) ^ (hash >>> 15);
    for (let slot = hash >>> 8; ; slot++) {
      slot &= table.length - 1;
      if (table[slot] === 0) return slot;
      const start = (table[slot] - 1) * degree;
      let at = 0;
      while (at < base.length && images[start + base[at]] === source[from + base[at]]) at++;
      if (at === base.length) return slot;
    }
  }

  private rehash(length: number): void {
    this.table = new Int32Array(length);
    for (let element = 0; element < this.order; element++)
      this.table[this.slotOf(this.images, element * this.degree)] = element + 1;
  }

  private shortenBase(): void {
    const { images, degree } = this;
    let unmoved = indices(this.order);
    this.base = this.base.filter((point) => {
      const before = unmoved.length;
      unmoved = unmoved.filter((element) => images[element * degree + point] === point);
      return unmoved.length < before;
    });
    this.rehash(this.table.length);
  }
}
