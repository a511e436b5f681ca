import type { Problem, Value } from "../model/terms.js";
import type { Goal } from "./goal.js";
import { newSolver } from "./planner.js";
import type { Run } from "./run.js";
import type { Solver } from "./search.js";
import type { Task } from "./task.js";

/** Yields the search each time it stands at a solution. */
export function* enumerate(run: Run, goal: Goal): Task<void, Solver> {
  yield* turnsOf(run, yield* newSolver(run, goal));
}

export function* turnsOf(run: Run, search: Solver): Task<void, Solver> {
  for (;;) {
    const turn = search.resume(run.turn);
    if (turn !== "paused") run.noteEngine(search.name);
    if (turn === "exhausted") return;
    if (turn === "solution") run.counters.solutions++;
    yield turn === "solution" ? search : undefined;
  }
}

/** One solution, whatever the objective, from a search whose memory is handed back afterwards. */
export function* findAny(
  run: Run,
  { variables, constraints }: Problem,
  varied: boolean = false,
): Task<Value[] | undefined> {
  const part = run.part();
  try {
    for (const search of enumerate(part, {
      problem: { variables, constraints },
      exhaustive: false,
      varied,
    })) {
      if (search) return search.solution();
      yield;
    }
    return undefined;
  } finally {
    part.close();
  }
}
