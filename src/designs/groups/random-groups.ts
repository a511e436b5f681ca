// Small groups at random: a few elements of a larger group generate one, which then acts on cosets of its subgroups.
import { indices, total } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import type { QuickRandom } from "../../common/random.js";
import type { Task } from "../../search/run/task.js";
import { divisorsOf, gcd } from "./arithmetic.js";
import { Field, isPrimePower } from "./field.js";
import { cyclesOf, type Permutation, permutationOf, repeated, sideBySide } from "./group.js";
import { ListedGroup } from "./listed-group.js";
import { NAMED_KINDS } from "./named.js";

/** The subgroup takes all of `normal`, and random products of `others`. */
interface Overgroup {
  readonly degree: number;
  readonly normal: readonly Permutation[];
  readonly others: readonly Permutation[];
}

const MAX_FIXED_POINTS = 6;
const MIXING_STEPS = 24;
const TRIES_TO_ENLARGE = 6;
const SUBGROUPS_TO_DRAW = 14;

export function pick<T>(items: readonly T[], random: QuickRandom): T {
  return items[random.below(items.length)];
}

function named(kind: string, ...parameters: number[]): Permutation[] {
  return NAMED_KINDS.get(kind)?.generators(parameters) ?? [];
}

function symmetric(n: number): Permutation[] {
  return [...named("cyclic", n), permutationOf(n, (point) => (point < 2 ? 1 - point : point))];
}

/** Of degree n, which is at least 2. */
function overgroupsOn(n: number, random: QuickRandom): (() => Omit<Overgroup, "degree">)[] {
  const units = indices(n).filter((unit) => gcd(unit, n) === 1);
  const holomorph = (): Omit<Overgroup, "degree"> => {
    const [shift, ...others] = named("cyclic", n, ...indices(3).map(() => pick(units, random)));
    return { normal: [shift], others };
  };
  const kinds = [holomorph, holomorph];
  if (n <= 8) kinds.push(() => ({ normal: [], others: symmetric(n) }));
  for (const a of divisorsOf(n).filter((size) => size > 1 && size < n && size <= 5 && n / size <= 6)) {
    const onCopies = (): Permutation[] =>
      symmetric(n / a).map((outer) => permutationOf(n, (x) => outer[Math.floor(x / a)] * a + (x % a)));
    kinds.push(() => ({
      normal: [],
      others: [...symmetric(a).map((g) => repeated(g, 1, n)), ...onCopies()],
    }));
  }
  for (const q of indices(n + 1).filter(isPrimePower)) {
    for (let d = 2; q ** (d - 1) < n; d++) {
      if ((q ** d - 1) / (q - 1) === n) kinds.push(() => ({ normal: [], others: named("pgl", d, q) }));
      if (q ** d !== n) continue;
      kinds.push(() => ({
        normal: random.below(3) > 0 ? named("field", n) : [],
        others: named("agl", d, q),
      }));
    }
  }
  if (isPrimePower(n) && units.length < n - 1) {
    kinds.push(() => {
      const field = new Field(n);
      const scaling = permutationOf(n, (x) => field.multiply(x, field.power(1)));
      return {
        normal: named("field", n),
        others: [scaling, permutationOf(n, (x) => field.raise(x, field.prime))],
      };
    });
  }
  return kinds;
}

/** Mostly of a degree that divides the points, but for a few. Some are the product of two. */
function randomOvergroup(v: number, random: QuickRandom, period: number | undefined): Overgroup {
  const moved = period
    ? v - (v % period)
    : Math.max(2, v - Math.floor((MAX_FIXED_POINTS + 1) * random.fraction() ** 2));
  const fitting = divisorsOf(moved).slice(1);
  const n = period ?? (random.below(5) === 0 ? 2 + random.below(Math.max(1, v - 1)) : pick(fitting, random));
  const first = { degree: n, ...pick(overgroupsOn(n, random), random)() };
  if (random.below(2) === 0) return first;
  const m = moved > n && moved % n === 0 ? pick(divisorsOf(moved / n).slice(1), random) : 2 + random.below(3);
  const second = pick(overgroupsOn(m, random), random)();
  const both = (left: readonly Permutation[], right: readonly Permutation[]): Permutation[] => [
    ...left.map((g) => sideBySide([g, indices(m)])),
    ...right.map((g) => sideBySide([indices(n), g])),
  ];
  // Where the second's translations come only with the first's multipliers, they turn the copies as those act.
  const isTwisted = random.below(2) === 0;
  return {
    degree: n + m,
    normal: both(first.normal, isTwisted ? [] : second.normal),
    others: both(first.others, isTwisted ? second.normal : second.others),
  };
}

