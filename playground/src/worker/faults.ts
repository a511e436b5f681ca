import { LimitReached } from "../../../src/common/meter.js";
import type { Fault, Span } from "../protocol.js";

/** What the user's module is called in a stack trace. */
export const SCRIPT_NAME = "playground-model.js";

/** A mistake whose place in the source is known without a stack trace. */
export class SourceError extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

export function faultOf(thrown: unknown, source: string): Fault {
  if (thrown instanceof SourceError) return { message: thrown.message, span: thrown.span };
  if (thrown instanceof LimitReached) return { message: `The search reached its ${thrown.limit} limit.` };
  if (!(thrown instanceof Error)) {
    const value = typeof thrown === "string" ? `"${thrown}"` : "a value";
    return { message: `The model threw ${value}. Throw an Error to see its line.` };
  }
  return { message: `${thrown.name}: ${thrown.message}`, span: spanIn(thrown.stack ?? "", source) };
}

/** The line of the innermost frame that is the user's. Some browsers name the module by its blob. */
function spanIn(stack: string, source: string): Span | undefined {
  const frame = new RegExp(`(?:${SCRIPT_NAME}|blob:\\S+?):(\\d+):\\d+\\)?$`, "m").exec(stack);
  if (frame === null) return undefined;
  const line = [...source.matchAll(/^.*$/gm)][Number(frame[1]) - 1];
  return line && { from: line.index + Math.max(0, line[0].search(/\S/)), to: line.index + line[0].length };
}
