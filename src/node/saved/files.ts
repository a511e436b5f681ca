import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  openSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { decodeText } from "../../common/decode.js";
import { FanoError, invalid } from "../../common/errors.js";
import { Source } from "../../flatzinc/reading/source.js";

/** Loading and posting take many times the file's size, and Node's heap stops at 4 GB. */
const MAX_FILE_MB = 80;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

export function readSource(path: string): Source {
  return new Source(path, decodeText(readBytes(path)));
}

/** `file` may be a descriptor, for which `path` is the name to show. */
export function readBytes(
  path: string,
  file: string | number = path,
  maxMb: number = MAX_FILE_MB,
): Uint8Array {
  const limit = maxMb * 2 ** 20;
  let bytes: Uint8Array | undefined;
  try {
    if (typeof file === "number" || statSync(file).size <= limit) bytes = readFileSync(file);
  } catch (error) {
    throw invalid(path, `cannot be read: ${causeOf(error)}`);
  }
  if (bytes && bytes.length <= limit) return bytes;
  throw new FanoError("too-large", path, `is past the limit of ${maxMb} MB`);
}

/** Whether there is no file, or an empty one such as `mktemp` makes. */
export function isBlank(path: string): boolean {
  if (!existsSync(path)) return true;
  const stats = statSync(path);
  return stats.isFile() && stats.size === 0;
}

/** Finds a bad path before a long run, not after it. */
export function checkWritable(path: string): void {
  if (path === "") throw invalid("a file name", "is empty");
  if (!existsSync(dirname(path))) throw invalid(path, "cannot be written: there is no such folder");
  writing(path, () => {
    const exists = existsSync(path);
    if (exists && statSync(path).isDirectory()) throw new Error(CAUSES.EISDIR);
    accessSync(exists ? path : dirname(path), constants.W_OK);
  });
}

export function writeText(path: string, text: string): void {
  writing(path, () => writeFileSync(path, text));
}

/** Whenever the process or the machine stops, the file holds either its old text or the new. */
export function replaceText(path: string, text: string): void {
  const draft = `${path}.tmp`;
  writing(path, () => {
    const descriptor = openSync(draft, "w");
    try {
      writeFileSync(descriptor, text);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(draft, path);
  });
}

function writing(path: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    throw invalid(path, `cannot be written: ${causeOf(error)}`);
  }
}

function causeOf(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}
