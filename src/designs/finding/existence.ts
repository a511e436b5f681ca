import { indices } from "../../common/lists.js";
import { BYTES } from "../../common/meter.js";
import type { Run } from "../../search/run/run.js";
import type { Task } from "../../search/run/task.js";
import { Planner } from "../constructions/planner.js";
import { type DesignProblem, MAX_MADE_BLOCKS, modelSizeError, type Rules } from "../definition/design.js";
import { type Found, foundFrom, type Made } from "../definition/found.js";
import { isExtremal } from "../definition/rules.js";
import { nextSubset } from "../definition/subsets.js";
import { improve } from "../improving/improve.js";
import { orbitSizeError } from "../orbits/kramer-mesner.js";
import { inTurns, type Turn, turn } from "../solving/turns.js";
import { IMPROVING } from "../tuning.js";
import { delayOfFullModel, searchInFull, shareOfFullModel } from "./full-model.js";

/** "none" is a proof. "beyond" means that nothing else worked and the design is too large for the full search. */
export type Existence = Found | "none" | "beyond";

/** What the user allows. */
export interface Approach {
  readonly textbook: boolean;
  readonly constructions: boolean;
}

/** Whether the choice of method is ours. Otherwise only the full model is searched. */
export function isFree(run: Run, { textbook }: Approach): boolean {
  return !textbook && run.settings.consistency === "auto";
}

/** How long a search that proves nothing goes on in vain. It need not give up if something else ends the run. */
export function patienceFor(run: Run, problem: DesignProblem): number {
  return run.settings.timeLimitMs === Infinity && modelSizeError(problem) ? IMPROVING.patience : Infinity;
}

/** Constructions come first. Then the full search shares the work with those that can find a design but prove nothing. */
export function* findAny(run: Run, problem: DesignProblem, approach: Approach): Task<Existence> {
  const { title, family } = problem;
  const { rules } = family;
  if (!isFree(run, approach))
    return yield* searchInFull(run, problem, approach.textbook ? "textbook" : "one");
  const made = isExtremal(rules)
    ? undefined
    : yield* new Planner(run, rules, approach.constructions).construct();
  if (made) return noted(run, made, rules);
  const sizeError = modelSizeError(problem);
  const turns: Turn<Existence>[] = [
    turn(1, 0, function* (part) {
      const found = yield* isExtremal(rules)
        ? reachSize(part, problem, approach)
        : new Planner(part, rules, approach.constructions).search();
      return found && noted(run, found, rules);
    }),
  ];
  if (!sizeError)
    turns.push({
      ...turn(shareOfFullModel(rules), delayOfFullModel(rules), (part) => searchInFull(part, problem, "one")),
      isComplete: true,
    });
  const outcome = yield* inTurns(run, turns);
  if (outcome === undefined && sizeError && orbitSizeError(title, rules)) throw sizeError;
  return outcome ?? "beyond";
}

/** Also names the engine, for the statistics. */
export function noted(run: Run, made: Made, rules: Rules): Found {
  run.noteEngine(made.construction ? "construction" : isExtremal(rules) ? "local search" : "exact cover");
  return foundFrom(made, rules);
}

/** A code may lose words, and a covering gain blocks. */
function* reachSize(run: Run, problem: DesignProblem, { constructions }: Approach): Task<Made | undefined> {
  const { rules } = problem.family;
  const { v, k, least, blockCount: goal = 0 } = rules;
  if (goal > MAX_MADE_BLOCKS) return undefined;
  const known: { best?: Made } = {};
  yield* improve(run, { rules, constructions, goal, patience: patienceFor(run, problem) }, (made) => {
    known.best = made;
  });
  const { best } = known;
  if (best === undefined || best.blocks.length === goal) return best;
  if (best.blocks.length > goal !== (least === 0)) return undefined;
  const blocks = best.blocks.slice(0, goal);
  const used = new Set(blocks.map(String));
  for (const block = indices(k); blocks.length < goal; nextSubset(block, v)) {
    run.meter.reserve(BYTES.object + 8 * k);
    if (!used.has(String(block))) blocks.push([...block]);
  }
  return { blocks, construction: best.construction };
}
