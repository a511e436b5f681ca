// The worker that runs the user's code and the solver. Jobs block it, and the page stops one by ending it.
import { compare, solve } from "../../../src/index.js";
import { LEVELS } from "../../../src/search/run/settings.js";
import type { Job, Jobs, Kind, Position, Reply } from "../protocol.js";
import { drawingOf } from "./drawing.js";
import { faultOf } from "./faults.js";
import { figuresOf } from "./figures.js";
import { frameOf } from "./frame.js";
import { Lockstep } from "./lockstep.js";
import { loadProgram } from "./program.js";

type Handlers = {
  [K in Kind]: (
    source: string,
    request: Jobs[K]["request"],
    tell: (news: Jobs[K]["news"]) => void,
  ) => Promise<Jobs[K]["result"]>;
};

/** A browser tab has less room than a process. */
const memoryLimitMb = 1024;

/** Kept between jobs. The searches are deterministic, so a new worker can replay them. */
let kept: { readonly key: string; readonly lockstep: Lockstep } | undefined;

async function lockstepAt(source: string, { levels, frame }: Position): Promise<Lockstep> {
  const key = `${levels} ${source}`;
  if (kept?.key !== key) {
    const { model, branching } = await loadProgram(source);
    kept = { key, lockstep: new Lockstep(model, { branching, memoryLimitMb: memoryLimitMb / 2 }, levels) };
  }
  kept.lockstep.reach(frame);
  return kept.lockstep;
}

const HANDLERS: Handlers = {
  async solve(source, { consistency }, tell): Promise<Jobs["solve"]["result"]> {
    const { model, branching, show } = await loadProgram(source);
    const started = performance.now();
    const result = solve(model, {
      consistency,
      branching,
      memoryLimitMb,
      onProgress: (stats): void => tell({ stats }),
      onSolution: (solution): void => {
        const { objectives, broken } = solution;
        tell({
          answer: {
            figures: figuresOf(show, solution),
            objectives,
            broken,
            timeMs: performance.now() - started,
          },
        });
      },
    });
    const { status, stoppedBy, stats } = result;
    return { status, stoppedBy, stats: { ...stats, bound: "bound" in result ? result.bound : undefined } };
  },

  async compare(source, request, tell): Promise<null> {
    const { model, branching } = await loadProgram(source);
    for (const level of LEVELS) {
      tell({ level });
      const { runs } = compare(model, {
        ...request,
        levels: [level],
        branching,
        memoryLimitMb,
        onProgress: (stats): void => tell({ level, stats }),
      });
      tell({ run: runs[0] });
    }
    return null;
  },

  async step(source, request, tell): Promise<Jobs["step"]["result"]> {
    const lockstep = await lockstepAt(source, request);
    return frameOf(
      lockstep,
      lockstep.move(request.frame, request.move, (node) => tell({ node })),
    );
  },

  async draw(source, request): Promise<Jobs["draw"]["result"]> {
    return drawingOf(await lockstepAt(source, request), request.frame, request.subject);
  },
};

async function perform<K extends Kind>({ kind, source, request }: Job<K>): Promise<void> {
  const reply = (message: Reply<K>): void => postMessage(message);
  try {
    reply({ result: await HANDLERS[kind](source, request, (news) => reply({ news })) });
  } catch (thrown) {
    kept = undefined;
    reply({ fault: faultOf(thrown, source) });
  }
}

addEventListener("message", ({ data }: MessageEvent<Job>) => perform(data));
