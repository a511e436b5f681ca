// The members for one solution or the best: local search, large neighbourhood search and the relaxation.

import type { Value } from "../../model/terms/terms.js";
import { Annealing } from "../local/annealing.js";
import { type LocalModel, localModelOf } from "../local/graph/local-model.js";
import { LocalSearch, startWalk } from "../local/local-search.js";
import { Repair } from "../local/repair.js";
import type { Heuristic, Walk } from "../local/state/walk.js";
import { NeighbourhoodSearch } from "../neighbourhoods/neighbourhood-search.js";
import type { Presolved } from "../presolve/presolve.js";
import { keepsChainsApart } from "../presolve/symmetry.js";
import { decompose } from "../relaxation/decomposition.js";
import { RelaxationSearch } from "../relaxation/relaxation-search.js";
import type { Run } from "../run/run.js";
import type { Search } from "../run/search.js";
import { atOnce, once, type Task } from "../run/task.js";
import {
  CONSTRAINTS_PER_TURN_OF_DELAY,
  LARGE,
  LOCAL_SEARCH_DELAY,
  MAX_SIDE_BYTES,
  SHARES,
} from "../tuning.js";
import { delayFor, plainGoalOf, plainGroupOf } from "./members.js";
import type { PortfolioMember } from "./portfolio.js";

export function heuristicMembers(run: Run, presolved: Presolved, bulk: number): PortfolioMember[] {
  const { goal, symmetry } = presolved;
  const { problem, cost } = goal;
  if (symmetry === undefined) return [];
  const local = run.part(cost === undefined ? MAX_SIDE_BYTES : Infinity);
  let model: LocalModel | undefined;
  const modelOf = once(() => localModelOf(problem, cost, local.meter));
  const accepts = (values: readonly Value[]): boolean => keepsChainsApart(symmetry, values);
  const walker = (
    name: string,
    weight: number,
    heuristicFor: (walk: Walk) => Heuristic,
  ): PortfolioMember => ({
    run: local,
    weight,
    delay:
      cost === undefined
        ? LOCAL_SEARCH_DELAY + problem.constraints.length / CONSTRAINTS_PER_TURN_OF_DELAY
        : 0,
    isComplete: false,
    isOnEveryThread: cost !== undefined,
    factGroup: "local",
    *start(incumbent: readonly Value[] | undefined): Task<Search | undefined> {
      model = yield* modelOf();
      const walk = model && (yield* startWalk(local, model, incumbent ?? goal.hint));
      return walk && new LocalSearch(local, walk, heuristicFor(walk), accepts, name);
    },
  });
  const repair = walker(
    "local search",
    cost === undefined ? SHARES.localSearch : SHARES.repair,
    (walk) => new Repair(walk),
  );
  if (cost === undefined) return [repair];

  const isLarge = bulk > LARGE.maxBulkForCopies;
  const isLate = (work: number): boolean => work >= LARGE.delayPerBulk * bulk;
  const [forNeighbourhoods, forRelaxation] = [run.part(), run.part()];
  const factGroup = plainGroupOf(presolved);
  const neighbourhoods = (): Search => {
    const decisions = problem.variables.filter(
      ({ index }) => index !== cost && !model?.dependents.has(index),
    );
    return new NeighbourhoodSearch(forNeighbourhoods, plainGoalOf(forNeighbourhoods, presolved), decisions);
  };
  function* relaxation(): Task<Search | undefined> {
    const parts = yield* decompose(problem, cost as number, forRelaxation.meter);
    return parts && new RelaxationSearch(forRelaxation, plainGoalOf(forRelaxation, presolved), parts);
  }
  return [
    ...(bulk > LARGE.maxBulkForRelaxation
      ? []
      : [
          {
            run: forRelaxation,
            weight: SHARES.relaxation,
            delay: 0,
            isComplete: false,
            factGroup,
            isUniversal: true,
            isReady: (work: number, hasSolution: boolean): boolean => hasSolution || isLate(work),
            start: relaxation,
          },
        ]),
    {
      run: forNeighbourhoods,
      factGroup,
      weight: SHARES.neighbourhoods,
      // The others make the first large gains more cheaply.
      delay: isLarge ? 0 : delayFor(SHARES.neighbourhoods),
      // On a large model it is the only learning search, and until there is a solution a plain one.
      isComplete: isLarge,
      isReady: (work: number, hasSolution: boolean): boolean => isLate(work) && (hasSolution || isLarge),
      isOnEveryThread: true,
      start: (): Task<Search> => atOnce(neighbourhoods),
    },
    walker("annealing", SHARES.annealing, (walk) => new Annealing(walk)),
    repair,
  ];
}
