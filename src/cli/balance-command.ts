import type { Command } from "commander";
import { DESIGN_FORMATS, type DesignFormat, formatDesign } from "../designs/formats/write.js";
import { balanceAsync } from "../designs/index.js";
import { limitSentences, meetingsSentence, repeatsText } from "../designs/rotation/output/sentences.js";
import { wholeNumber } from "./arguments.js";
import { printJson, withCommonOptions } from "./evenness.js";
import { BALANCE_EXAMPLE } from "./examples.js";
import { type Flags, limitsFrom } from "./flags.js";
import { EXIT, Terminal } from "./terminal.js";

export function addBalance(program: Command): void {
  const command = program
    .command("balance")
    .description("blocks in which items, and pairs of them, occur as evenly as possible")
    .argument("<V>", "items in all", wholeNumber)
    .argument("<K>", "items in a block", wholeNumber)
    .argument("<B>", "blocks", wholeNumber);
  withCommonOptions(command, DESIGN_FORMATS).addHelpText("after", BALANCE_EXAMPLE).action(runBalance);
}

async function runBalance(v: number, k: number, b: number, flags: Flags): Promise<void> {
  const terminal = new Terminal();
  const format: DesignFormat = flags.format ?? "text";
  const result = await balanceAsync(v, k, b, limitsFrom(flags, terminal));
  const { design, ...verdict } = result;
  const limits = limitSentences(result);
  process.exitCode = limits.length > 0 ? EXIT.cutShort : EXIT.answered;
  if (flags.json)
    return printJson(terminal, { problem: { name: "balance", v, k, b }, solutions: [design], ...verdict });
  const each = (b * k) / v;
  const uses = Number.isInteger(each) ? each : `${Math.floor(each)} or ${Math.ceil(each)}`;
  const text = `${b} blocks of ${k} out of ${v} items: ${repeatsText(result)}.\nEach item is in ${uses} of them. ${[meetingsSentence(result), ...limits].join("\n")}\n`;
  terminal.print(formatDesign(design, v, format) + (format === "text" ? `\n${text}` : ""));
  if (format !== "text") process.stderr.write(text);
}
