import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { execute, inProject } from "../lib/process.js";

export const RELEASE = "7b8eb50";

/** Builds the last release from git's history, with its own packages. Returns its folder. */
export function buildRelease(scratch) {
  const [root, archive] = [join(scratch, "release"), join(scratch, "release.tar")];
  mkdirSync(root);
  execute(["git", "-C", inProject("."), "archive", "--output", archive, RELEASE]);
  execute(["tar", "--extract", "--file", archive, "--directory", root]);
  execute(["npm", "ci", "--prefix", root, "--ignore-scripts", "--prefer-offline", "--no-audit"]);
  execute(["env", "--chdir", root, process.execPath, "scripts/build.js"]);
  return root;
}
