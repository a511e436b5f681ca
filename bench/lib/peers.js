import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { inProject } from "./process.js";

const HOME = inProject("bench/race");

export function installPeers() {
  if (existsSync(`${HOME}/node_modules/highs`)) return;
  console.error("Installing the peers, about 370 MB, in bench/race.");
  execFileSync("npm", ["ci", "--ignore-scripts", "--no-audit"], { cwd: HOME, stdio: ["ignore", 2, 2] });
}
