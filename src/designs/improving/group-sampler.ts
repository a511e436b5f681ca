import { indices } from "../../common/lists.js";
import { QuickRandom } from "../../common/random.js";
import type { Run } from "../../search/run/run.js";
import { type Task, within } from "../../search/run/task.js";
import type { Rules } from "../definition/design.js";
import type { Blocks } from "../definition/rules.js";
import { candidatesFor } from "../groups/candidates.js";
import { type Group, generatedBy } from "../groups/group.js";
import { ListedGroup } from "../groups/listed-group.js";
import { parseGroup } from "../groups/parse.js";
import { pick, RepeatFilter, randomGroup } from "../groups/random-groups.js";
import { attempt } from "../orbits/attempts.js";
import { IMPROVING } from "../tuning.js";
import type { Incumbent } from "./incumbent.js";
import type { SpaceMaker } from "./orbit-spaces.js";

/** The best design that was found under one group. */
interface Result {
  readonly group: Group;
  readonly order: number;
  blocks: Blocks;
  /** How often it has been taken up again. */
  visits: number;
}

const WORK_PER_PAUSE = 50_000;
const WORK_PER_ORBIT = 300;

/**
 * Local search over the orbits of one group after another. The best results are taken up again, under the same group or
 * under a subgroup, which frees the design without losing it.
 */
export class GroupSampler {
  private readonly random: QuickRandom;
  private readonly named: string[];
  /** The best first. */
  private readonly elite: Result[] = [];
  private readonly repeats: RepeatFilter;
  private eliteWork = 0;
  private namedWork = 0;
  private known: Blocks | undefined;

  constructor(
    private readonly run: Run,
    private readonly incumbent: Incumbent,
    private readonly makeSpace: SpaceMaker,
    private readonly onResult: (blocks: Blocks) => void = (): void => {},
  ) {
    this.random = new QuickRandom(run.seed);
    this.repeats = new RepeatFilter(this.random);
    const fitting = candidatesFor(incumbent.rules.v).filter(
      ({ order }) => order <= 4 * IMPROVING.maxRandomOrder,
    );
    this.named = (run.settings.shared?.shareOf(fitting) ?? fitting).map(({ name }) => name).reverse();
  }

  /** It never ends. */
  *search(): Task<undefined> {
    const { run, named, elite } = this;
    for (;;) {
      const { work } = run;
      this.adoptIncumbent();
      const isElite =
        elite.length > 0 && this.eliteWork < IMPROVING.eliteShare * (work - IMPROVING.eliteDelay);
      const isNamed = !isElite && named.length > 0 && this.namedWork <= IMPROVING.namedShare * work;
      const outcome = yield* attempt(run, Infinity, IMPROVING.maxBytes, (part) =>
        isElite ? this.revisit(part) : this.tryNew(isNamed, part),
      );
      // It may have failed before any work was counted, and the other searches wait by work.
      if (outcome === "too large") run.meter.spend(IMPROVING.firstBudget / 8);
      if (isElite) this.eliteWork += run.work - work;
      if (isNamed) this.namedWork += run.work - work;
      run.countNode();
      yield;
    }
  }

  /** What another search found has no group, and can still be polished. */
  private adoptIncumbent(): void {
    const { best, rules } = this.incumbent;
    if (best === undefined || best.blocks === this.known || best.group !== undefined) return;
    this.known = best.blocks;
    const at = this.elite.findIndex(({ order }) => order === 1);
    if (at >= 0) this.elite.splice(at, 1);
    this.keep({ group: generatedBy([indices(rules.v)]), order: 1, blocks: best.blocks, visits: 0 });
  }

  private *tryNew(isNamed: boolean, part: Run): Task<void> {
    const { random, elite, incumbent } = this;
    const { v } = incumbent.rules;
    let group: Group | undefined;
    if (isNamed) group = parseGroup(this.named.pop() as string, v);
    else {
      // From some hundred orbits to a few; or about the order of a group that did well.
      const successful = elite.length > 0 && random.below(2) === 0 ? pick(elite, random).order : 1;
      const least =
        successful > 1
          ? successful * 2 ** (2 * random.fraction() - 1)
          : incumbent.size * 2 ** (1.5 - 7 * random.fraction());
      const aimed = Math.max(2, Math.min(least, IMPROVING.maxRandomOrder / 4));
      const generators = yield* randomGroup(
        v,
        aimed,
        Math.min(IMPROVING.maxRandomOrder, 8 * aimed),
        random,
        part.meter,
      );
      group = generators && generatedBy(generators);
    }
    const listed = group && (yield* ListedGroup.of(group.generators, v, Infinity, part.meter));
    if (!group || !listed || listed.order === 1 || listed.mostFixed() > mostFixedInCode(incumbent.rules))
      return;
    if (!this.repeats.admits(listed.signature())) return;
    yield* this.improveUnder(group, [], IMPROVING.firstBudget, part);
  }

