import { lowerBound } from "../common/lists.js";
import { BYTES } from "../common/meter.js";
import { ALWAYS, type BitStore, GIVEN, type Literal, NEVER, type Reason } from "./bit-store.js";
import type { IntegerDomain } from "./encoding.js";

/**
 * An integer of the store, or with the last bit flipped its negation. Every upper bound is the lower
 * bound of a negation, so propagators deal with one side only.
 */
export type Integer = number & { readonly brand?: "Integer" };

/**
 * Integers as chains of bits "x ≥ v" in a `BitStore`. A link is made only when it is first needed,
 * so the size of a range costs nothing.
 */
export class IntegerBounds {
  /** By literal of a chain: the lower bound that it gives, and the integer that it gives it to. */
  private bounds: Float64Array = new Float64Array(0);
  private owners: Int32Array = new Int32Array(0);

  /** By integer: its weakest link, which is always true; the cell of its current bound; its values. */
  private readonly anchors: Literal[] = [];
  private readonly cells: number[] = [];
  private readonly values: (readonly number[] | undefined)[] = [];
  /** The link last asked for, from which the next request is usually a short walk. */
  private readonly fingers: Literal[] = [];

  constructor(private readonly store: BitStore) {}

  /** At the root only. */
  add({ min, max, values }: IntegerDomain): Integer {
    const store = this.store;
    store.meter.hold(BYTES.item * (8 + (values?.length ?? 0)));
    const integer = this.anchors.length;
    const cell = store.addCells(2);
    const anchors = [store.addBit(), store.addBit() ^ 1];
    for (const [side, anchor] of anchors.entries()) {
      store.assign(anchor, GIVEN, 0);
      store.cells[cell + side] = anchor;
      store.weaker[anchor ^ 1] = anchors[1 - side];
      this.anchors.push(anchor);
      this.fingers.push(anchor);
      this.cells.push(cell + side);
    }
    this.values.push(values, values?.map((value) => 0 - value).reverse());
    this.describe(anchors[0], integer, min, min - 1);
    this.describe(anchors[1], integer ^ 1, 0 - max, -max - 1);
    return integer;
  }

  min(integer: Integer): number {
    return this.bounds[this.minLiteral(integer)];
  }

  max(integer: Integer): number {
    return 0 - this.min(integer ^ 1);
  }

  /** The lower bound that it was made with. */
  floor(integer: Integer): number {
    return this.bounds[this.anchors[integer]];
  }

  /** Its values as it was made, if they have gaps. */
  valuesOf(integer: Integer): readonly number[] | undefined {
    return this.values[integer];
  }

  /** Stands for "the lower bound rose" when subscribing. */
  anchor(integer: Integer): Literal {
    return this.anchors[integer];
  }

  minLiteral(integer: Integer): Literal {
    return this.store.cells[this.cells[integer]];
  }

  /** What `minLiteral` was when the trail had `position` entries. */
  minLiteralBefore(integer: Integer, position: number): Literal {
    const { positions, replaced } = this.store;
    const anchor = this.anchors[integer];
    let literal = this.minLiteral(integer);
    let steps = 0;
    for (; literal !== anchor && positions[literal >> 1] >= position; steps++)
      literal = replaced[literal >> 1];
    this.store.meter.work += steps >> 2;
    return literal;
  }

  /** For a literal of a chain. */
  boundOf(literal: Literal): number {
    return this.bounds[literal];
  }

  ownerOf(literal: Literal): Integer {
    return this.owners[literal];
  }

  /** The literal "integer ≥ value". A constant if the current bounds decide it, so above the root it holds only until backtracking. */
  atLeast(integer: Integer, value: number): Literal {
    if (value <= this.min(integer)) return ALWAYS;
    if (value > this.max(integer)) return NEVER;
    const store = this.store;
    const finger = this.fingers[integer];
    let below = store.level === 0 && store.values[finger] === 0 ? finger : this.minLiteral(integer);
    let steps = 1;
    for (; this.bounds[below] >= value; steps++) below = store.weaker[below];
    let above = store.weaker[below ^ 1] ^ 1;
    for (; this.bounds[above] < value; steps++) {
      below = above;
      above = store.weaker[below ^ 1] ^ 1;
    }
    store.meter.spend(steps);
    // `above` is the link wanted unless a value lies between the two.
    const link = 0 - this.bounds[above ^ 1] < value ? above : this.insert(integer, value, below, above);
    this.fingers[integer] = link;
    return link;
  }

  /** Returns false if that empties the domain. */
  raise(integer: Integer, value: number, reason: Reason, hint: number): boolean {
    if (value <= this.min(integer)) return true;
    const literal =
      value > this.max(integer) ? this.minLiteral(integer ^ 1) ^ 1 : this.atLeast(integer, value);
    return this.store.infer(literal, reason, hint);
  }

  private insert(integer: Integer, value: number, below: Literal, above: Literal): Literal {
    const store = this.store;
    const link = store.addBit() | (integer & 1);
    const values = this.values[integer];
    if (values) {
      const rank = lowerBound(values, value);
      this.describe(link, integer, values[rank], values[rank - 1]);
    } else this.describe(link, integer, value, value - 1);
    store.weaker[link] = below;
    store.weaker[above] = link;
    store.weaker[link ^ 1] = above ^ 1;
    store.weaker[below ^ 1] = link ^ 1;
    return link;
  }

  /** `link` means "at least `value`", and its negation "at most `predecessor`". */
  private describe(link: Literal, integer: Integer, value: number, predecessor: number): void {
    const { meter, values, boundCells } = this.store;
    if (this.bounds.length < values.length) {
      this.owners = meter.grown(this.owners, values.length);
      this.bounds = meter.grown(this.bounds, values.length);
    }
    this.bounds[link] = value;
    this.bounds[link ^ 1] = 0 - predecessor;
    this.owners[link] = integer;
    this.owners[link ^ 1] = integer ^ 1;
    boundCells[link] = this.cells[integer];
    boundCells[link ^ 1] = this.cells[integer ^ 1];
  }
}
