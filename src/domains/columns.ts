// Codes to and from the kernel's table of what is known about each level, in `kernel/diagrams/bounds.ts`.
import type { Edge } from "../bdd/edge.js";
import type { Kernel } from "../bdd/kernel.js";
import type { Address } from "../common/kernel-instance.js";
import { COLUMN_INTS } from "../kernel/codes.js";
import type { Code } from "./code.js";
import type { End } from "./lex-bounds.js";

const FIELDS = { bit: 0, min: 1, max: 2 } as const;

function read({ instance: { ints } }: Kernel, columns: Address, field: number, width: number): Code {
  const code = new Int8Array(width);
  for (let level = 0, at = (columns >>> 2) + field; level < width; level++, at += COLUMN_INTS)
    code[level] = ints[at];
  return code;
}

function write(kernel: Kernel, field: number, code: Code): void {
  const first = (kernel.exports.reserveColumns(code.length) >>> 2) + field;
  const { ints } = kernel.instance;
  for (let level = 0; level < code.length; level++) ints[first + COLUMN_INTS * level] = code[level];
}

/** Of a non-empty domain: the bits on which all members agree, and the share of all codes that it holds. */
export function summarise(kernel: Kernel, domain: Edge, width: number): { bounds: Code; density: number } {
  const { exports } = kernel;
  const root = exports.flatten(domain, width);
  const bounds = read(kernel, exports.findSubsetBounds(root, width), FIELDS.bit, width);
  return { bounds, density: exports.densityOf(root) };
}

/** The first or last member of a non-empty domain, in colex order. */
export function outermostCode(kernel: Kernel, domain: Edge, width: number, end: End): Code {
  kernel.meter.spend(width >> 1);
  return read(kernel, kernel.exports.findLexBounds(domain, width), FIELDS[end], width);
}

/** All codes from `min` to `max` in colex order. */
export function lexInterval(kernel: Kernel, min: Code, max: Code): Edge {
  write(kernel, FIELDS.min, min);
  write(kernel, FIELDS.max, max);
  return kernel.exports.codesBetween(min.length);
}

/** The sets whose size lies in an interval. */
export function sizeInterval(kernel: Kernel, width: number, min: number, max: number): Edge {
  write(kernel, FIELDS.bit, new Int8Array(width));
  return kernel.exports.setsWithin(width, min, max, false);
}
