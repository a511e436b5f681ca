import { isOutOfMemory, type Meter } from "../../common/meter.js";
import { bulkOf } from "../../model/terms/components.js";
import type { Problem } from "../../model/terms/terms.js";
import type { Circuit } from "../compiling/circuit.js";
import { BY_CIRCUIT, circuitOf, type Observer } from "../compiling/compiler.js";
import type { Run } from "../run/run.js";
import type { Task } from "../run/task.js";
import { COUNTING } from "../tuning.js";

/** One way to an answer. It may give up, with undefined. */
export interface Method<Answer> {
  start(part: Run): Task<Answer | undefined>;
  /** Of the work, after it has done this much. With 0 it drops out. Default: 1, for the first method alone. */
  share?(work: number): number;
  /** As a part of the memory limit. */
  readonly memoryShare?: number;
}

/** Gives the methods turns until one has the answer. The first starts alone. One with a `share` only drops out if memory runs short. */
export function* race<Answer>(run: Run, methods: readonly Method<Answer>[]): Task<Answer | undefined> {
  let states = methods.map((method, at) => {
    const part = run.part(run.meter.maxBytes * (method.memoryShare ?? Infinity));
    return { method, part, task: method.start(part), clock: at === 0 ? -run.turn : 0 };
  });
  let wasCrowdedOut = false;
  try {
    for (; states.length > 0; yield) {
      const state = states.reduce((next, other) => (other.clock < next.clock ? other : next));
      const { method, part } = state;
      const before = part.work;
      try {
        const step = state.task.next();
        if (step.value !== undefined) return step.value;
        state.clock += step.done ? Infinity : (part.work - before + 1) / (method.share?.(part.work) ?? 1);
      } catch (thrown) {
        if (!isOutOfMemory(thrown) || (!method.share && states.length === 1)) throw thrown;
        wasCrowdedOut ||= !method.share;
        state.clock = Infinity;
      }
      if (state.clock < Infinity) continue;
      part.close();
      states = states.filter((other) => other !== state);
    }
  } finally {
    for (const { part } of states) part.close();
  }
  return wasCrowdedOut ? yield* race(run, methods.slice(0, 1)) : undefined;
}

/** Compiles the problem, and reads the answer off the circuit. It gives up after `turns`, or a multiple if it shows promise. */
export function byCircuit<Answer>(
  run: Run,
  problem: Problem,
  shown: readonly number[] | undefined,
  turns: number,
  read: (circuit: Circuit, meter: Meter) => Task<Answer>,
): Method<Answer> {
  const observer: Observer = {};
  const { promising, early, late } = COUNTING.circuitShares;
  return {
    memoryShare: 1 / 2,
    share(work: number): number {
      if (work > run.turn * turns * (observer.isPromising ? promising : 1)) return 0;
      return observer.isPromising ? promising : work < COUNTING.earlyTurns * run.turn ? early : late;
    },
    *start({ meter }: Run): Task<Answer | undefined> {
      // One large constraint is translated without a pause, so a large problem waits for as long first.
      meter.spend(COUNTING.delayPerBulk * bulkOf(problem, meter));
      yield;
      const circuit = yield* circuitOf(problem, shown, meter, observer);
      const answer = circuit && (yield* read(circuit, meter));
      if (circuit) run.noteEngine(BY_CIRCUIT);
      return answer;
    },
  };
}
