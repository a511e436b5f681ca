import { checkType } from "../../common/checks.js";
import { QuickRandom } from "../../common/random.js";
import { checkSettings, LIMIT_OPTIONS } from "../../search/questions/options.js";
import { Run } from "../../search/run/run.js";
import type { ValueAndBound } from "../../search/run/statistics.js";
import { finish, finishAsync, limited, PROGRESS_INTERVAL_MS, type Task } from "../../search/run/task.js";
import { listed, quantity } from "../definition/wording.js";
import { type Layout, layoutsOf } from "./request/layouts.js";
import { checkRequest } from "./request/request.js";
import type { Person, RotateOptions, RotateResult } from "./request/types.js";
import { PairsBefore } from "./search/bounds.js";
import { type Clash, findClash } from "./search/clashes.js";
import { fewestRepeats, fewestRounds, leastRounds, type Schedule } from "./search/plans.js";
import { fitted } from "./search/starts.js";
import { judge } from "./verdict.js";

const OPTIONS = ["size", "sizes", "rounds", "rules", "earlier", "onSchedule", "seed", ...LIMIT_OPTIONS];

/**
 * Puts people into groups, round after round, so that the same two meet as seldom as possible. It ends by itself after a
 * few seconds; with a `timeLimitMs`, it goes on until then unless it proves its schedule best, or finds none in which
 * everybody meets as asked.
 */
export function rotate(people: number | Iterable<Person>, options: RotateOptions): RotateResult {
  return finish(rotating(people, options, "rotate"));
}

/** As `rotate`, but lets the event loop run between steps, so that `signal` can stop it. */
export async function rotateAsync(
  people: number | Iterable<Person>,
  options: RotateOptions,
): Promise<RotateResult> {
  return finishAsync(rotating(people, options, "rotateAsync"));
}

function* rotating(
  people: number | Iterable<Person>,
  options: RotateOptions,
  caller: string,
): Task<RotateResult> {
  const run = new Run(checkSettings(options, OPTIONS, [], caller));
  const { onSchedule } = options;
  if (onSchedule !== undefined) checkType(onSchedule, "function", `${caller}: onSchedule`);
  const request = checkRequest(people, options, caller);
  const { names, notes, rounds } = request;
  const before = new PairsBefore(request);
  const least = rounds === "all-meet" ? leastRounds(request, before) : undefined;
  const layouts = layoutsOf(request, least ?? (rounds as number));
  const random = new QuickRandom(run.seed);
  run.noteEngine("annealing");

  let best: Schedule = { seats: fitted(request, layouts, [], random), layouts };
  let clash: Clash | undefined;
  let shown: { readonly schedule: Schedule; readonly figures: ValueAndBound } | undefined;
  const resultNow = (): RotateResult & ValueAndBound => ({
    ...judge(best, request, before, least),
    names,
    notes,
    stats: run.statistics(),
  });
  const onBetter = (schedule: Schedule): void => {
    best = schedule;
  };
  function* search(): Task<void> {
    clash = yield* findClash(request, layouts, run.meter);
    if (clash) return;
    const job = { run, request, before, random, onBetter };
    let nextShow = performance.now() + PROGRESS_INTERVAL_MS / 2;
    for (const _ of least === undefined ? fewestRepeats(job, layouts) : fewestRounds(job, least)) {
      const now = performance.now();
      if ((onSchedule || run.settings.onProgress) && shown?.schedule !== best && now >= nextShow) {
        const result = resultNow();
        shown = { schedule: best, figures: { objective: result.objective, bound: result.bound } };
        onSchedule?.(result);
        nextShow = now + Math.max(PROGRESS_INTERVAL_MS, 10 * (performance.now() - now));
      }
      yield;
    }
  }
  const stoppedBy = yield* limited(run, search(), () => shown?.figures ?? {});
  if (clash)
    return {
      status: "unsatisfiable",
      reason: clashText(clash, layouts, names.length),
      names,
      notes,
      stats: run.statistics(),
    };
  return { ...resultNow(), stoppedBy };
}

function clashText({ rules, round }: Clash, layouts: readonly Layout[], people: number): string {
  const texts = listed(rules.map(({ text }) => `"${text}"`));
  const groupsOf = (some: readonly Layout[]): string => {
    const most = (measure: (sizes: readonly number[]) => number): number =>
      Math.max(...some.map(({ sizes }) => measure(sizes)));
    return `${quantity(
      most(({ length }) => length),
      "group",
    )} of up to ${most((sizes) => Math.max(0, ...sizes))}`;
  };
  const absent = round < 0 ? 0 : people - layouts[round].present.length;
  const frame =
    absent > 0
      ? `round ${round + 1}, which has ${groupsOf([layouts[round]])} with ${absent} absent`
      : `${quantity(layouts.length, "round")} of ${groupsOf(layouts)}`;
  return `${rules.length === 1 ? `the rule ${texts} cannot hold` : `the rules ${texts} clash`} in ${frame}`;
}
