// What `rotate` and `balance` have in common.
import { type Command, Option } from "commander";
import { JSON_FORMAT } from "../node/saved/fields.js";
import { positiveNumber, wholeNumber } from "./arguments.js";
import type { Terminal } from "./terminal.js";

export function withCommonOptions(command: Command, formats: readonly string[]): Command {
  return command
    .addOption(
      new Option("--format <format>", "how to write it (default: text)").choices(formats).conflicts("json"),
    )
    .option(
      "--time-limit <seconds>",
      "go on for this long (default: it ends by itself in a few seconds)",
      positiveNumber,
    )
    .option("--memory-limit <MB>", "stop at this much memory (default: 2048)", positiveNumber)
    .option("--seed <n>", "the same seed gives the same answer (default: 0)", wholeNumber)
    .option("--json", "print one JSON document");
}

export function printJson(terminal: Terminal, document: object): void {
  terminal.print(`${JSON.stringify({ format: JSON_FORMAT, ...document })}\n`);
}
