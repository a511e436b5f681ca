// Designs straight from their definitions, sharing no code with the solver or its checkers.

type Blocks = readonly (readonly number[])[];

export const points = (count: number): number[] => Array.from({ length: count }, (_, at) => at + 1);

export function subsets<T>(items: readonly T[], size: number): T[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, at) => subsets(items.slice(at + 1), size - 1).map((rest) => [item, ...rest]));
}

const timesTogether = (blocks: Blocks, some: readonly number[]): number =>
  blocks.filter((block) => some.every((point) => block.includes(point))).length;

const isBlock = (block: readonly number[], size: number, n: number): boolean =>
  block.length === size && points(n).filter((point) => block.includes(point)).length === size;

export function isSteiner(blocks: Blocks, t: number, k: number, n: number): boolean {
  return (
    blocks.every((block) => isBlock(block, k, n)) &&
    subsets(points(n), t).every((some) => timesTogether(blocks, some) === 1)
  );
}

export function isSchedule(rounds: readonly Blocks[], groups: number, size: number, weeks: number): boolean {
  return (
    rounds.length === weeks &&
    rounds.every((round) => isSteiner(round, 1, size, groups * size)) &&
    subsets(points(groups * size), 2).every((pair) => timesTogether(rounds.flat(), pair) <= 1)
  );
}

/** Covers the first uncovered t points in every possible way. */
export function allSteiner(t: number, k: number, n: number, chosen: Blocks = []): Blocks[] {
  const isOpen = (some: number[]): boolean => timesTogether(chosen, some) === 0;
  const next = subsets(points(n), t).find(isOpen);
  if (!next) return [chosen];
  return subsets(points(n), k)
    .filter((block) => timesTogether([block], next) === 1 && subsets(block, t).every(isOpen))
    .flatMap((block) => allSteiner(t, k, n, [...chosen, block]));
}

/** Rounds are unordered, and may repeat as far as the definition lets them. */
export function allSchedules(groups: number, size: number, weeks: number): Blocks[][] {
  const rounds = allSteiner(1, size, groups * size);
  const extend = (chosen: Blocks[], from: number): Blocks[][] => {
    if (!isSchedule(chosen, groups, size, chosen.length)) return [];
    if (chosen.length === weeks) return [chosen];
    return rounds.slice(from).flatMap((round, at) => extend([...chosen, round], from + at));
  };
  return extend([], 0);
}

/** Every multiset of rounds with each pair together `lambda` times. */
export function allResolvable(v: number, k: number, lambda: number): Blocks[][] {
  const rounds = allSteiner(1, k, v);
  const extend = (chosen: Blocks[], from: number): Blocks[][] => {
    const times = subsets(points(v), 2).map((pair) => timesTogether(chosen.flat(), pair));
    if (Math.max(...times) > lambda) return [];
    if (Math.min(...times) === lambda) return [chosen];
    return rounds.slice(from).flatMap((round, at) => extend([...chosen, round], from + at));
  };
  return extend([], 0);
}

/** Every multiset of blocks with each t points together `lambda` times. */
export function allBalanced(v: number, k: number, lambda: number, t = 2): Blocks[] {
  const blocks = subsets(points(v), k);
  const pairs = subsets(points(v), t);
  const extend = (chosen: Blocks, from: number): Blocks[] => {
    const open = pairs.filter((pair) => timesTogether(chosen, pair) < lambda);
    if (open.length === 0) return [chosen];
    const rest = blocks.slice(from);
    if (open.some((pair) => timesTogether(rest, pair) === 0)) return [];
    return rest.flatMap((block, at) =>
      subsets(block, t).every((pair) => timesTogether(chosen, pair) < lambda)
        ? extend([...chosen, block], from + at)
        : [],
    );
  };
  return extend([], 0);
}

export function allCodes(n: number, d: number, w: number, size: number): Blocks[] {
  const distance = (a: readonly number[], b: readonly number[]): number =>
    points(n).filter((place) => a.includes(place) !== b.includes(place)).length;
  const extend = (chosen: Blocks, rest: Blocks): Blocks[] =>
    chosen.length === size
      ? [chosen]
      : rest.flatMap((word, at) =>
          extend(
            [...chosen, word],
            rest.slice(at + 1).filter((other) => distance(word, other) >= d),
          ),
        );
  return extend([], subsets(points(n), w));
}

export function allCoverings(v: number, k: number, t: number, size: number): Blocks[] {
  const parts = subsets(points(v), t);
  return subsets(subsets(points(v), k), size).filter((blocks) =>
    parts.every((part) => timesTogether(blocks, part) > 0),
  );
}

type Design = { readonly blocks: Blocks } | { readonly rounds: readonly Blocks[] };

/** Equal for equal designs, after each point p is renamed to `images[p - 1]`. */
export function keyOf(design: Design, images?: readonly number[]): string {
  const blockKey = (block: readonly number[]): string =>
    block
      .map((point) => images?.[point - 1] ?? point)
      .sort()
      .join();
  const rounds = "blocks" in design ? [design.blocks] : design.rounds;
  return rounds
    .map((round) => round.map(blockKey).sort().join(" "))
    .sort()
    .join("|");
}

function permutations(items: readonly number[]): number[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item, at) => permutations(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));
}

/** Tries every renaming. Gives the number of each design's class by its key, and each class's automorphism count. */
export function classesOf(
  designs: readonly Design[],
  v: number,
): { classOf: Map<string, number>; orders: number[] } {
  const renamings = designs.length > 0 ? permutations(points(v)) : [];
  const classOf = new Map<string, number>();
  const orders: number[] = [];
  for (const design of designs) {
    const own = keyOf(design);
    if (classOf.has(own)) continue;
    const keys = renamings.map((images) => keyOf(design, images));
    for (const key of keys) classOf.set(key, orders.length);
    orders.push(keys.filter((key) => key === own).length);
  }
  return { classOf, orders };
}
