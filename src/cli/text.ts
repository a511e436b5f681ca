import { counted, duration, grouped, LIMIT_NAMES } from "../common/figures.js";
import type { DesignProblem, DesignResult } from "../designs/index.js";
import type { Progress } from "../index.js";

export function progressText({ timeMs, nodes, failures, solutions, objective, bound }: Progress): string {
  const parts = [duration(timeMs), counted(nodes, "node"), counted(failures, "failure")];
  if (solutions > 0) parts.push(counted(solutions, "solution"));
  if (objective !== undefined) parts.push(`best ${grouped(objective)}`);
  if (bound !== undefined) parts.push(`bound ${grouped(bound)}`);
  return parts.join(" · ");
}

/** How a question about designs ended. */
export interface Verdict
  extends Pick<DesignResult, "status" | "reason" | "stoppedBy" | "bound" | "nearest" | "stats"> {
  readonly count?: bigint;
  readonly objective?: number;
  readonly group?: string;
  readonly construction?: string;
}

export function verdictText(
  { title, summary }: DesignProblem,
  verdict: Verdict,
  upToIsomorphism: boolean = false,
): string {
  const { status, reason, group, construction, nearest = [], stats } = verdict;
  const commands = nearest.map((other) => `  fano ${commandFor(other)}\n`).join("");
  if (status === "unsatisfiable" && reason)
    return `${title}: unsatisfiable, because ${reason}.\n${commands && `The nearest that pass the classical conditions:\n${commands}`}`;
  const text = outcomeText(verdict, summary.name === "code" ? "word" : "block", upToIsomorphism);
  const effort = `${counted(stats.nodes, "node")}, ${counted(stats.failures, "failure")}, ${duration(stats.timeMs)}`;
  const method = construction ? `construction: ${construction}; ` : "";
  return `${group ? `Group: ${group}\n` : ""}${title}: ${text}${reason ? `; ${reason}` : ""} (${method}${effort}).\n`;
}

function commandFor({ name, words, blocks, ...parameters }: DesignProblem["summary"]): string {
  const size = words === undefined ? (blocks === undefined ? [] : ["--blocks", blocks]) : ["--words", words];
  return [name, ...Object.values(parameters), ...size].join(" ");
}

function outcomeText(verdict: Verdict, blockNoun: string, upToIsomorphism: boolean): string {
  const { status, stoppedBy, count, objective, bound } = verdict;
  if (status === "unsatisfiable") return status;
  const size = objective === undefined ? undefined : counted(objective, blockNoun);
  if (status === "optimal") return `${size}, which is optimal`;
  const limit = stoppedBy ? ` (${LIMIT_NAMES[stoppedBy]})` : "";
  const found = count && `${countText(count, upToIsomorphism)}${size ? ` with ${size}` : ""}`;
  if (status === "unknown") return `unknown${limit}${found ? `; ${found} so far` : ""}`;
  if (found) return found;
  if (size === undefined) return "found and checked";
  const boundNote = bound === undefined ? "" : `; the bound is ${grouped(bound)}`;
  return `${size}${limit && ` so far${limit}`}${boundNote}`;
}

function countText(count: bigint, upToIsomorphism: boolean): string {
  if (!upToIsomorphism) return counted(count, "labelled design");
  return `${grouped(count)} ${count === 1n ? "class" : "classes"}`;
}
