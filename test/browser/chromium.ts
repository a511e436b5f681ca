import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const MISSING = "Chromium is missing: install the package chromium, or set CHROMIUM to its path";

/** Keeps the browser from calling home. */
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

const folders = (process.env.PATH ?? "").split(delimiter);
const candidates = process.env.CHROMIUM
  ? [process.env.CHROMIUM]
  : NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
const executablePath = candidates.find((path) => existsSync(path));

export const hasChromium: boolean = executablePath !== undefined;

if (!hasChromium) {
  if (process.env.REQUIRE_CHROMIUM) throw new Error(MISSING);
  console.warn(`Skipping the browser tests. ${MISSING}.`);
}

/** Headless, with a new profile. */
export async function launch(): Promise<Browser> {
  if (!hasChromium) throw new Error(MISSING);
  return chromium.launch({ executablePath, args: FLAGS });
}
