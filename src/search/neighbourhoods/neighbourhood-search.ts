import { QuickRandom } from "../../common/random.js";
import { valueCount } from "../../model/terms/build.js";
import type { Element } from "../../model/terms/elements.js";
import type { Value, Variable } from "../../model/terms/terms.js";
import { LearningSearch } from "../learning/learning-search.js";
import type { Goal } from "../run/goal.js";
import type { Run } from "../run/run.js";
import type { Turn } from "../run/search.js";
import { NEIGHBOURHOODS } from "../tuning.js";
import { Neighbourhoods } from "./neighbourhoods.js";

/** One kind of neighbourhood, and how it has done. */
interface Arm {
  readonly kind: number;
  /** Whether integers with many values stay free. Once their order is fixed, times follow and may all have to shift. */
  readonly sparesWide: boolean;
  /** How much of the solution it sets free. */
  share: number;
  /** Both fade with each use. */
  improvements: number;
  work: number;
}

/**
 * Large neighbourhood search: keeps most of the best solution, and lets learning look for a better one in the rest.
 * A kind of neighbourhood grows when it is exhausted and shrinks when it is too hard, and is chosen by what it has
 * lately brought for its work.
 */
export class NeighbourhoodSearch extends LearningSearch {
  private readonly neighbourhoods: Neighbourhoods;
  private readonly arms: Arm[];
  private readonly random: QuickRandom;
  private best: readonly Value[] | undefined;
  private current: { readonly arm: Arm; readonly started: number; hasImproved: boolean } | undefined;
  private budget: number = NEIGHBOURHOODS.firstConflicts;
  private hasFixedNothing = false;

  constructor(
    run: Run,
    goal: Goal,
    private readonly decisions: readonly Variable[],
  ) {
    super(run, goal, [], "large neighbourhood search");
    this.random = new QuickRandom(run.seed);
    this.neighbourhoods = new Neighbourhoods(goal.problem, decisions, this.random, run.meter);
    const isMixed = decisions.some(isWide) && !decisions.every(isWide);
    this.arms = [...this.neighbourhoods.kinds.keys()].flatMap((kind) =>
      (isMixed ? [false, true] : [false]).map((sparesWide) => ({
        kind,
        sparesWide,
        share: NEIGHBOURHOODS.firstShare,
        improvements: 1,
        work: 1,
      })),
    );
  }

  override follow(solution: readonly Value[]): void {
    super.follow(solution);
    this.best = solution;
  }

  override resume(work: number): Turn {
    const { meter } = this.run;
    for (const until = meter.work + work; meter.work <= until; ) {
      if (this.current === undefined) {
        if (this.best === undefined) return this.noting(super.resume(work));
        const outcome = this.returnToRoot(until);
        if (outcome !== "stable") return outcome === "failed" ? "exhausted" : "paused";
        this.enterNeighbourhood(this.best);
      }
      const turn = this.noting(super.resume(until - meter.work));
      if (turn === "solution") return turn;
      if (turn === "exhausted" && this.hasFixedNothing) return turn;
      if (turn === "exhausted" || this.conflictsLeft <= 0) this.leaveNeighbourhood(turn === "exhausted");
    }
    return "paused";
  }

  private noting(turn: Turn): Turn {
    if (turn !== "solution") return turn;
    this.best = this.solution();
    if (this.current) this.current.hasImproved = true;
    return turn;
  }

  private enterNeighbourhood(solution: readonly Value[]): void {
    const { neighbourhoods, arms, random } = this;
    const rate = ({ improvements, work }: Arm): number => (improvements / work) * (0.5 + random.fraction());
    const rates = arms.map(rate);
    const arm =
      arms[
        random.fraction() < NEIGHBOURHOODS.exploration
          ? random.below(arms.length)
          : rates.indexOf(Math.max(...rates))
      ];
    this.current = { arm, started: this.run.meter.work, hasImproved: false };
    neighbourhoods.choose(arm.kind, arm.share, solution);
    this.enterScope(this.budget);
    const { firstSlots, isFree } = neighbourhoods;
    // What is known to hold in every better solution wins over the old one.
    for (const variable of this.decisions) {
      const { index } = variable;
      const value = solution[index];
      if (variable.op === "setVar") {
        for (let rank = 0, held = 0; rank < variable.universe.length; rank++) {
          const isHeld = (value as readonly Element[])[held] === variable.universe[rank];
          if (isHeld) held++;
          if (isFree[firstSlots[index] + rank] === 0) this.tryElement(index, rank, isHeld);
        }
      } else if (isFree[firstSlots[index]] === 0 && !(arm.sparesWide && isWide(variable))) {
        if (this.min(index) <= (value as number) && (value as number) <= this.max(index))
          this.tryRange(index, value as number, value as number);
      }
    }
    this.hasFixedNothing = this.network.store.trailSize === this.network.store.rootSize;
    this.run.meter.spend(isFree.length >> 1);
  }

  private leaveNeighbourhood(isExhausted: boolean): void {
    const { arm, started, hasImproved } = this.current as NonNullable<NeighbourhoodSearch["current"]>;
    this.current = undefined;
    this.leaveScope();
    arm.share = Math.min(
      1,
      isExhausted ? arm.share * NEIGHBOURHOODS.shareStep : arm.share / NEIGHBOURHOODS.shareStep,
    );
    arm.improvements = NEIGHBOURHOODS.fading * arm.improvements + (hasImproved ? 1 : 0.001);
    arm.work = NEIGHBOURHOODS.fading * arm.work + this.run.meter.work - started;
    this.budget = hasImproved
      ? Math.max(NEIGHBOURHOODS.firstConflicts, this.budget / NEIGHBOURHOODS.patienceFall)
      : this.budget * NEIGHBOURHOODS.patienceGrowth;
  }
}

export function isWide(variable: Variable): boolean {
  return variable.op === "intVar" && valueCount(variable) > NEIGHBOURHOODS.maxNarrowValues;
}
