// What the page and the solver's worker say to each other. Each job carries all that it needs, so the
// page can end the worker at any moment and start another.
import type {
  BrokenPreference,
  ComparisonRun,
  Consistency,
  Limit,
  Progress,
  SolveResult,
  Statistics,
} from "../../src/index.js";
import type { Level } from "../../src/search/run/settings.js";
import type { Step } from "../../src/search/tracing/stepper.js";

/** An error, with its place in the source as offsets if that is known. */
export interface Fault {
  readonly message: string;
  readonly span?: Span;
}

export interface Span {
  readonly from: number;
  readonly to: number;
}

/** One part of a solution. */
export type Figure = { readonly title: string } & (
  | {
      readonly kind: "grid";
      readonly elements: readonly string[];
      readonly rows: readonly { readonly name: string; readonly holds: readonly boolean[] }[];
    }
  | { readonly kind: "schedule"; readonly rounds: readonly (readonly (readonly string[])[])[] }
  | { readonly kind: "values"; readonly rows: readonly { readonly name: string; readonly text: string }[] }
);

export interface Answer {
  readonly figures: readonly Figure[];
  /** By priority. */
  readonly objectives: readonly number[];
  readonly broken: readonly BrokenPreference[];
  /** When it was found. */
  readonly timeMs: number;
}

export type Move = "stay" | "step" | "node" | "parting";

/** A moment of two searches that go in step. */
export interface Position {
  readonly levels: readonly [Level, Level];
  readonly frame: number;
}

export interface Cell {
  readonly label: string;
  readonly state: "in" | "out" | "undecided";
  readonly isChanged: boolean;
}

export interface DomainView {
  readonly variable: number;
  readonly name: string;
  readonly isSet: boolean;
  readonly count: bigint;
  /** Present if the last step changed the domain. */
  readonly countBefore: bigint | undefined;
  /** One for each element or value, or a summary if they are too many. */
  readonly cells: readonly Cell[] | string;
}

export interface SideView {
  readonly level: Level;
  readonly kind: Step["kind"];
  readonly node: number;
  readonly failures: number;
  readonly path: readonly string[];
  /** `constraint` is its position in the model, if it has one. */
  readonly cause: { readonly text: string; readonly constraint: number | undefined } | undefined;
  /** The decision that a branch tries first. */
  readonly decision: string | undefined;
  readonly isOver: boolean;
  readonly domains: readonly DomainView[];
  readonly variablesLeftOut: number;
}

export interface Frame {
  readonly frame: number;
  readonly sides: readonly SideView[];
  /** Present from the frame at which the searches part. */
  readonly partedAt: number | undefined;
  /** Why there is no next frame. */
  readonly end: "over" | "full" | undefined;
  readonly constraints: readonly string[];
}

export type Subject = { readonly side: number; readonly variable: number } | { readonly constraint: number };

/** Graphviz source with a caption, or only the reason why there is none. */
export interface Drawing {
  readonly dot?: string;
  readonly caption: string;
}

export interface Jobs {
  solve: {
    request: { readonly consistency: Consistency };
    news: { readonly stats: Progress } | { readonly answer: Answer };
    result: {
      readonly status: SolveResult["status"];
      readonly stoppedBy?: Limit;
      readonly stats: Progress;
    };
  };
  compare: {
    request: { readonly timeLimitMs: number; readonly all: boolean };
    news: { readonly level: Level; readonly stats?: Statistics } | { readonly run: ComparisonRun };
    result: null;
  };
  step: { request: Position & { readonly move: Move }; news: { readonly node: number }; result: Frame };
  draw: { request: Position & { readonly subject: Subject }; news: never; result: Drawing };
}

export type Kind = keyof Jobs;

export interface Job<K extends Kind = Kind> {
  readonly kind: K;
  readonly source: string;
  readonly request: Jobs[K]["request"];
}

export type Reply<K extends Kind = Kind> =
  { readonly news: Jobs[K]["news"] } | { readonly result: Jobs[K]["result"] } | { readonly fault: Fault };
