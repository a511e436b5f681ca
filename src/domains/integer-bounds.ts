import { BYTES } from "../common/meter.js";
import type { BitStore, Literal, NetworkKernel, Reason } from "./bit-store.js";
import type { IntegerDomain } from "./encoding.js";

/**
 * An integer of the store, or with the last bit flipped its negation. Every upper bound is the lower
 * bound of a negation, so propagators deal with one side only.
 */
export type Integer = number & { readonly brand?: "Integer" };

/** Integers as chains of links "x ≥ v" in a `BitStore`. `kernel/network/integers.ts` explains each call. */
export class IntegerBounds {
  private readonly kernel: NetworkKernel;
  /** By integer. */
  private readonly values: (readonly number[] | undefined)[] = [];

  constructor(private readonly store: BitStore) {
    this.kernel = store.kernel;
  }

  /** At the root only. */
  add({ min, max, values }: IntegerDomain): Integer {
    const { meter, instance } = this.store;
    meter.hold(BYTES.item * (2 + (values?.length ?? 0)));
    this.values.push(values, values?.map((value) => 0 - value).reverse());
    return this.kernel.addInteger(min, max, values ? instance.floatTable(values) : 0, values?.length ?? 0);
  }

  min(integer: Integer): number {
    return this.kernel.minOf(integer);
  }

  max(integer: Integer): number {
    return this.kernel.maxOf(integer);
  }

  /** Its values as it was made, if they have gaps. */
  valuesOf(integer: Integer): readonly number[] | undefined {
    return this.values[integer];
  }

  /** Stands for "the lower bound rose" when subscribing. */
  anchor(integer: Integer): Literal {
    return this.kernel.anchorOf(integer);
  }

  minLiteral(integer: Integer): Literal {
    return this.kernel.minLiteral(integer);
  }

  minLiteralBefore(integer: Integer, position: number): Literal {
    return this.kernel.minLiteralBefore(integer, position);
  }

  boundOf(link: Literal): number {
    return this.kernel.boundOf(link);
  }

  /** Undefined for a literal that is no link. */
  ownerOf(literal: Literal): Integer | undefined {
    const integer = this.kernel.integerOf(literal);
    return integer < 0 ? undefined : integer;
  }

  atLeast(integer: Integer, value: number): Literal {
    return this.kernel.atLeast(integer, value);
  }

  /** Returns false if that empties the domain. */
  raise(integer: Integer, value: number, reason: Reason, hint: number): boolean {
    return this.kernel.raise(integer, value, reason, hint) === 1;
  }
}