/** Product replacement, and then a power, since elements of small order more often generate a small group. */
function randomElement(generators: readonly Permutation[], random: QuickRandom): Permutation {
  const list = [...generators, ...generators];
  let element: Permutation = indices(list[0].length);
  for (let step = 0; step < MIXING_STEPS; step++) {
    const [at, other] = [random.below(list.length), pick(list, random)];
    if (list[at] !== other) list[at] = list[at].map((point) => other[point]);
    element = element.map((point) => list[at][point]);
  }
  const cycles = cyclesOf(element);
  const order = cycles.reduce((lcm, { length }) => (lcm * length) / gcd(lcm, length), 1);
  const exponent = order === 1 ? 1 : pick(divisorsOf(order).slice(0, -1), random);
  const power: number[] = [...element];
  for (const cycle of cycles)
    for (const [at, point] of cycle.entries()) power[point] = cycle[(at + exponent) % cycle.length];
  return power;
}

/** Generators on v points. It aims at an order from `least` to `most`, and may give less. A `period` is a length to prefer for orbits. */
export function* randomGroup(
  v: number,
  least: number,
  most: number,
  random: QuickRandom,
  meter: Meter,
  period?: number,
): Task<Permutation[] | undefined> {
  const { degree, normal, others } = randomOvergroup(v, random, period);
  meter.spend(60 * degree + 500);
  let generators = [...normal];
  let group = yield* ListedGroup.of(generators, degree, most, meter);
  for (let tries = 0; group && group.order < least && tries < TRIES_TO_ENLARGE; tries++) {
    const more = [...generators, randomElement(others, random)];
    meter.spend(MIXING_STEPS * degree);
    const larger: ListedGroup | undefined = yield* ListedGroup.of(more, degree, most, meter);
    if (larger && larger.order > group.order) [generators, group] = [more, larger];
  }
  if (group === undefined || group.order === 1 || 2 * group.order < least) return undefined;
  const copies = random.below(3) === 0 ? Math.floor(v / degree) : 0;
  const rest = new CosetActions(group, v - copies * degree, random, meter).draw();
  return generators.map((generator, at) => sideBySide([...indices(copies).map(() => generator), rest[at]]));
}

/** Draws actions of one group on `degree` points. */
export class CosetActions {
  private readonly subgroups: { readonly members: readonly number[]; action?: Permutation[] }[] = [];

  constructor(
    private readonly group: ListedGroup,
    private readonly degree: number,
    private readonly random: QuickRandom,
    meter: Meter,
  ) {
    const { order, images, generators } = group;
    const element = (): number => pick(group.powersOf(random.below(order)), random);
    const stabiliser = (point: number): number[] =>
      indices(order).filter((g) => images[g * group.degree + point] === point);
    const lists = [indices(order), [0], stabiliser(0), stabiliser(group.degree - 1)];
    for (let drawn = 0; drawn < SUBGROUPS_TO_DRAW && degree > 1; drawn++) {
      // The first generators are often those of a normal subgroup, which random elements would miss.
      const kept = drawn % 2 === 0 ? generators.slice(0, random.below(generators.length + 1)) : [element()];
      lists.push(group.closure([...kept, ...indices(random.below(3)).map(element)]));
    }
    meter.spend(order);
    const keys = new Set<string>();
    for (const members of lists)
      if (keys.size < keys.add(`${members.length} ${total(members)}`).size) this.subgroups.push({ members });
  }

  /** What each generator does. Long orbits are likelier, and so are equal ones. */
  draw(): Permutation[] {
    const { group, random } = this;
    const orbits: Permutation[][] = [];
    const bias = 1 + random.below(3);
    for (let left = this.degree; left > 0; ) {
      const fitting = this.subgroups.filter(({ members }) => group.order <= left * members.length);
      const weights = fitting.map(({ members }) => members.length ** -bias);
      let mark = random.fraction() * total(weights);
      let drawn = 0;
      for (; drawn < fitting.length - 1 && mark >= weights[drawn]; drawn++) mark -= weights[drawn];
      const subgroup = fitting[drawn];
      subgroup.action ??= group.actionOnCosets(subgroup.members);
      const size = group.order / subgroup.members.length;
      const copies = size > 1 && random.below(2) === 0 ? Math.floor(left / size) : 1;
      for (let copy = 0; copy < copies; copy++) orbits.push(subgroup.action);
      left -= copies * size;
    }
    return group.generators.map((_, at) => sideBySide(orbits.map((action) => action[at])));
  }
}

/** Keeps random draws from repeating one group. Equal keys may hide different groups, so a repeat has some chance. */
export class RepeatFilter {
  private readonly counts: Map<string, number> = new Map();

  constructor(private readonly random: QuickRandom) {}

  admits(key: string): boolean {
    const count = this.counts.get(key) ?? 0;
    if (this.random.below((1 + 2 * count) ** 2) > 0) return false;
    this.counts.set(key, count + 1);
    return true;
  }
}
