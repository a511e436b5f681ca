import { readFileSync } from "node:fs";

const read = (path) => readFileSync(`node_modules/${path}`, "utf8");

/** The licences of the packages that are bundled into the library and the commands. */
export function notices() {
  const licences = {
    commander: read("commander/LICENSE"),
    "seedrandom (alea.js)": read("seedrandom/lib/alea.js")
      .match(/^(\/\/.*\n|\n)*/)[0]
      .replace(/^\/\/ ?/gm, ""),
  };
  const parts = Object.entries(licences).map(([name, text]) => `== ${name} ==\n\n${text.trim()}\n`);
  return ["The files in this folder include code from these packages.\n", ...parts].join("\n");
}
