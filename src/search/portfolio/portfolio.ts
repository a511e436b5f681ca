import { isOutOfMemory, LimitReached } from "../../common/meter.js";
import type { Value } from "../../model/terms/terms.js";
import type { Cube } from "../branching/choices.js";
import { type Goal, keyOf } from "../run/goal.js";
import type { Run } from "../run/run.js";
import type { Search, Solver, Turn } from "../run/search.js";
import { type Incumbent, SharedState, UNIVERSAL } from "../run/shared-state.js";
import type { Task } from "../run/task.js";
import { CREDIT, SHORTEST_TURN, SOLUTIONS_TO_SETTLE, START_UP_WAIT } from "../tuning.js";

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
  /** Whether its facts hold however symmetry is broken. */
  readonly isUniversal?: boolean;
  /** Whether its seed makes it worth running on each thread. */
  readonly isOnEveryThread?: boolean;
  /** Whether it may start, after this much work of the others. Default: at once. */
  isReady?(work: number, hasSolution: boolean): boolean;
  /** Called at its first turn, so a member that is never needed costs nothing. Undefined if it has nothing to offer. */
  start(incumbent: readonly Value[] | undefined): Task<Search | undefined>;
}

interface MemberState {
  readonly member: PortfolioMember;
  starting?: Task<Search | undefined>;
  search?: Search;
  /** Work divided by weight. The member with the least goes next. */
  clock: number;
  solutions: number;
  /** Its part in the latest improvements, from 0 to 1. */
  credit: number;
  /** By fact group: how many it has been given. */
  readonly factsGiven: Map<string, number>;
  incumbent?: Incumbent;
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
  /** All work so far, and that up to the last improvement. */
  private work = 0;
  private workAtImprovement = 0;
  private usualGain = 0;
  private hasLostMember = false;
  /** The solutions given out while several members were still enumerating. */
  private readonly seen: Set<string> = new Set();

  constructor(
    private readonly goal: Goal,
    members: readonly PortfolioMember[],
    /** Turns a solution of the members' problem into one of the goal's. */
    private readonly restore: (values: Value[]) => Value[],
    private readonly shared: SharedState = new SharedState(),
    /** What checking an improvement costs. It counts against the finder, so that small steps do not crowd out search. */
    private readonly checkWork: number = 0,
  ) {
    const cost = goal.problem.variables[goal.cost ?? -1];
    if (cost?.op === "intVar") shared.narrowCost(cost.min, Infinity);
    this.states = members.map((member) => ({
      member,
      clock: member.run.turn * member.delay,
      solutions: 0,
      credit: 0,
      factsGiven: new Map(),
    }));
    const values = goal.hint as readonly Value[];
    if (goal.isHintSolution && goal.cost !== undefined)
      shared.offer({ values, cost: values[goal.cost] as number });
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
      this.hasLostMember = true;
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
    const { run, weight, isReady } = state.member;
    const before = run.work;
    if (
      !state.starting &&
      isReady?.(this.work, this.shared.incumbent !== undefined) === false &&
      this.states.some(({ member }) => !member.isReady)
    ) {
      state.clock += work / weight;
      return "paused";
    }
    const search = state.search ?? this.start(state, before + work);
    // A small share comes as short turns, so that one of them does not outlast an easy problem.
    const length = Math.min(1, Math.max(SHORTEST_TURN, weight * (search?.promise ?? 1)));
    const isFirstToStart =
      search?.isStarting && this.states.every((other) => other === state || !other.starting);
    const turn = search ? this.exchange(state, search, Math.ceil(work * length)) : "paused";
    const isRepeat = turn === "solution" && this.goal.exhaustive && this.isRepeat(state);
    const spent = run.work - before + (turn === "solution" ? this.checkWork : 0) + 1;
    this.work += spent;
    // Credit fades once the search has gone on for as long again without an improvement.
    const bonus = CREDIT.bonus * state.credit * Math.min(1, (this.workAtImprovement / this.work) ** 2 * 2);
    state.clock += spent / (weight * (search?.promise ?? 1) * (1 + bonus));
    // The others would take as long to start, so they wait until this one has searched for as long again.
    if (isFirstToStart && this.goal.cost === undefined)
      for (const other of this.states) if (other !== state) other.clock += START_UP_WAIT * spent;
    return isRepeat ? "paused" : turn;
  }

