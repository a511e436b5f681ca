import type { Meter } from "../../common/meter.js";
import { parseJson } from "./json-parser.js";
import { parse } from "./parser.js";
import type { Source } from "./source.js";
import type { Program } from "./syntax.js";

/** Text FlatZinc cannot start with a brace, so the content tells the two forms apart. */
export function load(source: Source, meter: Meter): Program {
  return (/^\s*\{/.test(source.text) ? parseJson : parse)(source, meter);
}
