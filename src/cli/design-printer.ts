import { readNames } from "../designs/formats/names.js";
import { formatDesign } from "../designs/formats/write.js";
import type { Design, DesignProblem } from "../designs/index.js";
import { JSON_FORMAT } from "../node/saved/fields.js";
import type { Flags } from "./flags.js";
import { openTable } from "./input.js";
import { EXIT, Terminal } from "./terminal.js";
import { type Verdict, verdictText } from "./text.js";

/** Prints designs as they are found, so that a long listing takes no memory and a limit loses nothing. */
export class DesignPrinter {
  readonly terminal: Terminal = new Terminal();
  /** Whether every design, or one of each class, is to be printed. */
  readonly lists: boolean;
  private readonly names: string[] | undefined;
  private printed = 0;

  constructor(
    private readonly problem: DesignProblem,
    private readonly flags: Flags,
  ) {
    this.lists = Boolean(flags.all || (flags.upToIsomorphism && !flags.count));
    const warn = (message: string): void => this.terminal.warn(message);
    this.names =
      flags.names === undefined
        ? undefined
        : readNames(openTable(flags.names, warn), problem.family.rules.v, warn);
  }

  readonly print = (design: Design, automorphisms?: bigint): void => {
    const { json, format = "text" } = this.flags;
    const isFirst = this.printed++ === 0;
    if (json) {
      this.terminal.print(
        (isFirst ? this.opening() : ",") +
          JSON.stringify({ ...design, automorphisms: automorphisms?.toString() }),
      );
      return;
    }
    const text = formatDesign(design, this.problem.family.rules.v, format, this.names);
    const heading = `Design ${this.printed}${automorphisms ? `, with an automorphism group of order ${automorphisms}` : ""}\n`;
    this.terminal.print(
      format === "text" ? `${this.lists ? heading : ""}${text}\n` : `${isFirst ? "" : "\n"}${text}`,
    );
  };

  /** Also sets the exit status. `more` goes into the JSON. */
  end(verdict: Verdict, more: object = {}): void {
    const { terminal, problem, flags } = this;
    const { json, upToIsomorphism, format = "text" } = flags;
    const { status, reason, stoppedBy, objective, bound, group, construction, nearest, stats } = verdict;
    const isSchedule =
      !this.lists && !flags.count && !flags.shard && (status === "unsatisfiable" || status === "unknown");
    const instead = isSchedule ? rotateCommandFor(problem, flags.names) : undefined;
    if (json) {
      const count = flags.count && verdict.count !== undefined ? String(verdict.count) : undefined;
      const closing = JSON.stringify({
        status,
        reason,
        stoppedBy,
        count,
        objective,
        bound,
        group,
        construction,
        nearest,
        instead,
        stats,
        ...more,
      });
      terminal.print(`${this.printed === 0 ? this.opening() : ""}],${closing.slice(1)}\n`);
    } else if (format === "text" || (flags.count && !this.lists))
      terminal.print(verdictText(problem, verdict, upToIsomorphism));
    // Other formats are for programs, so stdout holds the designs alone.
    else process.stderr.write(verdictText(problem, verdict, upToIsomorphism));
    if (instead && !json)
      process[format === "text" ? "stdout" : "stderr"].write(
        `For the fewest repeats instead:\n  ${instead}\n`,
      );
    process.exitCode = stoppedBy || status === "unknown" ? EXIT.cutShort : EXIT.answered;
  }

  private opening(): string {
    return `${JSON.stringify({ format: JSON_FORMAT, problem: this.problem.summary, names: this.names }).slice(0, -1)},"solutions":[`;
  }
}

function rotateCommandFor({ summary, family }: DesignProblem, names: string | undefined): string | undefined {
  const { v, k, rounds } = family.rules;
  const people =
    names === undefined ? v : /^[\w./-]+$/.test(names) ? names : `'${names.replaceAll("'", "'\\''")}'`;
  return summary.name === "golfers" && k > 1
    ? `fano rotate ${people} --size ${k} --rounds ${rounds}`
    : undefined;
}
