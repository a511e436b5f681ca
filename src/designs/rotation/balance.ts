import { checkInteger, tooMany } from "../../common/checks.js";
import { indices } from "../../common/lists.js";
import { QuickRandom } from "../../common/random.js";
import { checkSettings, LIMIT_OPTIONS } from "../../search/questions/options.js";
import { Run } from "../../search/run/run.js";
import { finish, finishAsync, limited, type Task, within } from "../../search/run/task.js";
import { leastLambda } from "../bounds/conditions.js";
import { Planner } from "../constructions/planner.js";
import { pointsFrom } from "../constructions/recipe.js";
import { blocksOf, designOf } from "../definition/design.js";
import { checkAscending, checkPoints } from "../definition/parameters.js";
import { meetingCounts, repeatsIn } from "../definition/repeats.js";
import { ascending, type Blocks, complementOf, designRules, symbolOf } from "../definition/rules.js";
import { choose } from "../definition/subsets.js";
import { BALANCING, ROTATING } from "../tuning.js";
import type { BalanceOptions, BalanceResult } from "./request/types.js";
import { BlockAnnealer } from "./search/block-annealing.js";
import { leastPairs } from "./search/bounds.js";
import { goesOn, workFor } from "./search/plans.js";

const MAX_PLACES = 200_000;

/** `b` blocks of `k` out of `v` items, with each item equally often as nearly as can be, and pairs as evenly as possible. */
export function balance(v: number, k: number, b: number, options: BalanceOptions = {}): BalanceResult {
  return finish(balancing(v, k, b, options, "balance"));
}

/** As `balance`, but lets the event loop run between steps, so that `signal` can stop it. */
export async function balanceAsync(
  v: number,
  k: number,
  b: number,
  options: BalanceOptions = {},
): Promise<BalanceResult> {
  return finishAsync(balancing(v, k, b, options, "balanceAsync"));
}

function* balancing(
  v: number,
  k: number,
  b: number,
  options: BalanceOptions,
  caller: string,
): Task<BalanceResult> {
  const run = new Run(checkSettings(options, ["seed", ...LIMIT_OPTIONS], [], caller));
  checkAscending(caller, 1, { K: k, V: v });
  checkPoints(caller, "V", v);
  if (checkInteger(b, `${caller}: B`, 1) * k > MAX_PLACES)
    throw tooMany(`${caller}: B × K`, MAX_PLACES, "places");
  run.noteEngine("annealing");
  // The complements of the blocks are as even as the blocks, and quicker to search if they are smaller.
  const size = Math.min(k, v - k);
  const repeatsOf = (blocks: Blocks): number => repeatsIn(meetingCounts(v, blocks));
  const goal = boundFor(v, size, b);
  const inOrder = indices(b).map((at) => pointsFrom(at * size, size).map((item) => item % v));
  let best: { readonly blocks: Blocks; readonly cost: number; readonly construction?: string } = {
    blocks: inOrder,
    cost: repeatsOf(inOrder),
  };

  function* search(): Task<void> {
    if (best.cost <= goal) return;
    const annealer = new BlockAnnealer(v, size, b, new QuickRandom(run.seed), run.meter);
    function* anneal(start: Blocks, isDesign: boolean, work: number, construction?: string): Task<void> {
      run.countNode();
      yield* annealer.anneal(
        start,
        { ...(isDesign ? ROTATING.polishing : ROTATING.cooling), work },
        goal,
        (blocks, cost) => {
          if (cost < best.cost) best = { blocks, cost, construction };
        },
      );
    }
    const step = leastLambda(2, v, size);
    const nearest = designRules(
      2,
      v,
      size,
      step * Math.max(1, Math.round((b * choose(size, 2)) / choose(v, 2) / step)),
    );
    const isNear = Math.abs((nearest.blockCount ?? 0) - b) <= BALANCING.nearDesign * b;
    const planner = new Planner(run, nearest, true);
    const first = workFor(v, (b * size) / v);
    for (let work = first; best.cost > goal && (work === first || goesOn(run)); work *= ROTATING.growth) {
      let made = isNear ? yield* planner.construct() : undefined;
      if (made === undefined) yield* anneal(inOrder, false, BALANCING.firstShare * work);
      if (isNear && made === undefined && best.cost > goal) {
        const part = run.part();
        const found = yield* within(
          part,
          BALANCING.designShare * work,
          new Planner(part, nearest, true).search(),
        );
        part.close();
        made = typeof found === "object" ? found : undefined;
      }
      if (made)
        yield* anneal(
          made.blocks,
          true,
          BALANCING.polishingShare * work,
          `${size === k ? "" : "complement of "}${symbolOf(nearest)} [${made.construction ?? "search"}]`,
        );
      const runs = Math.ceil(work / (ROTATING.workPerSquaredSeat * (b * size) ** 2));
      for (let done = 0; done < runs && best.cost > goal; done++)
        yield* anneal(inOrder, false, (BALANCING.annealingShare * work) / runs);
    }
  }
  const stoppedBy = yield* limited(run, search());

  const blocks = best.blocks.map((block) => (size === k ? ascending(block) : complementOf(block, v)));
  const meetings = meetingCounts(v, blocks);
  const objective = repeatsIn(meetings);
  const bound = objective - (repeatsOf(best.blocks) - goal);
  const design = { blocks: blocksOf(designOf(blocks.map((block) => block.map((item) => item + 1)))) };
  const { construction } = best;
  return {
    status: objective === bound ? "optimal" : "satisfiable",
    design,
    objective,
    bound,
    meetings,
    construction,
    stoppedBy,
    stats: run.statistics(),
  };
}

/** The repeats are the pairs that two blocks share, summed over the items' partners or over the pairs of blocks. */
function boundFor(v: number, k: number, b: number): number {
  const [each, more] = [Math.floor((b * k) / v), (b * k) % v];
  const ofItem = (times: number): number => leastPairs(times * Math.max(0, k - 1), v - 1);
  const byItems = Math.ceil((more * ofItem(each + 1) + (v - more) * ofItem(each)) / 2);
  return Math.max(
    byItems,
    leastPairs(b * choose(k, 2), choose(v, 2)),
    leastPairs(leastPairs(b * k, v), choose(b, 2)),
  );
}
