import { total } from "../../common/lists.js";
import { bulkOf, decisionCount } from "../../model/terms/components.js";
import type { Problem } from "../../model/terms/terms.js";
import type { Strategy } from "../branching/labelling.js";
import { isWide } from "../neighbourhoods/neighbourhood-search.js";
import type { Presolved } from "../presolve/presolve.js";
import type { Run } from "../run/run.js";
import { SharedState } from "../run/shared-state.js";
import { HEAD_START_WHEN_OPTIMISING, LARGE } from "../tuning.js";
import { heuristicMembers } from "./heuristic-members.js";
import { coverMembers, domainMembers, isPath, learningMembers } from "./members.js";
import { Portfolio, type PortfolioMember } from "./portfolio.js";

/** Chooses the members of `auto` for this thread. */
export function portfolioFor(run: Run, presolved: Presolved, strategies: readonly Strategy[]): Portfolio {
  const { goal, symmetry, restore } = presolved;
  const { shared = new SharedState(), testing } = run.settings;
  const bulk = goal.cost !== undefined && symmetry ? bulkOf(goal.problem, run.meter) : 0;
  const isLarge = bulk > LARGE.maxBulkForCopies;
  const learners = isLarge ? [] : learningMembers(run, presolved, strategies);
  const complete = isLarge
    ? []
    : [...learners, ...coverMembers(run, presolved), ...domainMembers(run, presolved, strategies)];
  const heuristics = heuristicMembers(run, presolved, bulk);
  const delayToProve = Math.min(LARGE.maxDelayToProve, LARGE.delayToProvePerBulk * bulk);
  const isReady = (work: number, hasSolution: boolean): boolean =>
    work >= (hasSolution ? Math.max(delayToProve, LARGE.delayPerBulk * bulk) : LARGE.delayPerBulk * bulk);
  const learnsFirst = bulk > 0 && !isLarge && suitsLearning(goal.problem);
  const all = [
    ...complete.map((member) => (bulk > 0 && !learnsFirst ? { ...member, isReady } : member)),
    ...heuristics.map((member) => (learnsFirst ? { ...member, delay: HEAD_START_WHEN_OPTIMISING } : member)),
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

/** On paths, and where most variables are times or amounts, learning finds the first good solutions too. */
function suitsLearning({ variables, constraints }: Problem): boolean {
  return (
    constraints.some(isPath) || 4 * variables.filter(isWide).length > total(variables.map(decisionCount))
  );
}
