// The searches for a large code, whose words have at most half of the points.

import { indices } from "../../common/lists.js";
import { QuickRandom } from "../../common/random.js";
import type { Run } from "../../search/run/run.js";
import type { Task } from "../../search/run/task.js";
import { Planner } from "../constructions/planner.js";
import type { Rules } from "../definition/design.js";
import type { Made } from "../definition/found.js";
import { MAX_MASK_POINTS } from "../definition/masks.js";
import { ascending, type Blocks, designRules, symbolOf } from "../definition/rules.js";
import { choose } from "../definition/subsets.js";
import { attempt } from "../orbits/attempts.js";
import { inTurns, type Turn, turn } from "../solving/turns.js";
import { CODES, GUESSING, IMPROVING } from "../tuning.js";
import { cosetCodes } from "./coset-codes.js";
import { GroupSampler } from "./group-sampler.js";
import { Incumbent } from "./incumbent.js";
import { lexicographicCode } from "./lexicographic.js";
import { codeSpace } from "./orbit-spaces.js";
import { MAX_SIDE, partitionCodes } from "./partitioning.js";
import { WordSwaps } from "./word-swaps.js";

const POINTS_DROPPED = [0, 1, 2, 3, 4, -1, -2];
const MAX_T_SETS = 100_000_000;
const WORK_PER_PAUSE = 50_000;

export function* improveCode(run: Run, incumbent: Incumbent, constructions: boolean): Task<void> {
  const { rules } = incumbent;
  const { v, k, t } = rules;
  incumbent.offer({ blocks: [indices(k)] });
  yield;
  if (t === 0) return;
  const maxCovered =
    choose(v + 1, t) <= Number.MAX_SAFE_INTEGER ? IMPROVING.maxCovered : IMPROVING.maxCovered / 16;
  const maxWords = Math.min(IMPROVING.maxWords, maxCovered / choose(k, t));
  if (constructions) {
    yield* attempt(run, Infinity, IMPROVING.maxBytes, (part) =>
      offerConstructions(part, incumbent, maxWords),
    );
    yield;
  }
  const hasOrbits = (): boolean => v <= MAX_MASK_POINTS || choose(v, t) <= GUESSING.maxSubsets;
  const turns: Turn<undefined>[] = [
    turn(CODES.greedyShare, 0, (part) => takeGreedily(part, incumbent, maxWords)),
    {
      share: (): number => (incumbent.size <= CODES.fewWords ? CODES.swapShares.few : CODES.swapShares.many),
      start: (part: Run): Task<undefined> => swapWords(part, incumbent),
    },
  ];
  if (constructions && t === k - 1 && k > 3 && v <= 2 * MAX_SIDE && choose(v, k) / v <= maxWords)
    turns.push(
      turn(k > 6 ? 1 : CODES.partitioningShareWhenLight, CODES.delay, (part) =>
        partitionCodes(part, incumbent),
      ),
    );
  const sampling = (share: number, delay: number, target: Incumbent): Turn<undefined> =>
    turn(share, delay, (part) => new GroupSampler(part, target, codeSpace).search());
  if (hasOrbits() && choose(v, t) / choose(k, t) <= 8 * maxWords) {
    turns.push(sampling(1, CODES.delay, incumbent));
    // Many good codes are shortened from a longer one with more symmetry.
    for (const more of v < MAX_MASK_POINTS && constructions ? [0, 1] : []) {
      const longer = { ...rules, v: v + 1, k: k + more, t: t + more };
      const shorten = ({ blocks }: Made): void =>
        incumbent.offer({ blocks: shortened(blocks, v + 1, more === 1) });
      turns.push(sampling(CODES.longerShare, IMPROVING.neighbourDelay, new Incumbent(longer, shorten)));
    }
  }
  yield* inTurns(run, turns);
}

/** A Steiner system is a code, with more points or with fewer. */
function* offerConstructions(run: Run, incumbent: Incumbent, maxWords: number): Task<void> {
  const { rules } = incumbent;
  const { v, k, t } = rules;
  for (const dropped of POINTS_DROPPED.filter((count) => v + count >= k)) {
    const system = designRules(t, v + dropped, k);
    const made = yield* new Planner(run, system, true).construct();
    if (made === undefined || !incumbent.isBeatenBy(made.blocks.length)) continue;
    let { blocks } = made;
    for (let length = v + dropped; length > v; length--) blocks = shortened(blocks, length, false);
    const construction =
      dropped === 0
        ? made.construction
        : `${dropped > 0 ? "shortening" : "the blocks"} of ${symbolOf(system)} [${made.construction}]`;
    incumbent.offer({ blocks, construction });
    yield;
  }
  for (const made of yield* cosetCodes(rules, incumbent.size + 1, maxWords, run.meter)) incumbent.offer(made);
}

/** The words that all have, or all lack, a one in the place where that leaves most; without that place. */
function shortened(blocks: Blocks, length: number, keepsOnes: boolean): Blocks {
  const degrees = new Int32Array(length);
  for (const block of blocks) for (const point of block) degrees[point]++;
  const place = degrees.indexOf(keepsOnes ? Math.max(...degrees) : Math.min(...degrees));
  return blocks
    .filter((block) => block.includes(place) === keepsOnes)
    .map((block) =>
      block.filter((point) => point !== place).map((point) => (point > place ? point - 1 : point)),
    );
}

function* takeGreedily({ meter }: Run, incumbent: Incumbent, maxWords: number): Task<undefined> {
  const { v, k, t } = incumbent.rules;
  if (Math.max(choose(v, t), 50 * choose(k, t), 50 * choose(k, t - 1)) > MAX_T_SETS) return;
  const words: number[][] = [];
  const offer = (): void => incumbent.offer({ blocks: [...words] });
  for (const _ of lexicographicCode(incumbent.rules, words, maxWords, meter)) {
    if (words.length > 1.05 * incumbent.size) offer();
    if (meter.work > IMPROVING.patience / 4) break;
    yield;
  }
  offer();
}

/** Adds a random word to the best code and repairs that. If it gets nowhere, every other try starts from random words. */
function* swapWords(run: Run, incumbent: Incumbent): Task<undefined> {
  const { rules } = incumbent;
  const random = new QuickRandom(run.seed);
  const randomWord = (): number[] => ascending(random.shuffle(indices(rules.v)).slice(0, rules.k));
  for (let failures = 0; incumbent.size < CODES.maxWordsToSwap; ) {
    const kept = failures % 2 === 1 && incumbent.size <= CODES.fewWords ? [] : (incumbent.best?.blocks ?? []);
    const words = [...kept, ...indices(incumbent.size + 1 - kept.length).map(randomWord)];
    const budget = IMPROVING.firstBudget * (1 + failures) ** 1.5;
    const repaired = yield* attempt(run, budget, Infinity, (part) =>
      repair(rules, words, incumbent, random, part),
    );
    if (repaired === "too large") return;
    failures = repaired === true ? 0 : failures + 1;
    run.countNode();
    yield;
  }
}

/** True once the incumbent has that many words, from whichever search. */
function* repair(
  rules: Rules,
  words: Blocks,
  incumbent: Incumbent,
  random: QuickRandom,
  { meter }: Run,
): Task<true> {
  const search = new WordSwaps(rules, words, random, meter);
  while (incumbent.size < words.length) {
    for (const until = meter.work + WORK_PER_PAUSE; meter.work < until && !search.isCode; ) search.step();
    if (search.isCode) incumbent.offer({ blocks: search.words() });
    else yield;
  }
  return true;
}
