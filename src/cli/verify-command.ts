import { decodeText } from "../common/decode.js";
import { faultIn } from "../designs/checking/checkers.js";
import { blocksOf, type DesignProblem } from "../designs/definition/design.js";
import { quantity, Wording } from "../designs/definition/wording.js";
import { readDesigns } from "../designs/formats/read.js";
import { JSON_FORMAT } from "../node/saved/fields.js";
import { readBytes } from "../node/saved/files.js";
import { EXIT } from "./terminal.js";

const STANDARD_INPUT = 0;

/** Checks every design in the file, and names the first fault. */
export function runVerify(problem: DesignProblem, path: string, flags: { json?: boolean }): void {
  const file = path === "-" ? "stdin" : path;
  const bytes = readBytes(file, path === "-" ? STANDARD_INPUT : path);
  const { designs, notes } = readDesigns(decodeText(bytes), problem, file);
  let fault: string | undefined;
  let checked = 0;
  while (fault === undefined && checked < designs.length) {
    const { design, nameOfPoint } = designs[checked++];
    fault = faultIn(problem, design, nameOfPoint);
  }
  process.exitCode = fault === undefined ? EXIT.answered : EXIT.wrongDesign;
  if (flags.json) {
    const verdict = fault === undefined ? { valid: true } : { valid: false, design: checked, fault };
    const document = {
      format: JSON_FORMAT,
      problem: problem.summary,
      designs: designs.length,
      ...verdict,
      notes,
    };
    process.stdout.write(`${JSON.stringify(document)}\n`);
    return;
  }
  for (const note of notes) process.stderr.write(`note: ${note}\n`);
  const [{ design }] = designs;
  const size =
    designs.length > 1
      ? quantity(designs.length, "design")
      : quantity(blocksOf(design).length, new Wording(problem, design, String).noun);
  const verdict =
    fault === undefined
      ? `valid (${size})`
      : `wrong: ${designs.length > 1 ? `in design ${checked}, ` : ""}${fault}`;
  process.stdout.write(`${problem.title}: ${verdict}.\n`);
}
