/** Of the points 0..v-1. */
export type Permutation = readonly number[];

export interface Group {
  /** As `--group` takes it. */
  readonly name: string;
  readonly generators: readonly Permutation[];
}

export function permutationOf(degree: number, image: (point: number) => number): Permutation {
  return Array.from({ length: degree }, (_, point) => image(point));
}

/** The same action on each of several runs of points, with the rest of the `degree` points fixed. */
export function repeated(generator: Permutation, copies: number, degree: number): Permutation {
  const size = generator.length;
  return permutationOf(degree, (point) =>
    point < copies * size ? point - (point % size) + generator[point % size] : point,
  );
}

/** The ascending image of an ascending list. Insertion sort, since blocks are short. */
export function imageOf(block: readonly number[], generator: Permutation, into: number[] = []): number[] {
  for (let at = 0; at < block.length; at++) {
    const point = generator[block[at]];
    let place = at;
    for (; place > 0 && into[place - 1] > point; place--) into[place] = into[place - 1];
    into[place] = point;
  }
  return into;
}

/** Each on points of its own, in this order. */
export function sideBySide(parts: readonly Permutation[]): Permutation {
  const whole: number[] = [];
  for (const part of parts) {
    const first = whole.length;
    for (const point of part) whole.push(first + point);
  }
  return whole;
}

/** A fixed point is a cycle too. */
export function cyclesOf(permutation: Permutation): number[][] {
  const isSeen = new Uint8Array(permutation.length);
  const cycles: number[][] = [];
  for (let first = isSeen.indexOf(0); first >= 0; first = isSeen.indexOf(0, first)) {
    const cycle: number[] = [];
    for (let point = first; !isSeen[point]; point = permutation[point])
      isSeen[point] = cycle.push(point) && 1;
    cycles.push(cycle);
  }
  return cycles;
}

/** Named by its generators, in cycle notation. */
export function generatedBy(generators: readonly Permutation[]): Group {
  const written = generators.map((generator) =>
    cyclesOf(generator)
      .filter(({ length }) => length > 1)
      .map((cycle) => `(${cycle.map((point) => point + 1)})`)
      .join(""),
  );
  return { name: written.filter((text) => text !== "").join() || "()", generators };
}
