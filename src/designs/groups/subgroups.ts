import { indices } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import type { Task } from "../../search/run/task.js";
import type { Permutation } from "./group.js";

export interface Subgroup {
  readonly generators: readonly Permutation[];
  /** One element g for each coset gH. */
  readonly cosets: readonly Permutation[];
}

/** A group is listed element by element, with its whole multiplication table. */
export const MAX_LISTED_ORDER = 1024;
const MAX_SUBGROUPS = 100;

/** Undefined if there are more than `MAX_LISTED_ORDER`. The identity comes first. */
export function elementsOf(generators: readonly Permutation[], degree: number): Permutation[] | undefined {
  const identity: Permutation = indices(degree);
  const elements = new Map([[identity.join(), identity]]);
  for (const element of elements.values()) {
    for (const generator of generators) {
      const product = element.map((point) => generator[point]);
      if (!elements.has(product.join())) elements.set(product.join(), product);
    }
    if (elements.size > MAX_LISTED_ORDER) return undefined;
  }
  return [...elements.values()];
}

/** The whole group, and subgroups of which no two are conjugate: all of them, unless there are very many. */
export function* subgroupsOf(
  elements: readonly Permutation[],
  generators: readonly Permutation[],
  meter: Meter,
): Task<Subgroup[]> {
  const products = yield* multiplicationTable(elements, meter);
  const all = indices(elements.length);
  const inverses = products.map((row) => row.indexOf(0));
  const keyOf = (members: readonly number[]): string => members.toSorted((a, b) => a - b).join();
  const seen = new Set([keyOf([0]), keyOf(all)]);
  const found = [{ members: [0], made: [] as number[] }];
  for (const { members, made } of found) {
    const tried = new Set(members);
    for (const extra of all) {
      if (tried.has(extra) || found.length >= MAX_SUBGROUPS) continue;
      for (const member of members) tried.add(products[extra][member]);
      const closure = new Set([0]);
      for (const member of closure)
        for (const generator of [...made, extra]) closure.add(products[member][generator]);
      const larger = [...closure];
      meter.spend(8 * larger.length);
      if (seen.has(keyOf(larger))) continue;
      for (const g of all)
        seen.add(keyOf(larger.map((member) => products[products[g][member]][inverses[g]])));
      meter.spend(2 * all.length * larger.length);
      found.push({ members: larger, made: [...made, extra] });
      yield;
    }
    yield;
  }
  const proper = found
    .filter(({ members }) => members.length < all.length)
    .map(({ members, made }): Subgroup => {
      const firsts = all.filter((g) => members.every((member) => products[g][member] >= g));
      return { generators: made.map((at) => elements[at]), cosets: firsts.map((at) => elements[at]) };
    });
  return [{ generators, cosets: [elements[0]] }, ...proper];
}

/** `products[g][h]` applies h first. An element is known by where it sends a few points. */
function* multiplicationTable(elements: readonly Permutation[], meter: Meter): Task<Int16Array[]> {
  const base: number[] = [];
  for (let moving = elements.slice(1); moving.length > 0; ) {
    const moved = moving[0].findIndex((image, point) => image !== point);
    base.push(moved);
    moving = moving.filter((element) => element[moved] === moved);
  }
  const numbers = new Map(
    elements.map((element, number) => [String.fromCharCode(...base.map((point) => element[point])), number]),
  );
  const products: Int16Array[] = [];
  for (const g of elements) {
    products.push(
      Int16Array.from(
        elements,
        (h) => numbers.get(String.fromCharCode(...base.map((point) => g[h[point]]))) as number,
      ),
    );
    meter.spend(4 * elements.length);
    if (products.length % 32 === 0) yield;
  }
  return products;
}
