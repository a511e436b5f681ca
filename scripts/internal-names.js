// A user's bundler cannot shorten the names of members, since it does not know which are ours alone.
import { readdirSync, readFileSync } from "node:fs";

/** These define nothing that is exported, saved, or sent to a thread. */
const INTERNAL =
  /^(constraints|domains|search.(counting|engines|formula|learning|local|neighbourhoods|portfolio|presolve|relaxation|tree|tuning))/;

/** Matches the words that only the internal folders use, never in a string, and that JavaScript does not define. */
export function internalNames() {
  const [internal, taken] = [new Set(), new Set(builtInNames())];
  for (const path of readdirSync("src", { recursive: true }).filter((name) => name.endsWith(".ts"))) {
    const code = readFileSync(`src/${path}`, "utf8").replace(/^ *(\/\/|\/?\*[ */]).*/gm, "");
    for (const word of code.match(/\b[a-z]\w+/g) ?? []) (INTERNAL.test(path) ? internal : taken).add(word);
    for (const word of code.match(/(?<=")\w+(?=")/g) ?? []) taken.add(word);
  }
  return new RegExp(`^(${[...internal].filter((word) => !taken.has(word)).join("|")})$`);
}

function builtInNames() {
  const seen = new Set([globalThis, [].keys(), (function* () {})(), /./.exec("a"), Proxy.revocable({}, {})]);
  const names = [];
  for (const holder of seen) {
    const own = Object.getOwnPropertyDescriptors(holder);
    names.push(...Object.keys(own));
    for (const next of [Object.getPrototypeOf(holder), ...Object.values(own).map(({ value }) => value)])
      if (Object(next) === next) seen.add(next);
  }
  return names;
}
