// Format 1 of a compiled model. It holds the variables' codes, so it does not depend on how a release encodes them.
import { describe, invalid } from "../../common/errors.js";
import { remember } from "../../common/lists.js";
import type { Problem, Term } from "../../model/terms/terms.js";
import type { VariableCode } from "../formula/formula.js";
import { Circuit, END_OF_BRANCH } from "./circuit.js";

const FORMAT = 1;

/** What tells two terms with the same arguments apart. Saved files depend on this list and its order. */
const DETAILS =
  "element relation order strict coefficients offset elements weights covers sizes rows automaton property topology from to".split(
    " ",
  );

interface Contents {
  readonly codes: readonly VariableCode[];
  readonly leaders: readonly number[];
  readonly starts: readonly number[];
  readonly items: readonly number[];
}

export function textOf({ codes, leaders, starts, items }: Circuit, problem: Problem): string {
  const compiled: Contents = { codes, leaders: [...leaders], starts: [...starts], items: [...items] };
  return JSON.stringify({
    format: FORMAT,
    model: fingerprintOf(problem),
    checksum: checksumOf(compiled),
    compiled,
  });
}

/** `saved` is the text, or what it parses to. */
export function circuitIn(saved: unknown, problem: Problem, argument: string): Circuit {
  const { format, model, checksum, compiled } = Object(
    typeof saved === "string" ? parsed(saved, argument) : saved,
  );
  if (format === undefined || compiled === undefined)
    throw invalid(
      argument,
      `must be the text that save() gave, or its parsed JSON, not ${typeof saved === "string" ? "other JSON" : describe(saved)}`,
    );
  if (format !== FORMAT)
    throw invalid(
      argument,
      `has format ${describe(format)}, and this version of Fano reads format ${FORMAT}`,
    );
  if (!isWellFormed(compiled) || checksum !== checksumOf(compiled))
    throw invalid(argument, "is damaged: its contents do not match its checksum");
  if (model !== fingerprintOf(problem) || compiled.codes.length !== problem.variables.length)
    throw invalid(argument, "was compiled from another model: the variables or the constraints differ");
  const [leaders, starts, items] = [compiled.leaders, compiled.starts, compiled.items].map((list) =>
    Int32Array.from(list),
  );
  return new Circuit(compiled.codes, leaders, starts, items);
}

function parsed(text: string, argument: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw invalid(argument, `is damaged or cut short: ${(error as Error).message}`);
  }
}

/** Enough for every pass over it to end. */
function isWellFormed(compiled: unknown): compiled is Contents {
  const { codes, leaders, starts, items } = Object(compiled) as Contents;
  const isNatural = (item: number): boolean => Number.isInteger(item) && item >= 0;
  const isList = (list: unknown): boolean => Array.isArray(list) && list.every(isNatural);
  if (![leaders, starts, items].every(isList) || !Array.isArray(codes) || starts.length < 2) return false;
  const isNode = (end: number, node: number): boolean =>
    end >= starts[node] &&
    items[end - 1] === END_OF_BRANCH &&
    items.slice(starts[node], end).every((item) => item < 2 * leaders.length + node);
  return codes.every((code) => isList(code?.literals)) && starts.slice(1).every(isNode);
}

function checksumOf({ codes, leaders, starts, items }: Contents): string {
  return digestOf([codes.map(({ literals, values }) => [literals, values]), leaders, starts, items]);
}

/** Of the variables and the constraints, in whatever order those were added. */
function fingerprintOf({ variables, constraints }: Problem): string {
  const known = new Map<Term, string>();
  const visit = (term: Term): string =>
    remember(known, term, () => {
      const fields = term as unknown as Record<string, unknown>;
      const isLeaf = term.args.length === 0 || term.op === "setWhere";
      const own = isLeaf ? ["index", "name", "universe", "min", "max", "values", ...DETAILS] : DETAILS;
      return digestOf([
        term.op,
        term.args.map(visit),
        own.flatMap((name) => (fields[name] === undefined ? [] : [fields[name]])),
      ]);
    });
  return digestOf([variables.map(visit), constraints.map(({ term }) => visit(term)).sort()]);
}

/** 64 bits. It catches accidents, not forgeries. */
function digestOf(value: unknown): string {
  const text = JSON.stringify(value);
  let [a, b] = [1, 2];
  for (let at = 0; at < text.length; at++) {
    a = Math.imul(a ^ text.charCodeAt(at), 0x9e3779b1);
    a ^= a >>> 15;
    b = Math.imul(b + a, 0x85ebca6b);
    b ^= b >>> 13;
  }
  return [a, b].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}
