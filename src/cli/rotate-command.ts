import { type Command, InvalidArgumentError, Option } from "commander";
import { formatRotation, rotateAsync } from "../designs/index.js";
import { readEarlier } from "../designs/rotation/input/earlier.js";
import { readPeople } from "../designs/rotation/input/people.js";
import { columnsIn, rulesFrom, type TypedRule } from "../designs/rotation/input/rule-text.js";
import {
  ROTATION_FORMATS,
  type RotationFormat,
  rotationVerdictText,
} from "../designs/rotation/output/format.js";
import { limitSentences } from "../designs/rotation/output/sentences.js";
import { RULE_KINDS } from "../designs/rotation/request/rules.js";
import { countingNumber } from "./arguments.js";
import { printJson, withCommonOptions } from "./evenness.js";
import { ROTATE_EXAMPLES } from "./examples.js";
import { type Flags, limitsFrom } from "./flags.js";
import { openTable } from "./input.js";
import { EXIT, Terminal } from "./terminal.js";

interface RotateFlags extends Omit<Flags, "format"> {
  readonly size?: number;
  readonly sizes?: number[];
  readonly rounds?: number;
  readonly allMeet?: boolean;
  readonly earlier?: string[];
  readonly format?: RotationFormat;
}

const RULE_OPTIONS: readonly (readonly [kind: TypedRule["kind"], argument: string, help: string])[] = [
  ["apart", " <names>", "no two of these share a group"],
  ["together", " <names>", "these always share a group"],
  ["hosts", " <names>", "one of these is in each group"],
  ["absent", " <names:rounds>", "these miss some rounds, as in Ann:2,4-5"],
  ["new-tables", "", "nobody but a host is at one table twice"],
  ["spread", " <column>", "each group gets its share of each value"],
  ["balance", " <column[:within]>", "each group's average is near that of all"],
];

export function addRotate(program: Command): void {
  const rules: TypedRule[] = [];
  const command = program
    .command("rotate")
    .description("groups for any number of people, round after round, with the fewest repeats")
    .argument("<PEOPLE>", "a number, or a file with a list or a table of names; - for standard input")
    .addOption(
      new Option("--size <S>", "the most people in a group").argParser(countingNumber).conflicts("sizes"),
    )
    .option("--sizes <list>", "the size of each group, such as 4,4,4; those left over sit out", (text) =>
      text.split(",").map((size) => countingNumber(size.trim())),
    )
    .addOption(
      new Option("--rounds <R>", "the number of rounds").argParser(countingNumber).conflicts("allMeet"),
    )
    .option("--all-meet", "as few rounds as it can find in which everybody meets");
  for (const [kind, argument, help] of RULE_OPTIONS)
    command.option(`--${kind}${argument}`, help, (text = "") => rules.push({ kind, text, wish: false }));
  command
    .option("--wish <rule>", 'a rule that may be broken, such as "apart Ann,Bob"', (text) =>
      rules.push(wishFrom(text)),
    )
    .option(
      "--earlier <file>",
      "rounds that were already played; may be repeated",
      (path, paths: string[] = []) => [...paths, path],
    );
  withCommonOptions(command, ROTATION_FORMATS)
    .addHelpText("after", ROTATE_EXAMPLES)
    .action((people: string, flags: RotateFlags) => {
      if (flags.size === undefined && flags.sizes === undefined)
        command.error("error: give --size or --sizes");
      if (flags.rounds === undefined && !flags.allMeet) command.error("error: give --rounds or --all-meet");
      return runRotate(people, rules, flags);
    });
}

function wishFrom(text: string): TypedRule {
  const [, word, rest] = /^\s*-*([a-z-]*)[\s:=]*(.*)$/is.exec(text) ?? [];
  const kind = RULE_KINDS.find((known) => known === word.toLowerCase());
  if (kind) return { kind, text: rest, wish: true };
  throw new InvalidArgumentError(`It must start with one of ${RULE_KINDS.join(", ")}.`);
}

async function runRotate(given: string, typed: readonly TypedRule[], flags: RotateFlags): Promise<void> {
  const terminal = new Terminal();
  const warn = (message: string): void => terminal.warn(message);
  const { size, sizes, rounds = "all-meet", format = "text" } = flags;
  const people = /^\d+$/.test(given)
    ? Number(given)
    : readPeople(openTable(given, warn), columnsIn(typed), warn);
  const rules = rulesFrom(typed, people);
  const played = (flags.earlier ?? []).map((path) => readEarlier(openTable(path, warn)));
  const earlier = {
    rounds: played.flatMap((file) => file.rounds),
    sitOut: played.flatMap((file) => file.sitOut),
  };
  const result = await rotateAsync(people, {
    ...limitsFrom({ ...flags, format: undefined }, terminal),
    size,
    sizes,
    rounds,
    rules,
    earlier,
  });
  for (const note of result.notes) warn(note);
  process.exitCode =
    result.status === "unknown" || limitSentences(result).length > 0 ? EXIT.cutShort : EXIT.answered;
  if (flags.json) {
    const { names, design, ...verdict } = { design: undefined, ...result };
    const problem = { name: "rotate", people: names.length, size, sizes, rounds };
    printJson(terminal, {
      problem,
      names: typeof people === "number" ? undefined : names,
      solutions: design ? [design] : [],
      ...verdict,
    });
  } else if (result.status === "unsatisfiable") {
    terminal.print("");
    process[format === "text" ? "stdout" : "stderr"].write(
      `There is no such schedule: ${result.reason}. Drop one, or make it a --wish.\n`,
    );
  } else {
    terminal.print(formatRotation(result, format));
    if (format !== "text") process.stderr.write(rotationVerdictText(result));
  }
}
