// Pools whose workers all work in this thread, which is far cheaper than starting workers.

import { countOn, improveOn, listOn } from "../../src/node/models.js";
import { type Channel, inThisThread } from "../../src/node/threads/channel.js";
import { ALL_PARTS } from "../../src/node/threads/dispatch.js";
import { WorkerPool } from "../../src/node/threads/pool.js";
import { plansOf } from "../../src/search/branching/branchers.js";
import { checkSolveQuery } from "../../src/search/questions/solve.js";
import { Run } from "../../src/search/run/run.js";

/** Copies every message, as a worker's port does. `parts` overrides how finely jobs are cut. */
export function copying(parts = ALL_PARTS.parts): Channel {
  const channel = inThisThread();
  return {
    ask: async ({ setup, ...request }) =>
      structuredClone(
        await channel.ask(structuredClone({ ...request, setup: setup && { ...setup, parts } })),
      ),
    close: channel.close,
  };
}

/** A channel whose worker does the work that it is asked for, and then, if `dies` says so, is lost with the reply. */
export function mortal(channel: Channel, dies: (reply) => boolean): Channel {
  return {
    ask: async (request) => {
      const reply = await channel.ask(request);
      if (dies(reply)) throw new Error("struck down");
      return reply;
    },
    close: channel.close,
  };
}

function prepare(
  model,
  want,
  { workers = 2, parts = undefined, connect = () => copying(parts), ...options },
) {
  const { problem, settings, shown } = checkSolveQuery(model, options, ["projectOn"], "test");
  const plans = options.branching && plansOf(options.branching, problem.variables, "branching");
  const spec = { kind: "model", want, problem, shown, plans } as const;
  return { pool: new WorkerPool(new Run(settings), workers, connect), spec };
}

async function drain(pool: WorkerPool, stream) {
  const found = [];
  try {
    for (let step = await stream.next(); ; step = await stream.next()) {
      if (step.done) return { ...step.value, found };
      found.push(step.value);
    }
  } finally {
    pool.close();
  }
}

/** The options are those of `solve`, with `workers`, and `parts` or `connect`. The result also has what was `found`. */
export function solveBy(model, options) {
  const { pool, spec } = prepare(model, "best", options);
  return drain(pool, improveOn(pool, spec, spec.problem));
}

export function listBy(model, options) {
  const { pool, spec } = prepare(model, "list", options);
  return drain(pool, listOn(pool, spec, spec.problem));
}

export function countBy(model, options) {
  const { pool, spec } = prepare(model, "count", options);
  return countOn(pool, spec.problem, spec.shown, spec.plans).finally(() => pool.close());
}
