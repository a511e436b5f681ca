import { decodeText } from "../common/decode.js";
import { TableFile } from "../designs/formats/table.js";
import { readBytes } from "../node/saved/files.js";

const STANDARD_INPUT = 0;

/** `-` is standard input. */
export function readInput(path: string): { readonly name: string; readonly bytes: Uint8Array } {
  const name = path === "-" ? "stdin" : path;
  return { name, bytes: readBytes(name, path === "-" ? STANDARD_INPUT : path) };
}

export function openTable(path: string, warn: (message: string) => void): TableFile {
  const { name, bytes } = readInput(path);
  const text = decodeText(bytes, () =>
    warn(`${name} is not UTF-8 and was read as Windows-1252; if names look wrong, save it as UTF-8`),
  );
  // Loaded only here, so that it does not slow the start of every command.
  return new TableFile(name, text, require("csv-parse/sync"));
}
