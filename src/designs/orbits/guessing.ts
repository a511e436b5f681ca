import { indices } from "../../common/lists.js";
import { QuickRandom } from "../../common/random.js";
import type { Run } from "../../search/run/run.js";
import { OUT_OF_WORK, type Task, within } from "../../search/run/task.js";
import { MAX_MADE_BLOCKS, MAX_POINTS, type Rules } from "../definition/design.js";
import type { Made } from "../definition/found.js";
import { choose } from "../definition/subsets.js";
import { type Candidate, candidatesFor } from "../groups/candidates.js";
import { type Group, generatedBy, repeated } from "../groups/group.js";
import { ListedGroup } from "../groups/listed-group.js";
import { parseGroup } from "../groups/parse.js";
import { CosetActions, pick, RepeatFilter, randomGroup } from "../groups/random-groups.js";
import { GUESSING } from "../tuning.js";
import { type Action, attempt, searchUnder } from "./attempts.js";
import { findBaseRounds } from "./base-rounds.js";
import { findDifferenceMatrix, suitsDifferenceMatrix } from "./difference-matrix.js";
import type { Closeness } from "./exact-cover.js";

interface Guess extends Action, Closeness {
  readonly name: string;
  readonly order: number;
  /** How likely it is, before any search. */
  readonly weight: number;
  budget: number;
}

/** One kind of attempt. */
interface Source {
  readonly share: number;
  work: number;
  isOpen(): boolean;
  tryNext(): Task<void>;
}

const MAX_NAMED_ORDER = 120_000;

export function canGuessGroups({ v, k, t, rounds = 0, blockCount = 0 }: Rules): boolean {
  const subsets = Math.max(choose(v + rounds, t), choose(k, t));
  return Math.max(v, rounds) <= MAX_POINTS && subsets <= GUESSING.maxSubsets && blockCount <= MAX_MADE_BLOCKS;
}

/** Looks for an exact structure under one group after another: named ones, random ones, and again the unfinished. */
export class GroupGuesser {
  found: Made | undefined;
  private readonly random: QuickRandom;
  /** In a transversal design, the points of one class. */
  private readonly degree: number;
  private readonly maxOrder: number;
  private readonly periods: readonly number[];
  private readonly sources: readonly Source[];
  private readonly unfinished: Guess[] = [];
  private readonly repeats: RepeatFilter;
  private budget: number = GUESSING.firstBudget;

  constructor(
    private readonly run: Run,
    private readonly rules: Rules,
  ) {
    const { v, rounds, classSize = v, blockCount = 0 } = rules;
    const maxNamed = Math.min(MAX_NAMED_ORDER, GUESSING.maxOrderPerBlock * blockCount);
    this.random = new QuickRandom(run.seed);
    this.repeats = new RepeatFilter(this.random);
    this.degree = classSize;
    this.maxOrder = Math.min(
      GUESSING.maxRandomOrder,
      Math.max(12, maxNamed / (rounds === undefined ? 4 : 16)),
    );
    this.periods = periodsFor(rules);
    const fits = ({ period }: Candidate): number => Number(this.periods.includes(period));
    const candidates = candidatesFor(classSize)
      .filter(({ order }) => order <= (rounds === undefined ? maxNamed : this.maxOrder))
      .sort((a, b) => fits(b) - fits(a));
    const named = [
      ...(run.settings.shared?.shareOf(candidates) ?? candidates).map(({ name }) => name),
      "()",
    ].reverse();
    // Where no cycle of rounds fits well, the rounds fall into many short orbits, which a random draw seldom hits.
    const patterned = candidates
      .filter(({ order }) => rounds !== undefined && order >= rounds && v % order === 0)
      .sort((a, b) => b.order - a.order);
    let randomLeft = Math.min(GUESSING.randomGroups, classSize ** 3);
    let matricesLeft = suitsDifferenceMatrix(rules) ? GUESSING.matrixTries : 0;
    const source = (share: number, isOpen: () => boolean, tryNext: () => Task<void>): Source => ({
      share,
      work: 0,
      isOpen,
      tryNext,
    });
    this.sources = [
      source(
        1,
        () => named.length > 0,
        () => this.tryGroup(parseGroup(named.pop() as string, classSize), 1),
      ),
      source(
        1,
        () => randomLeft > 0,
        () => this.tryRandom(randomLeft--),
      ),
      source(
        GUESSING.retryShare,
        () => this.unfinished.length > 0,
        () => this.retry(),
      ),
      source(
        GUESSING.patternShare,
        () => patterned.length > 0,
        () => this.tryPatterns(parseGroup((patterned.pop() as Candidate).name, classSize)),
      ),
      source(
        GUESSING.matrixShare,
        () => matricesLeft > 0,
        () => this.tryMatrix(GUESSING.matrixTries - --matricesLeft),
      ),
    ];
  }

  get work(): number {
    return this.run.work;
  }

  get isOver(): boolean {
    return this.found !== undefined || !this.sources.some(({ isOpen }) => isOpen());
  }

  *tryNext(): Task<void> {
    const { work } = this;
    const open = this.sources.filter(({ isOpen }) => isOpen());
    const source = open.reduce((a, b) => (b.work / b.share < a.work / a.share ? b : a));
    yield* source.tryNext();
    source.work += this.work - work + 100;
    yield;
  }

  /** The group that came closest for the work that it had. */
  private *retry(): Task<void> {
    const promise = ({ weight, blocksMissing, budget }: Guess): number =>
      weight / (budget * (1 + Math.min(blocksMissing, GUESSING.farOff)) ** 2);
    const guess = this.unfinished.sort((a, b) => promise(a) - promise(b)).pop() as Guess;
    guess.budget *= GUESSING.retryFactor;
    yield* this.tryGuess(guess);
  }

