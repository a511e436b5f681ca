import type { DesignFormat } from "../designs/formats/write.js";
import type { Consistency, SearchOptions } from "../index.js";
import type { Shard } from "../node/saved/progress.js";
import { interruption, type Terminal } from "./terminal.js";

export interface Flags {
  readonly consistency?: Consistency;
  readonly textbook?: boolean;
  readonly group?: string;
  readonly constructions?: boolean;
  readonly upToIsomorphism?: boolean;
  readonly format?: DesignFormat;
  readonly names?: string;
  readonly all?: boolean;
  readonly count?: boolean;
  readonly timeLimit?: number;
  readonly memoryLimit?: number;
  readonly seed?: number;
  readonly threads?: number;
  readonly shard?: Shard;
  readonly checkpoint?: string;
  readonly json?: boolean;
}

export function limitsFrom(
  flags: Flags,
  terminal: Terminal,
): Omit<SearchOptions, "consistency" | "branching"> {
  return {
    timeLimitMs: flags.timeLimit === undefined ? undefined : flags.timeLimit * 1000,
    memoryLimitMb: flags.memoryLimit,
    seed: flags.seed,
    signal: interruption(),
    onProgress: terminal.showProgress,
  };
}
