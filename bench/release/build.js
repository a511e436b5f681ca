import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { execute, inProject } from "../lib/process.js";

export const RELEASE = "7b8eb50";

/** Builds the last release from git's history, with today's packages. Returns its folder. */
export function buildRelease(scratch) {
  const [root, archive] = [join(scratch, "release"), join(scratch, "release.tar")];
  mkdirSync(root);
  execute(["git", "-C", inProject("."), "archive", "--output", archive, RELEASE]);
  execute(["tar", "--extract", "--file", archive, "--directory", root]);
  symlinkSync(inProject("node_modules"), join(root, "node_modules"));
  execute(["env", "--chdir", root, process.execPath, "scripts/build.js"]);
  return root;
}
