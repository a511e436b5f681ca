import { counted, duration, grouped, LIMIT_NAMES } from "../common/figures.js";
import type { DesignProblem, DesignResult } from "../designs/index.js";
import type { Statistics } from "../index.js";

export function progressText({ timeMs, nodes, failures, solutions }: Statistics): string {
  const parts = [duration(timeMs), counted(nodes, "node"), counted(failures, "failure")];
  return (solutions > 0 ? [...parts, counted(solutions, "solution")] : parts).join(" · ");
}

/** How a question about designs ended. */
export interface Verdict extends Pick<DesignResult, "status" | "reason" | "stoppedBy" | "bound" | "stats"> {
  readonly count?: bigint;
  readonly objective?: number;
  readonly group?: string;
}

export function verdictText(
  { title, summary }: DesignProblem,
  verdict: Verdict,
  upToIsomorphism: boolean = false,
): string {
  const { status, reason, stoppedBy, count, objective, bound, group, stats } = verdict;
  if (status === "unsatisfiable" && reason) return `${title}: unsatisfiable, because ${reason}.\n`;
  const size =
    objective === undefined ? undefined : counted(objective, summary.name === "code" ? "word" : "block");
  const found =
    count &&
    `${upToIsomorphism ? `${grouped(count)} ${count === 1n ? "class" : "classes"}` : counted(count, "labelled design")}${size ? ` with ${size}` : ""}`;
  let text: string;
  if (status === "unknown")
    text = `unknown${stoppedBy ? ` (${LIMIT_NAMES[stoppedBy]})` : ""}${found ? `; ${found} so far` : ""}`;
  else if (status === "optimal") text = `${size}, which is optimal`;
  else if (status === "unsatisfiable") text = status;
  else if (found || size === undefined) text = found || "found and checked";
  else
    text = `${size}${stoppedBy ? ` so far (${LIMIT_NAMES[stoppedBy]})` : ""}${bound === undefined ? "" : `; the bound is ${grouped(bound)}`}`;
  const effort = `${counted(stats.nodes, "node")}, ${counted(stats.failures, "failure")}, ${duration(stats.timeMs)}`;
  return `${group ? `Group: ${group}\n` : ""}${title}: ${text}${reason ? `; ${reason}` : ""} (${effort}).\n`;
}
