import { isOutOfMemory } from "../../common/meter.js";
import type { Value } from "../../model/terms/terms.js";
import type { Cube } from "../branching/choices.js";
import { type Goal, keyOf } from "../run/goal.js";
import type { Run } from "../run/run.js";
import type { Search, Solver, Turn } from "../run/search.js";
import { SharedState } from "../run/shared-state.js";
import { SOLUTIONS_TO_SETTLE } from "../tuning.js";

/** A search to take part in a portfolio. */
export interface PortfolioMember {
  /** Where its work and memory are counted. Members that share diagrams share a run. */
  readonly run: Run;
  /** Its share of the work, against the others. */
  readonly weight: number;
  /** How many turns a member of weight 1 has before this one starts. */
  readonly delay: number;
  /** Whether it would finish by itself, given time. */
  readonly isComplete: boolean;
  /** Members with the same fact group may use one another's facts. */
  readonly factGroup: string;
  /** Called at its first turn, so a member that is never needed costs nothing. */
  start(): Search;
}

interface MemberState {
  readonly member: PortfolioMember;
  search?: Search;
  /** Work divided by weight. The member with the least goes next. */
  clock: number;
  solutions: number;
  /** How many of its fact group's facts it has been given. */
  factsGiven: number;
  cube?: Cube;
}

/**
 * Shares one thread between searches of the same problem, by work done and by progress. The first to
 * finish ends them all. Nothing depends on the clock, so a seed fixes the run.
 */
export class Portfolio implements Solver {
  name = "none";
  private states: MemberState[];
  private found: Value[] = [];
  private cube: Cube | undefined;
  /** The solutions given out while several members were still enumerating. */
  private readonly seen: Set<string> = new Set();

  constructor(
    private readonly goal: Goal,
    members: readonly PortfolioMember[],
    /** Turns a solution of the members' problem into one of the goal's. */
    private readonly restore: (values: Value[]) => Value[],
    private readonly shared: SharedState = new SharedState(),
  ) {
    this.states = members.map((member) => ({
      member,
      clock: member.run.turn * member.delay,
      solutions: 0,
      factsGiven: 0,
    }));
  }

  get lowerBound(): number {
    return this.shared.lowerBound;
  }

  resume(work: number): Turn {
    const state = this.states.reduce((next, other) => (other.clock < next.clock ? other : next));
    try {
      return this.giveTurn(state, work);
    } catch (thrown) {
      const others = this.states.filter(({ member }) => member.run !== state.member.run);
      const canGoOn = others.some(({ member }) => member.isComplete);
      if (!(isOutOfMemory(thrown) && canGoOn)) throw thrown;
      this.keepOnly(others);
      return "paused";
    }
  }

  solution(): Value[] {
    return this.restore(this.found);
  }

  narrowCost(min: number, max: number): void {
    this.shared.narrowCost(min, max);
  }

  confine(cube: Cube): void {
    this.cube = cube;
    this.seen.clear();
  }

  private giveTurn(state: MemberState, work: number): Turn {
    const { run, weight, factGroup } = state.member;
    const before = run.work;
    state.search ??= state.member.start();
    const { search } = state;
    const { shared, cube } = this;
    if (cube && state.cube !== cube) search.confine?.(cube);
    state.cube = cube;
    const facts = shared.factsOf(factGroup);
    if (state.factsGiven < facts.length) search.adopt(facts.slice(state.factsGiven));
    search.narrowCost(shared.lowerBound, shared.costLimit);

    const turn = search.resume(work);
    this.name = search.name;
    shared.narrowCost(Math.min(search.lowerBound, shared.costLimit + 1), Infinity);
    shared.publish(factGroup, search.newFacts());
    state.factsGiven = shared.factsOf(factGroup).length;
    if (turn === "solution") this.found = search.solution();
    const isRepeat = turn === "solution" && this.goal.exhaustive && this.isRepeat(state);
    state.clock += (run.work - before + 1) / (weight * search.promise);
    return isRepeat ? "paused" : turn;
  }

  private isRepeat(state: MemberState): boolean {
    if (this.states.length === 1 && this.seen.size === 0) return false;
    const key = keyOf(this.goal, this.found);
    state.member.run.meter.spend(key.length >> 1);
    const repeat = this.seen.has(key);
    // A search does not repeat itself, so one that is left alone meets each key only once more.
    if (this.states.length === 1) this.seen.delete(key);
    else if (!repeat) {
      state.member.run.meter.hold(key.length);
      this.seen.add(key);
    }
    if (++state.solutions === SOLUTIONS_TO_SETTLE) this.keepOnly([state]);
    return repeat;
  }

  private keepOnly(states: MemberState[]): void {
    for (const { member } of this.states)
      if (!states.some((kept) => kept.member.run === member.run)) member.run.close();
    this.states = states;
  }
}
