import { LimitReached, Meter } from "../common/meter.js";
import { parse } from "./parser.js";
import type { Source } from "./source.js";
import type { Program } from "./syntax.js";
import { type Translation, translate } from "./translate.js";

interface Loaded {
  readonly program: Program;
  readonly translation: Translation;
}

export function load(source: Source, free: boolean, meter: Meter = new Meter()): Loaded {
  const program = parse(source, meter);
  return { program, translation: translate(source, program, free, meter) };
}

/** Undefined if the time runs out. */
export function loadWithin(
  source: Source,
  free: boolean,
  timeLimitMs: number = Infinity,
): Loaded | undefined {
  try {
    return load(source, free, new Meter(performance.now() + timeLimitMs));
  } catch (thrown) {
    if (thrown instanceof LimitReached) return undefined;
    throw thrown;
  }
}
