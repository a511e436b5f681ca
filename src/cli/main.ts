import { type Command, CommanderError } from "commander";
import { FanoError } from "../common/errors.js";
import { EXIT, endQuietlyOnClosedPipe } from "./terminal.js";

/** Set by the build. */
declare const FANO_VERSION: string;

/** Runs a command, and turns whatever goes wrong into one line and an exit status. */
export function main(create: (version: string) => Command): void {
  endQuietlyOnClosedPipe();
  // All output is written by then, and tearing down the heap would take several milliseconds.
  process.once("beforeExit", () => process.exit());
  create(FANO_VERSION).parseAsync().catch(reportError);
}

function reportError(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.answered : EXIT.badUsage;
    return;
  }
  const isExpected = error instanceof FanoError && error.code !== "internal";
  const usersFault = isExpected && error.code !== "thread-failed";
  process.stderr.write(
    `${isExpected ? "error" : "internal error"}: ${error instanceof Error ? error.message : error}\n`,
  );
  process.exitCode = usersFault ? EXIT.badUsage : EXIT.internalError;
}
