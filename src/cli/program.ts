import { Command, Option } from "commander";
import { tooMany } from "../common/checks.js";
import { cartesianProduct } from "../common/lists.js";
import { DESIGN_FORMATS } from "../designs/formats/write.js";
import type { DesignProblem } from "../designs/index.js";
import { CONSISTENCIES } from "../search/run/settings.js";
import {
  countingNumber,
  listOf,
  MAX_INSTANCES,
  numberOrSeries,
  positiveNumber,
  shard,
  threadCount,
  wholeNumber,
} from "./arguments.js";
import { addBalance } from "./balance-command.js";
import { compareDesigns, compareFiles } from "./compare-command.js";
import { COMPARE_EXAMPLES, EXAMPLES, MERGE_EXAMPLE } from "./examples.js";
import { FAMILIES, type FamilyCommand } from "./families.js";
import { runFind } from "./find-command.js";
import { runMerge } from "./merge-command.js";
import { miniZincConfiguration } from "./minizinc-config.js";
import { addRotate } from "./rotate-command.js";
import { runVerify } from "./verify-command.js";

const JSON_HELP = "print one JSON document";

const NAMES_HELP = "the players' names: one on each line, or a table with a Name column";

export function createProgram(version: string): Command {
  const program = new Command("fano")
    .description("Finds combinatorial designs with a constraint solver for finite sets.")
    .version(version)
    .addHelpText("after", EXAMPLES)
    .exitOverride();
  for (const family of FAMILIES) addFind(program, family);
  addRotate(program);
  addBalance(program);
  addCompare(program);
  addVerify(program);
  addMerge(program);
  program
    .command("minizinc-config")
    .description("print the path to give to minizinc --solver")
    .action(() => {
      process.stdout.write(`${miniZincConfiguration(__dirname)}\n`);
    });
  return program;
}

function addFind(program: Command, family: FamilyCommand): void {
  const command = withSearchOptions(familyCommand(program, family), "labelled design")
    .option("--up-to-isomorphism", "list, or with --count count, one design of each class")
    .option("--group <spec>", "generators such as (1,2,3)(4,5), or a name such as cyclic(13)")
    .addOption(
      new Option("--consistency <level>", "how strongly to propagate (default: auto)").choices(CONSISTENCIES),
    )
    .option("--textbook", "use the fixed model and search of the manual, at the domain level by default")
    .option("--no-constructions", "search, even where a general construction gives a design")
    .option("--threads <n>", "search on this many threads (default: 1)", threadCount)
    .option("--shard <I/N>", "do share I of N, and print JSON for fano merge", shard)
    .option("--checkpoint <file>", "save progress there, and resume from it")
    .addOption(formatOption().conflicts("shard"))
    .addHelpText("after", `\nExample:\n  fano ${family.name} ${family.example} --count`)
    .action(() => runFind(problemOf(command, family, command.processedArgs), command.opts()));
  if (["golfers", "kirkman", "resolvable"].includes(family.name))
    command.option("--names <file>", NAMES_HELP);
}

function formatOption(): Option {
  return new Option("--format <format>", "how to write designs (default: text)")
    .choices(DESIGN_FORMATS)
    .conflicts("json");
}

function addMerge(program: Command): void {
  program
    .command("merge")
    .description("join the results of a search that was run with --shard")
    .argument("<FILE...>", "the JSON of every shard")
    .option("--json", JSON_HELP)
    .addOption(formatOption())
    .option("--names <file>", NAMES_HELP)
    .addHelpText("after", MERGE_EXAMPLE)
    .action(runMerge);
}

