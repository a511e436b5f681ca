// On Windows MiniZinc runs only files with a PATHEXT suffix, so it must start Fano through `node`. It resolves
// only the first word of a command against the configuration's folder, so the script needs an absolute path,
// which is not known until the package is installed.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { invalid } from "../common/errors.js";

/** The path of a configuration for the package whose commands are in `dist`. It is written if need be. */
export function miniZincConfiguration(dist: string): string {
  const folder = join(dist, "minizinc");
  const [shipped, path] = [join(folder, "fano.msc"), join(folder, "installed", "fano.msc")];
  const relative: { executable: string; mznlib: string } = JSON.parse(readFileSync(shipped, "utf8"));
  const absolute = {
    ...relative,
    executable: ["node", resolve(folder, relative.executable)],
    mznlib: resolve(folder, relative.mznlib),
  };
  try {
    update(path, `${JSON.stringify(absolute, null, 2)}\n`);
    return path;
  } catch (error) {
    // The package is read-only. Other systems can run the script itself.
    if (process.platform !== "win32") return shipped;
    throw invalid(path, `cannot be written: ${(error as Error).message}`);
  }
}

/** In one step, because MiniZinc may be reading the file. */
function update(path: string, text: string): void {
  if (existsSync(path) && readFileSync(path, "utf8") === text) return;
  const draft = `${path}.${process.pid}`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(draft, text);
  renameSync(draft, path);
}
