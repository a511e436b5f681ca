// A segregated-fit allocator. Free blocks are split and never joined: tables only grow, so what one
// leaves behind is taken by smaller ones. The whole memory goes when JavaScript drops the instance.
import { extend } from "./host.js";
import { tick } from "./work.js";

const ALIGNMENT: usize = 16;
/** A long copy reads the clock after this many bytes. */
const STRETCH: usize = 1 << 20;

@unmanaged
class FreeBlock {
  next: usize;
  bytes: usize;
}

/** By n: the first free block of at least 2^n bytes and less than twice that. */
const freeLists = memory.data(32 * 4, 4);
/** Has bit n set if that list is not empty. */
let filledLists: u32 = 0;
/** Nothing from here on has ever been used, so it is zero, and costs no memory until it is touched. */
let used: usize = (__heap_base + 63) & ~63;
let end: usize = 0;

function aligned(bytes: usize): usize {
  return max(ALIGNMENT, (bytes + ALIGNMENT - 1) & ~(ALIGNMENT - 1));
}

/** The block is zero. */
export function allocate(wanted: usize): usize {
  const bytes = aligned(wanted);
  const fitting = (filledLists >>> 1) >>> (31 - clz(<u32>bytes - 1));
  if (fitting === 0) {
    if (used > end || bytes > end - used) end = extend(used, bytes);
    used += bytes;
    return used - bytes;
  }
  const list = 32 - clz(<u32>bytes - 1) + ctz(fitting);
  const start = load<usize>(freeLists + 4 * list);
  const block = changetype<FreeBlock>(start);
  store<usize>(freeLists + 4 * list, block.next);
  if (block.next === 0) filledLists ^= 1 << list;
  if (block.bytes > bytes) free(start + bytes, block.bytes - bytes);
  clear(start, bytes);
  return start;
}

/** `bytes` is what it was allocated with. */
export function free(start: usize, bytes: usize): void {
  const block = changetype<FreeBlock>(start);
  block.bytes = aligned(bytes);
  const list = 31 - clz(<u32>block.bytes);
  block.next = load<usize>(freeLists + 4 * list);
  store<usize>(freeLists + 4 * list, start);
  filledLists |= 1 << list;
}

/** A longer copy of a block, which is freed. Nothing changes if the memory runs out. */
export function reallocate(start: usize, bytes: usize, wanted: usize): usize {
  const copy = allocate(wanted);
  if (bytes === 0) return copy;
  // The bulk instructions leave the compiled code, which takes longer than a short loop.
  if (bytes <= 128) for (let at: usize = 0; at < bytes; at += 4) store<i32>(copy + at, load<i32>(start + at));
  else {
    for (let at: usize = 0; at < bytes; at += STRETCH) {
      const stretch = min(STRETCH, bytes - at);
      memory.copy(copy + at, start + at, stretch);
      tick(<i32>(stretch >> 6));
    }
  }
  free(start, bytes);
  return copy;
}

function clear(start: usize, bytes: usize): void {
  if (bytes > 128) memory.fill(start, 0, bytes);
  else for (let at: usize = 0; at < bytes; at += 4) store<i32>(start + at, 0);
}

/** The size of `count` items, or a size that no memory holds. */
export function bytesOf(count: i32, each: usize): usize {
  const most: usize = 0xffffff00;
  return <usize>count > most / each ? most : <usize>count * each;
}

/** An object whose fields are all zero. */
export function make<T>(): T {
  return changetype<T>(allocate(offsetof<T>()));
}
