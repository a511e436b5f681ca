import { decodeText } from "../common/decode.js";
import { faultIn } from "../designs/checking/checkers.js";
import { faultInSquares } from "../designs/checking/squares.js";
import { blocksOf, type DesignProblem } from "../designs/definition/design.js";
import { quantity, Wording } from "../designs/definition/wording.js";
import { readDesigns } from "../designs/formats/read.js";
import { readSquares } from "../designs/formats/squares.js";
import { JSON_FORMAT } from "../node/saved/fields.js";
import { readInput } from "./input.js";
import { EXIT } from "./terminal.js";

/** Checks every design in the file, and names the first fault. */
export function runVerify(problem: DesignProblem, path: string, flags: { json?: boolean }): void {
  const { name: file, bytes } = readInput(path);
  const { checks, size, notes } = checksIn(decodeText(bytes), problem, file);
  let fault: string | undefined;
  let checked = 0;
  while (fault === undefined && checked < checks.length) fault = checks[checked++]();
  process.exitCode = fault === undefined ? EXIT.answered : EXIT.wrongDesign;
  if (flags.json) {
    const verdict = fault === undefined ? { valid: true } : { valid: false, design: checked, fault };
    const document = {
      format: JSON_FORMAT,
      problem: problem.summary,
      designs: checks.length,
      ...verdict,
      notes,
    };
    process.stdout.write(`${JSON.stringify(document)}\n`);
    return;
  }
  for (const note of notes) process.stderr.write(`note: ${note}\n`);
  const isMany = checks.length > 1;
  const verdict =
    fault === undefined
      ? `valid (${isMany ? quantity(checks.length, "design") : size})`
      : `wrong: ${isMany ? `in design ${checked}, ` : ""}${fault}`;
  process.stdout.write(`${problem.title}: ${verdict}.\n`);
}

interface Checks {
  /** One for each design, which gives its fault. */
  readonly checks: readonly (() => string | undefined)[];
  /** Of the first design. */
  readonly size: string;
  readonly notes: readonly string[];
}

function checksIn(text: string, problem: DesignProblem, file: string): Checks {
  const { rules } = problem.family;
  const read = rules.classSize === undefined ? undefined : readSquares(text, problem, file);
  if (read) {
    const checks = read.sets.map(
      ({ squares, nameOf }) =>
        (): string | undefined =>
          faultInSquares(squares, rules, nameOf),
    );
    return { checks, size: quantity(read.sets[0].squares.length, "square"), notes: read.notes };
  }
  const { designs, notes } = readDesigns(text, problem, file);
  const [{ design: first }] = designs;
  return {
    checks: designs.map(
      ({ design, nameOfPoint }) =>
        (): string | undefined =>
          faultIn(problem, design, nameOfPoint),
    ),
    size: quantity(blocksOf(first).length, new Wording(problem, first, String).noun),
    notes,
  };
}
