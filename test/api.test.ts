// What is exported is released. If this snapshot changes, check that existing programs still compile and mean
// the same, and then update it with `npx vitest run test/api.test.ts --update`.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const read = (path) => readFileSync(join(ROOT, path), "utf8");
const ENTRIES = Object.entries(JSON.parse(read("package.json")).exports)
  .filter(([, target]) => target.types)
  .map(([path, target]) => ({ name: join("fano-solver", path), ...target }));

/** Of a declaration file: its own declarations by name, and the files that its other names come from. */
function parse(file) {
  const text = read(file)
    .replace(/^ *\/\*\*[\s\S]*?\*\/\n/gm, "")
    .replace(/^ *private .*\n/gm, "");
  const declarations = new Map();
  const sources = new Map();
  for (const statement of text.split(/^(?=[a-z])/m)) {
    const [, list, from] = /^(?:import|export)(?: type)? \{([^}]*)\} from "(\..*)\.js"/.exec(statement) ?? [];
    for (const item of list?.match(/\w[\w ]*/g) ?? [])
      sources.set(item.trim().split(" ").at(-1), join(dirname(file), `${from}.d.ts`));
    const [, name] =
      /^(?:export )?(?:declare )?(?:abstract )?(?:class|function|interface|type|const) (\w+)/.exec(
        statement,
      ) ?? [];
    if (name)
      declarations.set(
        name,
        (declarations.get(name) ?? "") + statement.replace(/^(export )?(declare )?/, ""),
      );
  }
  return { declarations, sources };
}

/** Adds the declaration of a name, and of all that it mentions. */
function collect(file, name, found) {
  const { declarations, sources } = parse(file);
  if (sources.has(name)) return collect(sources.get(name), name, found);
  const text = declarations.get(name);
  expect(text, `${name} is missing from ${file}`).toBeDefined();
  if (found.has(text)) return;
  found.set(text, name);
  for (const word of new Set(text.match(/\b[A-Z]\w*/g)))
    if (declarations.has(word) || sources.has(word)) collect(file, word, found);
}

const exportsOf = ({ types }) => {
  const { declarations, sources } = parse(types);
  const isExported = (name) =>
    new RegExp(`^export (.*\\{[^}]*|declare \\w+ |interface |type )\\b${name}\\b`, "m").test(read(types));
  return [...new Set([...declarations.keys(), ...sources.keys()])].filter(isExported).sort();
};

test("the exported types are as they were released", async () => {
  const found = new Map();
  for (const entry of ENTRIES) for (const name of exportsOf(entry)) collect(entry.types, name, found);
  const lists = ENTRIES.map(
    (entry) =>
      `// ${entry.name}\n${exportsOf(entry)
        .map((name) => `//   ${name}\n`)
        .join("")}`,
  );
  const declarations = [...found]
    .sort(([a, x], [b, y]) => (`${x} ${a}` < `${y} ${b}` ? -1 : 1))
    .map(([text]) => text);
  await expect([...lists, ...declarations].join("\n")).toMatchFileSnapshot("fixtures/api.snapshot");
});

test.each(ENTRIES)("all that $name exports has a type, and is in the API reference", async (entry) => {
  const values = Object.keys(await import(join(ROOT, entry.default)));
  expect(exportsOf(entry)).toEqual(expect.arrayContaining(values));
  const words = new Set(read("docs/api.md").match(/\w+/g));
  expect(exportsOf(entry).filter((name) => !words.has(name))).toEqual([]);
});
