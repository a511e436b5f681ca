// Crews whose hands all work in this thread, which is far cheaper than starting workers.
import { type Channel, inThisThread } from "../../src/node/channel.js";
import { Crew } from "../../src/node/crew.js";
import { ALL_PARTS } from "../../src/node/dispatch.js";
import { countOn, improveOn, listOn } from "../../src/node/models.js";
import { plansOf } from "../../src/search/branchers.js";
import { SEARCH_OPTIONS } from "../../src/search/options.js";
import { checkQuery } from "../../src/search/query.js";
import { Run } from "../../src/search/run.js";

/** Copies every message, as a worker's port does. `parts` overrides how finely jobs are cut. */
export function copying(parts = ALL_PARTS.parts): Channel {
  const channel = inThisThread();
  return {
    ask: async ({ briefing, ...request }) =>
      structuredClone(
        await channel.ask(structuredClone({ ...request, briefing: briefing && { ...briefing, parts } })),
      ),
    close: channel.close,
  };
}

/** A channel whose hand does the work that it is asked for, and then, if `dies` says so, is lost with the reply. */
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

function prepare(model, want, { hands = 2, parts = undefined, hire = () => copying(parts), ...options }) {
  const { problem, settings, shown } = checkQuery(model, options, [...SEARCH_OPTIONS, "projectOn"], "test");
  const plans = options.branching && plansOf(options.branching, problem.variables, "branching");
  const order = { kind: "model", want, problem, shown, plans } as const;
  return { crew: new Crew(new Run(settings), hands, hire), order };
}

async function drain(crew: Crew, stream) {
  const found = [];
  try {
    for (let step = await stream.next(); ; step = await stream.next()) {
      if (step.done) return { ...step.value, found };
      found.push(step.value);
    }
  } finally {
    crew.close();
  }
}

/** The options are those of `solve`, with `hands`, and `parts` or `hire`. The result also has what was `found`. */
export function solveBy(model, options) {
  const { crew, order } = prepare(model, "best", options);
  return drain(crew, improveOn(crew, order, order.problem));
}

export function listBy(model, options) {
  const { crew, order } = prepare(model, "list", options);
  return drain(crew, listOn(crew, order, order.problem));
}

export function countBy(model, options) {
  const { crew, order } = prepare(model, "count", options);
  return countOn(crew, order.problem, order.shown, order.plans).finally(() => crew.close());
}
