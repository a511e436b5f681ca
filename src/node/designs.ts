// The questions about designs, on a pool of workers. With a shard, the answer is that for the shard's share alone.

import { remember } from "../common/lists.js";
import { Meter } from "../common/meter.js";
import { type DesignClass, IsomorphFilter } from "../designs/classifying/isomorph-filter.js";
import {
  type CountDesignsResult,
  designCount,
  objectiveToCount,
  reportClass,
} from "../designs/counting/count.js";
import { countingMethod } from "../designs/counting/counting-methods.js";
import {
  type Design,
  type DesignProblem,
  type Extremum,
  modelSizeError,
} from "../designs/definition/design.js";
import type { Found } from "../designs/definition/found.js";
import { madeFrom } from "../designs/definition/found.js";
import { type Existence, findAny, isFree, patienceFor } from "../designs/finding/existence.js";
import { BestSoFar, optimiseBlocks } from "../designs/finding/extremum.js";
import { bestResult, type DesignResult, existenceResult, ruledOut } from "../designs/finding/find.js";
import { isSmall } from "../designs/finding/full-model.js";
import { type CountDesignsOptions, checked, type DesignQuery } from "../designs/finding/query.js";
import { FULL_MODEL, IMPROVING } from "../designs/tuning.js";
import { finishAsync, limited, type Task, within } from "../search/run/task.js";
import {
  type DesignStage,
  isSettled,
  partsFor,
  SearchRecord,
  type Shard,
  shareOf,
} from "./saved/progress.js";
import { ALL_PARTS, type Batch, Dispatch } from "./threads/dispatch.js";
import type { WorkerPool } from "./threads/pool.js";
import type { Split } from "./threads/search-worker.js";

export class DesignSearch {
  constructor(
    private readonly pool: WorkerPool,
    private readonly query: DesignQuery,
    /** The group as the user wrote it. */
    private readonly groupText: string | undefined,
    private readonly progress: SearchRecord = new SearchRecord(),
  ) {}

  async find(problem: DesignProblem, shard?: Shard): Promise<DesignResult> {
    const { pool, query, progress } = this;
    const { group, obstruction } = query;
    const { extremum } = problem.family;
    if (obstruction) return ruledOut(problem, obstruction, pool.statistics());
    if (extremum === undefined) {
      const outcome =
        progress.best ?? (shard && (await this.tryBriefly(problem))) ?? (await this.decide(problem, shard));
      return existenceResult(problem, group, outcome, pool.stoppedBy, pool.statistics());
    }
    const bestSoFar: BestSoFar = new BestSoFar(extremum, () => {
      progress.best = bestSoFar.best;
      progress.noteProgress();
      pool.settings.onProgress?.({ ...pool.statistics(), ...bestSoFar.valueAndBound() });
    });
    pool.valueAndBound = bestSoFar.valueAndBound;
    bestSoFar.offer(progress.best);
    if (group) await this.optimiseWithGroup(problem, bestSoFar, shard);
    else await this.optimise(problem, extremum, bestSoFar, shard);
    return bestResult(problem, group, bestSoFar, pool.stoppedBy, pool.statistics());
  }

  /** `onClass` also gets the classes from which labelled designs are counted. */
  async count(
    given: DesignProblem,
    options: CountDesignsOptions,
    shard?: Shard,
    onClass: CountDesignsOptions["onDesign"] = options.onDesign,
  ): Promise<CountDesignsResult> {
    const { pool, query, progress } = this;
    const { extremum, rules } = given.family;
    if (query.obstruction) return { ...ruledOut(given, query.obstruction, pool.statistics()), count: 0n };
    const objective = extremum && objectiveToCount(await this.find(given), query);
    if (typeof objective === "object") return objective;
    const problem = extremum && objective !== undefined ? extremum.withBlocks(objective) : given;
    const method = countingMethod(problem, query, options);
    const stage = progress.stage(method, problem.family.rules.blockCount);
    const filter = new IsomorphFilter(rules, new Meter());
    let count = 0n;
    const takeClass = (found: DesignClass): void => {
      count += reportClass(problem, found, { ...options, onDesign: onClass });
    };
    const takeLabelled = (design: Design): void => {
      count++;
      options.onDesign?.(checked(problem, design));
    };
    const resume = (): void => {
      count += stage.count;
      for (const design of stage.designs) {
        if (method === "list") takeLabelled(design);
        else {
          const found = filter.classOfDesign(design);
          if (found) takeClass(found);
        }
      }
    };
    // A class may be kept at once, but a labelled design only when its part will not be run again.
    const unsaved = new Map<number | undefined, Design[]>();
    for await (const batch of this.batchesOf<Found | DesignClass>(problem, stage, shard, resume)) {
      count += batch.count;
      const fresh = batch.items.filter((item) => !("certificate" in item) || filter.admits(item.certificate));
      for (const item of fresh) {
        if ("certificate" in item) takeClass(item);
        else takeLabelled(item.design);
      }
      if (!progress.keepsDesigns) continue;
      const designs = method === "list" ? remember(unsaved, batch.part, () => []) : stage.designs;
      for (const { design } of fresh) designs.push(design);
      if (batch.hasFinishedPart)
        for (const design of unsaved.get(batch.part)?.splice(0) ?? []) stage.designs.push(design);
    }
    return designCount(count, objective, query.group, pool.stoppedBy, pool.statistics());
  }