  /** Undefined if it needs another turn to start, or drops out. */
  private start(state: MemberState, until: number): Search | undefined {
    const { member } = state;
    state.starting ??= member.start(this.shared.incumbent?.values);
    for (let step = state.starting.next(); ; step = state.starting.next()) {
      if (step.done && step.value === undefined) {
        this.keepOnly(this.states.filter((other) => other !== state));
        // It may have been the one that was to go on for a member that ran out of memory.
        if (this.hasLostMember && !this.states.some((other) => other.member.isComplete))
          throw new LimitReached("memory");
      }
      if (step.done) state.search = step.value;
      if (step.done || member.run.work > until) return state.search;
    }
  }

  /** Tells a search what the others have found, lets it work, and takes in what it has found. */
  private exchange(state: MemberState, search: Search, work: number): Turn {
    const { shared, cube, goal } = this;
    const { factGroup, isUniversal } = state.member;
    if (cube && state.cube !== cube) search.confine?.(cube);
    state.cube = cube;
    for (const group of [factGroup, UNIVERSAL]) {
      const [facts, given] = [shared.factsOf(group), state.factsGiven.get(group) ?? 0];
      if (given < facts.length) search.adopt(facts.slice(given));
    }
    search.narrowCost(shared.lowerBound, shared.costLimit);
    if (shared.incumbent && shared.incumbent !== state.incumbent) search.follow?.(shared.incumbent.values);

    const turn = search.resume(work);
    this.name = search.name;
    const { lowerBound } = shared;
    shared.narrowCost(Math.min(search.lowerBound, shared.costLimit + 1), Infinity);
    shared.publish(isUniversal ? UNIVERSAL : factGroup, search.newFacts());
    for (const group of [factGroup, UNIVERSAL]) state.factsGiven.set(group, shared.factsOf(group).length);
    if (turn === "solution") this.found = search.solution();
    if (goal.cost !== undefined && turn === "solution") {
      const cost = this.found[goal.cost] as number;
      const gain = (shared.incumbent?.cost ?? cost) - cost;
      shared.offer({ values: this.found, cost });
      this.reviseWaits(state.clock);

      // Costs fall fast at first, so a gain is measured against those just before it.
      this.usualGain = this.usualGain === 0 ? gain : Math.sqrt(this.usualGain * Math.max(gain, 1));
      if (gain > 0) this.reward(state, CREDIT.forSolution * Math.min(2, gain / this.usualGain));
    } else if (shared.lowerBound > lowerBound && shared.costLimit < Infinity) {
      const closed = (shared.lowerBound - lowerBound) / (shared.costLimit + 1 - lowerBound);
      this.reward(state, CREDIT.forSolution * Math.min(1, CREDIT.boundScale * closed));
    }
    state.incumbent = shared.incumbent;
    return turn;
  }

  /** A better solution can make a search promising that was set far back. */
  private reviseWaits(now: number): void {
    for (const state of this.states) {
      const before = state.search?.promise;
      if (before === undefined) continue;
      state.search?.narrowCost(this.shared.lowerBound, this.shared.costLimit);
      state.clock = now + ((state.clock - now) * before) / (state.search?.promise ?? before);
    }
  }

  private reward(winner: MemberState, amount: number): void {
    for (const state of this.states) state.credit += amount * (Number(state === winner) - state.credit);
    this.workAtImprovement += Math.min(1, amount / CREDIT.forSolution) * (this.work - this.workAtImprovement);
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
