import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

export interface ScratchFolder {
  readonly folder: string;
  inFolder(name: string): string;
  /** Writes a file there, and returns its path. */
  saved(name: string, content: string | Uint8Array): string;
}

/** It is removed after the tests. Its name has a space, as a user's may. */
export function scratchFolder(): ScratchFolder {
  const folder = mkdtempSync(join(tmpdir(), "fano test "));
  afterAll(() => rmSync(folder, { recursive: true }));
  const inFolder = (name: string): string => join(folder, name);
  const saved = (name: string, content: string | Uint8Array): string => {
    writeFileSync(inFolder(name), content);
    return inFolder(name);
  };
  return { folder, inFolder, saved };
}
