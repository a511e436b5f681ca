// Arrays without bounds checks or headers. Do not hold a table across a call that can make it grow.
import { allocate, bytesOf, reallocate } from "./heap.js";
import { tick } from "./work.js";

/** Numbers or references. Its owner knows its length. */
@unmanaged
export class Table<T> {
  [key: number]: T;

  static make<T>(length: i32): Table<T> {
    return changetype<Table<T>>(allocate(bytesOf(length, sizeof<T>())));
  }

  @inline
  @operator("[]")
  get(index: i32): T {
    return load<T>(changetype<usize>(this) + <usize>index * sizeof<T>());
  }

  @inline
  @operator("[]=")
  set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + <usize>index * sizeof<T>(), value);
  }

  /** The same items, numbered from `start`. */
  @inline
  from(start: i32): Table<T> {
    return changetype<Table<T>>(changetype<usize>(this) + <usize>start * sizeof<T>());
  }

  grown(length: i32, newLength: i32): Table<T> {
    const each = sizeof<T>();
    return changetype<Table<T>>(
      reallocate(changetype<usize>(this), <usize>length * each, bytesOf(newLength, each)),
    );
  }
}

/** Objects that lie side by side. */
@unmanaged
export class Records<T> {
  [key: number]: T;

  static make<T>(length: i32): Records<T> {
    return changetype<Records<T>>(allocate(bytesOf(length, strideOf<T>())));
  }

  @inline
  @operator("[]")
  get(index: i32): T {
    return changetype<T>(changetype<usize>(this) + <usize>index * strideOf<T>());
  }

  grown(length: i32, newLength: i32): Records<T> {
    const each = strideOf<T>();
    return changetype<Records<T>>(
      reallocate(changetype<usize>(this), <usize>length * each, bytesOf(newLength, each)),
    );
  }
}

/** The object `steps` places further on among `Records`. */
export function shifted<T>(record: T, steps: i32): T {
  return changetype<T>(changetype<usize>(record) + <usize>steps * strideOf<T>());
}

export const LIST_BYTES = 12;

/** A table that grows. All zero, it is empty. */
@unmanaged
export class List<T> {
  [key: number]: T;
  items: Table<T>;
  length: i32;
  capacity: i32;

  @inline
  @operator("[]")
  get(index: i32): T {
    return this.items[index];
  }

  @inline
  @operator("[]=")
  set(index: i32, value: T): void {
    this.items[index] = value;
  }

  @inline
  push(value: T): void {
    if (this.length === this.capacity) this.reserve(this.length + 1);
    this.items[this.length++] = value;
  }

  /** For a list that only ever holds pairs. */
  @inline
  pushPair(first: T, second: T): void {
    if (this.length === this.capacity) this.reserve(this.length + 2);
    const length = this.length;
    const items = this.items;
    items[length] = first;
    items[length + 1] = second;
    this.length = length + 2;
  }

  @inline
  pop(): T {
    return this.items[--this.length];
  }

  reserve(length: i32): void {
    if (length <= this.capacity) return;
    const capacity = max(max(4, length), 2 * this.capacity);
    this.items = this.items.grown(this.capacity, capacity);
    this.capacity = capacity;
  }
}

/** Ascending, by Shell's method, which is short and needs no room. */
export function sort(items: Table<i32>, length: i32): void {
  let gap = 1;
  while (gap < length >> 3) gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3) {
    for (let next = gap; next < length; next++) {
      const item = items[next];
      let at = next;
      for (; at >= gap && items[at - gap] > item; at -= gap) items[at] = items[at - gap];
      items[at] = item;
      tick(2);
    }
  }
}

/** In whole words, since the build in JavaScript cannot read a word that is not aligned. */
function strideOf<T>(): usize {
  return (offsetof<T>() + 3) & ~3;
}
