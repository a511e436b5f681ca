import { bulkOf } from "../../model/terms/components.js";
import type { Strategy } from "../branching/labelling.js";
import type { Presolved } from "../presolve/presolve.js";
import type { Run } from "../run/run.js";
import { SharedState } from "../run/shared-state.js";
import { LARGE } from "../tuning.js";
import { heuristicMembers } from "./heuristic-members.js";
import { domainMembers, learningMembers } from "./members.js";
import { Portfolio, type PortfolioMember } from "./portfolio.js";

/** Chooses the members of `auto` for this thread. */
export function portfolioFor(run: Run, presolved: Presolved, strategies: readonly Strategy[]): Portfolio {
  const { goal, symmetry, restore } = presolved;
  const { shared = new SharedState(), testing } = run.settings;
  const bulk = goal.cost !== undefined && symmetry ? bulkOf(goal.problem, run.meter) : 0;
  const isLarge = bulk > LARGE.maxBulkForCopies;
  const learners = isLarge ? [] : learningMembers(run, presolved, strategies);
  const complete = isLarge ? [] : [...learners, ...domainMembers(run, presolved, strategies)];
  const isReady = (work: number, hasSolution: boolean): boolean =>
    work >=
    Math.max(
      LARGE.delayPerBulk * bulk,
      hasSolution ? Math.min(LARGE.maxDelayToProve, LARGE.delayToProvePerBulk * bulk) : 0,
    );
  const all = [
    ...complete.map((member) => (bulk > 0 ? { ...member, isReady } : member)),
    ...heuristicMembers(run, presolved, bulk),
  ];
  const dealt = new Set([
    ...shared.shareOf(all),
    all[goal.cost === undefined ? shared.index % learners.length : 0],
  ]);
  // Each thread has a seed of its own, so those that are on every thread all search differently.
  const own = all.filter((member) => member.isOnEveryThread || dealt.has(member));
  const chosen =
    testing.member === undefined ? own : [all.at(testing.member % complete.length) as PortfolioMember];
  return new Portfolio(goal, chosen, restore, shared, bulk);
}
