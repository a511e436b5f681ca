import type { QuickRandom } from "../../../common/random.js";
import type { Run } from "../../../search/run/run.js";
import { type Task, within } from "../../../search/run/task.js";
import { Planner } from "../../constructions/planner.js";
import { ROTATING } from "../../tuning.js";
import type { Layout } from "../request/layouts.js";
import type { Request } from "../request/request.js";
import { Annealer, type Scored } from "./annealing.js";
import type { CoolingPlan } from "./cooling.js";
import { CyclicAnnealer, periodsFor } from "./cyclic.js";
import { type Objective, Seating, type Seats } from "./seating.js";
import { constructedStarts, fitted, perfectRules, type Start, startFrom } from "./starts.js";

/** One way to come by schedules, with the cost of its best. */
interface Method {
  cost: number;
  run(work: number): Task<number>;
}

/** The search for the best schedule with a given number of rounds. */
export class RotationSearch {
  best: Scored | undefined;
  private readonly seating: Seating;
  private readonly annealer: Annealer;
  private readonly methods: Method[];

  constructor(
    private readonly run: Run,
    private readonly request: Request,
    private readonly layouts: readonly Layout[],
    private readonly objective: Objective,
    /** No schedule costs less. */
    private readonly goal: number,
    private readonly random: QuickRandom,
    private readonly onBetter: (best: Scored) => void,
  ) {
    const { length: n } = request.names;
    const [{ sizes }] = layouts;
    this.seating = new Seating(request, layouts, objective, run.meter);
    this.annealer = new Annealer(this.seating, random);
    const isCyclic = n <= ROTATING.maxPeopleForCyclic && request.earlier.length === 0;
    const periods = isCyclic ? periodsFor(n, layouts.length, sizes.length) : [];
    this.methods = [
      { cost: Infinity, run: (work: number): Task<number> => this.fromRandom(work) },
      ...periods.map((period) => ({
        cost: Infinity,
        run: (work: number): Task<number> => this.fromCyclic(period, work),
      })),
    ];
  }

  get isOptimal(): boolean {
    return this.best !== undefined && this.best.cost <= this.goal;
  }

  /** The constructions, and a short annealing. */
  *begin(work: number): Task<void> {
    const { request, layouts, random, run } = this;
    for (const start of yield* constructedStarts(request, layouts, random, run)) {
      const cost = yield* this.fromDesign(start, work / 2);
      this.methods.push({ cost, run: (more: number): Task<number> => this.fromDesign(start, more) });
    }
    if (!this.isOptimal) yield* this.attempt(this.methods[0], work);
  }

  /** Every method gets a try, and then the best third goes on with more work, until one is left. */
  *deepen(work: number): Task<void> {
    const { run } = this;
    const until = run.work + work;
    if (!this.isOptimal) yield* this.searchPerfect(ROTATING.perfectShare * work);
    for (let open = this.methods; open.length > 0 && !this.isOptimal; ) {
      const passes = Math.ceil(Math.log(open.length) / Math.log(3)) + 1;
      const share = ((until - run.work) * (passes === 1 ? 0.95 : 0.5 / passes)) / open.length;
      for (const method of open) if (!this.isOptimal) yield* this.attempt(method, share);
      open =
        open.length === 1
          ? []
          : open.toSorted((a, b) => a.cost - b.cost).slice(0, Math.ceil(open.length / 3));
    }
    if (this.best && !this.isOptimal) yield* this.polish(this.best, until - run.work);
  }

  /** Keeps most of the schedule. */
  *polish({ seats, construction }: Start, work: number): Task<number> {
    return (yield* this.anneal(seats, { ...ROTATING.polishing, work }, false, construction)).cost;
  }

  private *attempt(method: Method, work: number): Task<void> {
    this.run.countNode();
    method.cost = Math.min(method.cost, yield* method.run(work));
  }

  /** A small schedule settles early, so it gets several runs. */
  private *inRuns(work: number, seats: number, once: (work: number) => Task<number>): Task<number> {
    const runs = Math.ceil(work / (ROTATING.workPerSquaredSeat * seats ** 2));
    let cost = Infinity;
    for (let done = 0; done < runs && !this.isOptimal; done++)
      cost = Math.min(cost, yield* once(work / runs));
    return cost;
  }

  private fromRandom(work: number): Task<number> {
    const { request, layouts, random } = this;
    const once = (each: number): Task<number> =>
      this.costAfter(fitted(request, layouts, [], random), { ...ROTATING.cooling, work: each });
    return this.inRuns(work, this.seating.seats.length, once);
  }

  private *fromCyclic(period: number, work: number): Task<number> {
    const { request, layouts, random, objective, goal } = this;
    const part = this.run.part();
    const search = new CyclicAnnealer(
      this.seating.n,
      layouts[0].sizes,
      layouts.length,
      period,
      objective.marginal,
      random,
      part.meter,
    );
    const isWhole = layouts.length % period === 0 && !this.seating.hasRules;
    const once = function* (this: RotationSearch, each: number): Task<number> {
      const share = isWhole ? ROTATING.cyclicShares.whole : ROTATING.cyclicShares.otherwise;
      const rounds = yield* search.anneal(
        { ...ROTATING.cooling, work: share * each },
        layouts.length % period === 0 ? goal : 0,
      );
      return yield* this.fromDesign({ seats: fitted(request, layouts, rounds, random) }, (1 - share) * each);
    };
    const cost = yield* this.inRuns(work, this.seating.seats.length / period, once.bind(this));
    part.close();
    return cost;
  }

  /** First it gives the design's places to the people whom the rules suit. */
  private *fromDesign(start: Start, work: number): Task<number> {
    const { run } = this;
    const until = run.work + work;
    const renaming = { ...ROTATING.polishing, work: work / 3 };
    const { seats } = this.seating.hasRules
      ? yield* this.anneal(start.seats, renaming, true, start.construction)
      : start;
    return yield* this.polish({ ...start, seats }, until - run.work);
  }

  /** Under groups, where a schedule without a repeat is not ruled out. */
  private *searchPerfect(work: number): Task<void> {
    const { request, layouts, random, run, seating } = this;
    const rules = perfectRules(request, layouts.length);
    if (
      rules.rounds !== layouts.length ||
      request.earlier.length > 0 ||
      seating.n > ROTATING.maxPeopleForPerfect
    )
      return;
    const part = run.part();
    const made = yield* within(part, work, new Planner(part, rules, true).search());
    part.close();
    if (typeof made === "object")
      yield* this.fromDesign(startFrom(made, rules, request, layouts, random), work / 4);
  }

  private *costAfter(seats: Seats, cooling: CoolingPlan): Task<number> {
    return (yield* this.anneal(seats, cooling, false, undefined)).cost;
  }

  private anneal(
    seats: Seats,
    cooling: CoolingPlan,
    keepsGroups: boolean,
    construction: string | undefined,
  ): Task<Scored> {
    return this.annealer.anneal(seats, cooling, this.goal, keepsGroups, (found) => {
      if (found.cost >= (this.best?.cost ?? Infinity)) return;
      this.best = { ...found, construction };
      this.onBetter(this.best);
    });
  }
}