  private *tryMatrix(tries: number): Task<void> {
    const { run, rules, random } = this;
    const blocks = yield* within(
      run,
      (GUESSING.firstBudget * Math.sqrt(tries)) / 2,
      findDifferenceMatrix(rules, random, run),
    );
    if (typeof blocks === "object") this.found = { blocks };
  }

  private *tryPatterns({ name, generators }: Group): Task<void> {
    const { rules, random } = this;
    const blocks = yield* attempt(this.run, GUESSING.patternBudget, GUESSING.maxBytes, function* (part) {
      const group = yield* ListedGroup.of(generators, rules.v, Infinity, part.meter);
      return group && (yield* findBaseRounds(rules, group, random, part));
    });
    if (typeof blocks === "object") this.found = { blocks, group: name };
  }

  private *tryRandom(left: number): Task<void> {
    const { degree, random, maxOrder, periods } = this;
    const least = Math.max(2, maxOrder * 2 ** (-1 - GUESSING.orderOctaves * random.fraction()));
    const period = periods.length > 0 && left % 4 > 0 ? pick(periods, random) : undefined;
    const generators = yield* attempt(this.run, Infinity, GUESSING.maxBytes, ({ meter }) =>
      randomGroup(degree, least, Math.min(maxOrder, 8 * least), random, meter, period),
    );
    if (typeof generators === "object") yield* this.tryGroup(generatedBy(generators), least / 2);
  }

  private *tryGroup({ name, generators }: Group, leastOrder: number): Task<void> {
    const { rules, degree, random, repeats } = this;
    const onPoints = generators.map((generator) => repeated(generator, rules.v / degree, rules.v));
    const guesses = yield* attempt(this.run, Infinity, GUESSING.maxBytes, function* ({ meter }) {
      const group = yield* ListedGroup.of(generators, degree, MAX_NAMED_ORDER, meter);
      if (group === undefined || group.order < leastOrder || group.mostFixed() > mostFixedFor(rules))
        return [];
      const actions =
        rules.rounds === undefined ? undefined : new CosetActions(group, rules.rounds, random, meter);
      const drawn = indices(actions ? GUESSING.roundActions : 1).map(() => actions?.draw());
      const kind = group.signature();
      const different = new Map(
        drawn.map((onRounds) => [`${kind} ${onRounds && orbitLengths(onRounds)}`, onRounds]),
      );
      // Named groups, and the smallest random ones, may come again: a new start under those is cheap.
      return [...different].flatMap(([key, onRounds]) =>
        repeats.admits(key) || leastOrder === 1 ? [{ order: group.order, onRounds }] : [],
      );
    });
    for (const guess of typeof guesses === "object" ? guesses : []) {
      const blocksMissing = 2 + (rules.blockCount ?? 0) / guess.order / 2;
      // Involutions bring obstructions of parity, and a base round with no symmetry of its own has the most freedom.
      const hasRegularOrbit =
        guess.onRounds !== undefined &&
        orbitLengths(guess.onRounds).includes(guess.order) &&
        3 * guess.order > (rules.rounds ?? 0);
      const weight =
        (guess.order % 2 === 1 ? GUESSING.oddWeight : 1) * (hasRegularOrbit ? GUESSING.freeWeight : 1);
      if (!this.found)
        yield* this.tryGuess({ ...guess, name, onPoints, budget: this.budget, blocksMissing, weight });
    }
  }

  private *tryGuess(guess: Guess): Task<void> {
    const { rules, random } = this;
    // Listing the group and sorting the t-sets into orbits come on top.
    const budget = guess.budget + 4 * choose(rules.v, rules.t) + guess.order * rules.v;
    const outcome = yield* attempt(this.run, budget, GUESSING.maxBytes, (part) =>
      searchUnder(rules, guess, random, part, guess),
    );
    if (typeof outcome === "object") {
      const isNamed = guess.order > 1 && rules.classSize === undefined;
      this.found = { blocks: outcome, group: isNamed ? guess.name : undefined };
    } else if (outcome === OUT_OF_WORK) {
      this.unfinished.push(guess);
      this.budget *= GUESSING.growth;
    }
  }
}

/** The lengths of orbits that leave few points and few rounds over. */
function periodsFor({ v, k, rounds }: Rules): number[] {
  if (rounds === undefined) return [];
  return indices(rounds + 1).filter(
    (n) => n > 4 && 6 * n >= rounds && v % n <= k && (rounds % n <= 1 || (v % n === 0 && 2 * n > rounds)),
  );
}

function orbitLengths(generators: Action["onPoints"]): number[] {
  const unseen = new Set(generators[0]);
  const lengths: number[] = [];
  for (const first of unseen) {
    const orbit = new Set([first]);
    for (const point of orbit) for (const generator of generators) orbit.add(generator[point]);
    for (const point of orbit) unseen.delete(point);
    lengths.push(orbit.size);
  }
  return lengths.sort((a, b) => a - b);
}

/** A symmetry seldom fixes more than half of the points, or, if two points meet once, more than a point has blocks. */
function mostFixedFor({ v, k, t, most, rounds, classSize }: Rules): number {
  if (t !== 2 || most > 1 || classSize !== undefined) return (classSize ?? v) / 2;
  return Math.min(v / 2, rounds === undefined ? (v - 1) / (k - 1) + k : v / k);
}
