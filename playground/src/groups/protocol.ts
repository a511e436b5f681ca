import type { RotateResult } from "../../../src/designs/index.js";
import type { TypedRule } from "../../../src/designs/rotation/input/rule-text.js";

/** The form, as it was filled in. */
export interface GroupsRequest {
  readonly people: string;
  readonly size: string;
  readonly rounds: number | "all-meet";
  readonly rules: readonly TypedRule[];
  readonly earlier: string;
  readonly timeLimitMs: number | undefined;
}

export type GroupsReply =
  | { readonly result: RotateResult; readonly warnings: readonly string[]; readonly isFinal: boolean }
  | { readonly fault: string };