  private *revisit(part: Run): Task<void> {
    const { random, elite } = this;
    const delay = (result: Result, place: number): number => (1 + result.visits) * (2 + place);
    const ranked = elite.map((result, place) => ({ result, delay: delay(result, place) }));
    const { result } = ranked.reduce((a, b) => (b.delay < a.delay ? b : a));
    const budget = Math.min(IMPROVING.maxBudget, 2 * IMPROVING.firstBudget * (++result.visits) ** 1.5);
    const listed = yield* ListedGroup.of(
      result.group.generators,
      this.incumbent.rules.v,
      Infinity,
      part.meter,
    );
    if (listed === undefined) return;
    // The largest of a few proper subgroups, or now and then the group itself.
    const drawn = indices(1 + random.below(4)).map(() =>
      indices(1 + random.below(3)).map(() => pick(listed.powersOf(random.below(listed.order)), random)),
    );
    const orders = drawn.map((elements) => listed.closure(elements).length % listed.order);
    const elements = drawn[orders.indexOf(Math.max(...orders))];
    const isSame = random.below(4) === 0 || Math.max(...orders) === 0;
    const group = isSame ? result.group : generatedBy(elements.map((element) => listed.permutation(element)));
    const isFresh = result.order > 1 && random.below(isSame ? 2 : 4) === 0;
    yield* this.improveUnder(group, isFresh ? [] : result.blocks, budget, part);
  }

  /** Goes on until it has found nothing better for `patience`, or for as long as it took to set up. */
  private *improveUnder(group: Group, start: Blocks, patience: number, part: Run): Task<void> {
    const { meter } = part;
    const { incumbent, random } = this;
    const { rules, direction } = incumbent;
    const listed = yield* ListedGroup.of(group.generators, rules.v, Infinity, meter);
    if (listed === undefined) return;
    const setUp = this.makeSpace(rules, listed, start, incumbent.size, random, meter);
    const space = yield* within(part, IMPROVING.maxSetUp + 4 * patience, setUp);
    if (typeof space !== "object") return;
    const { orbits, choice } = space;
    const result: Result = { group, order: listed.order, blocks: [], visits: 0 };
    const develop = (): void => {
      if (result.blocks.length === choice.bestSize) return;
      result.blocks = choice.best.flatMap((orbit) => listed.orbitOf(orbits.baseBlock(orbit)));
      if (incumbent.isBeatenBy(choice.bestSize)) this.known = result.blocks;
      incumbent.offer({ blocks: result.blocks, group: listed.order > 1 ? group.name : undefined });
    };
    // A few orbits are soon gone through.
    const allowance = Math.min(
      Math.max(patience, meter.work),
      WORK_PER_ORBIT * orbits.sizes.length * (1 + patience / IMPROVING.firstBudget),
    );
    const started = meter.work;
    for (let [lastGain, size] = [started, choice.bestSize]; ; ) {
      for (const until = meter.work + Math.min(WORK_PER_PAUSE, allowance / 4); meter.work < until; )
        choice.step();
      const hasGained = choice.bestSize !== size;
      if (hasGained) [lastGain, size] = [meter.work, choice.bestSize];
      if (incumbent.isBeatenBy(size)) develop();
      yield;
      const gap = Math.abs(size - incumbent.size) / incumbent.size;
      const isPromising = gap <= IMPROVING.promisingGap || size === direction * -Infinity;
      if (meter.work - lastGain > (isPromising ? allowance : allowance / 4)) break;
      // A fresh start that is still far behind after this long would take too long to catch up.
      if (start.length === 0 && gap > IMPROVING.promisingGap && meter.work - started > 8 * allowance) break;
    }
    const worst = this.elite[IMPROVING.elite - 1]?.blocks.length;
    if (choice.best.length === 0 || direction * (choice.bestSize - worst) < 0) return;
    if (start.length > 0 && direction * (choice.bestSize - start.length) <= 0) return;
    develop();
    this.keep(result);
    this.onResult(result.blocks);
  }

  private keep(result: Result): void {
    const { elite, incumbent } = this;
    // Equal sizes under equal orders are most likely one design.
    if (elite.some(({ order, blocks }) => order === result.order && blocks.length === result.blocks.length))
      return;
    elite.push(result);
    elite.sort((a, b) => incumbent.direction * (b.blocks.length - a.blocks.length));
    elite.length = Math.min(elite.length, IMPROVING.elite);
  }
}

/** An element that moves few points takes most words of a code too near to themselves. */
function mostFixedInCode({ v, k, t, least }: Rules): number {
  const distance = 2 * (k - t + 1);
  return least > 0 ? v : Math.max(0, v - Math.max(distance + 1, Math.min(v / 2, 2 * distance)));
}