function addCompare(program: Command): void {
  const compare = program
    .command("compare")
    .description("run one search at all five consistency levels, on designs or FlatZinc files")
    .addHelpText("after", COMPARE_EXAMPLES);
  for (const family of FAMILIES) {
    const command = withCompareOptions(familyCommand(compare, family, numberOrSeries), "labelled design")
      .option("--textbook", "always on here")
      .addHelpText(
        "after",
        `\nA number may be a range such as 7..15, or a list such as 7,9,13. The limits hold for each run by itself.\n\nExample:\n  fano compare ${family.name} ${family.example}`,
      )
      .action(() => {
        const parameters = parametersOf<number | number[]>(command, command.processedArgs);
        const problems = combinationsOf(parameters).map((chosen) => family.problem(...chosen));
        return compareDesigns(problems, parameters.some(Array.isArray), command.opts());
      });
  }
  withCompareOptions(compare.command("file", { isDefault: true }), "solution")
    .description("FlatZinc files, with their search annotations; the word file may be left out")
    .argument("<FILE...>", "one or more .fzn files")
    .action(compareFiles);
}

function combinationsOf(parameters: readonly (number | number[])[]): number[][] {
  const lists = parameters.map((parameter) => [parameter].flat());
  if (lists.reduce((count, list) => count * list.length, 1) > MAX_INSTANCES)
    throw tooMany("compare: the series", MAX_INSTANCES, "instances");
  return cartesianProduct(lists);
}

function withCompareOptions(command: Command, answer: string): Command {
  return withSearchOptions(command, answer)
    .option("--levels <list>", "only these, such as bounds,domain", listOf(CONSISTENCIES))
    .option("--learning", "add a row for clause learning on the same model")
    .option(
      "--repeats <n>",
      "run each level this often, and give the median time (default: repeat short runs)",
      countingNumber,
    )
    .option("--html <file>", "write a report with plots and search trees")
    .option("--csv <file>", "write the table as CSV")
    .option("--latex <file>", "write the table as a LaTeX tabular");
}

function addVerify(program: Command): void {
  const verify = program
    .command("verify")
    .description("check a design from a file, without the solver")
    .addHelpText("after", "\nExample:\n  fano verify steiner 2 3 7 mine.txt");
  for (const family of FAMILIES) {
    // A parameter that may be left out cannot be told from the file by its position.
    const isOptional = family.parameters[0][0].startsWith("[");
    const command = familyCommand(verify, isOptional ? { ...family, parameters: [] } : family);
    if (isOptional)
      command
        .usage(`[options] ${family.parameters[0][0]} <FILE>`)
        .argument("<words...>", "the parameter if any, and the file");
    else command.argument("<FILE>", "the design; - for standard input");
    command.option("--json", JSON_HELP).action(() => {
      const words = command.processedArgs.flat();
      if (isOptional && words.length > 2) command.error("error: too many arguments");
      const parameters = words.slice(0, -1).map((word) => (isOptional ? Number(word) : word));
      runVerify(problemOf(command, family, parameters), words.at(-1), command.opts());
    });
  }
}

function familyCommand(
  parent: Command,
  { name, description, parameters, sizeOption }: FamilyCommand,
  read: (text: string) => unknown = wholeNumber,
): Command {
  const command = parent.command(name).description(description);
  for (const [parameter, meaning] of parameters) command.argument(parameter, meaning, read);
  return sizeOption ? command.option(...sizeOption, read) : command;
}

function parametersOf<T>(command: Command, positional: readonly T[]): T[] {
  const { words, blocks } = command.opts();
  return [...positional, words ?? blocks];
}

function problemOf(command: Command, family: FamilyCommand, positional: readonly number[]): DesignProblem {
  return family.problem(...parametersOf(command, positional));
}

function withSearchOptions(command: Command, answer: string): Command {
  return command
    .option("--all", `find every ${answer}`)
    .option("--count", `count the ${answer}s`)
    .option("--time-limit <seconds>", "stop after this long", positiveNumber)
    .option("--memory-limit <MB>", "stop at this much memory (default: 2048)", positiveNumber)
    .option("--seed <n>", "the same seed gives the same run (default: 0)", wholeNumber)
    .option("--json", JSON_HELP);
}
