import type { Limit } from "../../../common/meter.js";
import type { LimitOptions } from "../../../search/questions/options.js";
import type { Statistics } from "../../../search/run/statistics.js";
import type { Block } from "../../definition/design.js";

/** A name, or a name with the columns that rules can spread or balance. */
export type Person =
  string | { readonly name: string; readonly columns?: Readonly<Record<string, string | number>> };

/** A name, or a place in the list of people, from 1. */
export type PersonKey = string | number;

/** It is firm, unless it is a `wish`. Each time a wish is broken counts as `weight` repeats, by default 2. */
export type RotationRule = { readonly wish?: boolean; readonly weight?: number } & (
  | { readonly kind: "apart" | "together" | "hosts"; readonly people: Iterable<PersonKey> }
  | { readonly kind: "absent"; readonly people: Iterable<PersonKey>; readonly rounds: Iterable<number> }
  | { readonly kind: "new-tables" }
  | { readonly kind: "spread"; readonly column: string }
  | { readonly kind: "balance"; readonly column: string; readonly within?: number }
);

export interface EarlierRounds {
  /** People who are not in the list have left, and are ignored. */
  readonly rounds: Iterable<Iterable<Iterable<PersonKey>>>;
  /** For each round, those who sat out. */
  readonly sitOut?: Iterable<Iterable<PersonKey>>;
}

export interface BalanceOptions extends LimitOptions {
  /** The same seed gives the same answer, unless a limit ends the search. Default: 0. */
  readonly seed?: number;
}

export interface RotateOptions extends LimitOptions {
  /** The most in a group. There are as few groups as that allows, or one for each host, and their sizes differ by at most one. */
  readonly size?: number;
  /** In place of `size`: that of each group. Those left over sit out, equally often. */
  readonly sizes?: Iterable<number>;
  /** `all-meet` asks for as few as can be found in which everybody meets. */
  readonly rounds: number | "all-meet";
  readonly rules?: Iterable<RotationRule>;
  /** The `design` of an earlier result will do. */
  readonly earlier?: EarlierRounds;
  /** The same seed gives the same schedule, unless a limit ends the search. Default: 0. */
  readonly seed?: number;
  /** Called with better schedules, about five times a second at most. */
  readonly onSchedule?: (result: RotateResult) => void;
}

/** People count from 1. A group's place in its round is its table. */
export interface Rotation {
  readonly rounds: readonly (readonly Block[])[];
  /** For each round. */
  readonly sitOut: readonly Block[];
  readonly absent: readonly Block[];
}

/** How evenly the pairs meet. */
export interface Evenness {
  /** The repeats: the sum over pairs of C(meetings, 2). */
  readonly objective: number;
  /** None that keeps the firm rules has fewer. */
  readonly bound: number;
  /** At i: how many pairs meet i times. */
  readonly meetings: readonly number[];
  /** The perfect design that the search started from, if that gave the answer. */
  readonly construction?: string;
}

export interface BrokenRule {
  /** In words. */
  readonly name: string;
  readonly firm: boolean;
  /** Those in which it is broken, from 1. */
  readonly rounds: readonly number[];
}

interface RotateEnding {
  /** Two people of one name are told apart by "(1)" and "(2)". */
  readonly names: readonly string[];
  /** Which firm rules clash, or why the schedule falls short. */
  readonly reason?: string;
  /** What was assumed. */
  readonly notes: readonly string[];
  readonly stoppedBy?: Limit;
  readonly stats: Statistics;
}

/** With `unknown` the schedule is the nearest found: it breaks a firm rule, or not everybody meets as was asked. */
export type RotateResult = RotateEnding &
  (
    | (Evenness & {
        readonly status: "optimal" | "satisfiable" | "unknown";
        readonly design: Rotation;
        readonly broken: readonly BrokenRule[];
        /** With `all-meet`: no schedule has fewer rounds. */
        readonly leastRounds?: number;
      })
    | { readonly status: "unsatisfiable" }
  );

export interface BalanceResult extends Evenness {
  readonly status: "optimal" | "satisfiable";
  readonly design: { readonly blocks: readonly Block[] };
  readonly stoppedBy?: Limit;
  readonly stats: Statistics;
}