  /** A shard without a solution might search for long, when the whole problem has an easy one. */
  private async tryBriefly(problem: DesignProblem): Promise<Found | undefined> {
    const { progress, query } = this;
    const { run, textbook, group } = query;
    if (textbook || group) return undefined;
    function* attempt(): Task<void> {
      const outcome = yield* within(run, FULL_MODEL.workBeforeDividing, findAny(run, problem, query));
      if (typeof outcome === "object") progress.best = outcome;
    }
    await this.alone(attempt());
    return progress.best;
  }

  /** Undefined if a limit came first, or only a share or a group was searched. */
  private async decide(problem: DesignProblem, shard: Shard | undefined): Promise<Existence | undefined> {
    const stage = this.progress.stage("find", problem.family.rules.blockCount);
    for await (const { items } of this.batchesOf<Found>(problem, stage, shard)) {
      if (items.length === 0) continue;
      this.pool.stoppedBy = undefined;
      this.progress.best = items[0];
      return items[0];
    }
    if (!stage.isComplete || shard || this.query.group) return undefined;
    return modelSizeError(problem) ? "beyond" : "none";
  }

  /** A shard cannot know what the others find, so it searches its share of every number of blocks up to the bound. */
  private async optimise(
    problem: DesignProblem,
    { direction, withBlocks }: Extremum,
    bestSoFar: BestSoFar,
    shard: Shard | undefined,
  ): Promise<void> {
    const { pool, query } = this;
    await this.alone(optimiseBlocks(query.run, problem, query, bestSoFar, FULL_MODEL.workBeforeDividing));
    if (isFree(query.run, query) && !bestSoFar.isOptimal && !pool.stoppedBy)
      await this.improve(problem, withBlocks(bestSoFar.target), bestSoFar, shard);
    for (
      let { target } = bestSoFar;
      !pool.stoppedBy && direction * target <= direction * bestSoFar.bound;
      target += direction
    ) {
      const harder = withBlocks(target);
      if (modelSizeError(harder)) return;
      const outcome = await this.decide(harder, shard);
      if (outcome === "none") bestSoFar.bound = target - direction;
      if (typeof outcome === "object") bestSoFar.offer(outcome);
    }
  }

  /** Local search on every thread, each with groups and seeds of its own. It gives way to a proof sooner if that is small. */
  private async improve(
    { summary }: DesignProblem,
    harder: DesignProblem,
    bestSoFar: BestSoFar,
    { index, of }: Shard = { index: 1, of: 1 },
  ): Promise<void> {
    const { pool, query } = this;
    const beforeProof = isSmall(harder.family.rules) ? IMPROVING.patienceBeforeProof : IMPROVING.patience;
    const improving = {
      constructions: query.constructions,
      goal: bestSoFar.bound,
      patience: modelSizeError(harder) ? patienceFor(query.run, harder) : beforeProof,
      start: bestSoFar.best && madeFrom(bestSoFar.best),
    };
    const spec = { kind: "improvement", summary, improving, shard: [index - 1, of] } as const;
    for await (const { items } of new Dispatch<Found>(pool, spec, {
      ...ALL_PARTS,
      parts: pool.threads,
    }).batches()) {
      for (const found of items) bestSoFar.offer(found);
      if (bestSoFar.isOptimal) return;
    }
  }

  private async optimiseWithGroup(
    problem: DesignProblem,
    bestSoFar: BestSoFar,
    shard: Shard | undefined,
  ): Promise<void> {
    const stage = this.progress.stage("find", undefined);
    for await (const { items } of this.batchesOf<Found>(problem, stage, shard)) {
      for (const found of items) bestSoFar.offer(found);
      if (items.length > 0 && bestSoFar.isOptimal) return;
    }
  }

  private async alone(task: Task<void>): Promise<void> {
    const stoppedBy = await finishAsync(limited(this.query.run, task, this.pool.valueAndBound));
    this.pool.stoppedBy ??= stoppedBy;
  }

  /** Runs what is left of a stage. A part goes into the record only after its last batch has been taken. */
  private async *batchesOf<Item>(
    { summary }: DesignProblem,
    stage: DesignStage,
    shard: Shard | undefined,
    resume?: () => void,
  ): AsyncGenerator<Batch<Item>, void, void> {
    const { pool, progress } = this;
    if (isSettled(stage, shard)) {
      stage.isComplete = true;
      resume?.();
      return;
    }
    let isSplitKnown = false;
    const choose = (split: Split): number[] => {
      isSplitKnown = true;
      progress.adopt(stage, split);
      resume?.();
      const done = new Set(stage.done);
      return shareOf(split, shard).filter((part) => !done.has(part));
    };
    const spec = {
      kind: "design",
      summary,
      method: stage.method,
      approach: { textbook: this.query.textbook, constructions: this.query.constructions },
      group: this.groupText,
    } as const;
    const dispatch = new Dispatch<Item>(pool, spec, {
      parts: shard || progress.keepsDesigns ? partsFor(shard) : undefined,
      races: shard === undefined,
      choose,
    });
    for await (const batch of dispatch.batches()) {
      yield batch;
      if (batch.hasFinishedPart) {
        stage.done.push(batch.part as number);
        stage.count += batch.count;
      }
      progress.noteProgress();
    }
    stage.isComplete = dispatch.isComplete;
    if (!dispatch.isComplete) return;
    pool.stoppedBy = undefined;
    // The race may have settled it, and a resumed run need not search the other parts either.
    if (stage.split && isSplitKnown) stage.done = shareOf(stage.split, shard);
  }
}
