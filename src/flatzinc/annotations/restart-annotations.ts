import type { Meter } from "../../common/meter.js";
import { type Call, type Expr, isDeclared, isList } from "../reading/syntax.js";
import { flattened } from "./annotations.js";

/** How many failures a run of the search may have, by its number from 1. */
export type Cutoffs = (run: number) => number;

/** At each restart, each of the variables keeps its value in the last solution with this chance. */
export interface Fixing {
  readonly variables: readonly number[];
  readonly percent: number;
}

export interface RestartPolicy {
  readonly cutoffs: Cutoffs;
  readonly fixings: readonly Fixing[];
}

/** For `relax_and_reconstruct` with no restart annotation. */
const DEFAULT_LUBY_SCALE = 100;

/** Undefined if the search does not restart. The first restart annotation counts. */
export function restartPolicyOf(annotations: readonly Expr[], meter: Meter): RestartPolicy | undefined {
  const calls = flattened(annotations);
  const fixings = calls.flatMap((call) => fixingIn(call) ?? []);
  for (const { variables } of fixings) meter.spend(variables.length);
  const first = calls.find((call) => call.name === "restart_none" || cutoffsIn(call));
  if (first === undefined && fixings.length === 0) return undefined;
  const cutoffs = first ? cutoffsIn(first) : (run: number): number => DEFAULT_LUBY_SCALE * luby(run);
  return cutoffs && { cutoffs, fixings };
}

/** Undefined unless it is a well-formed annotation that asks for restarts. */
export function cutoffsIn({ name, args }: Call): Cutoffs | undefined {
  const scale = args.at(-1);
  if (typeof scale !== "number" || scale < 1) return undefined;
  if (name === "restart_geometric" && args.length === 2) {
    const [first] = args;
    const base = typeof first === "object" && "value" in first ? first.value : first;
    return typeof base === "number" && base >= 1
      ? (run: number): number => scale * base ** (run - 1)
      : undefined;
  }
  if (args.length !== 1) return undefined;
  if (name === "restart_constant") return (): number => scale;
  if (name === "restart_linear") return (run: number): number => scale * run;
  return name === "restart_luby" ? (run: number): number => scale * luby(run) : undefined;
}

/** Undefined unless it is a well-formed `relax_and_reconstruct`. */
export function fixingIn({ name, args: [variables = 0, percent] }: Call): Fixing | undefined {
  if (name !== "relax_and_reconstruct" || !isList(variables)) return undefined;
  if (typeof percent !== "number" || percent < 0 || percent > 100) return undefined;
  return { variables: variables.filter(isDeclared).map(({ index }) => index), percent };
}

/** 1, 1, 2, 1, 1, 2, 4 and so on. */
function luby(position: number): number {
  let power = 1;
  while (2 * power <= position) power *= 2;
  return position === 2 * power - 1 ? power : luby(position - power + 1);
}
