// Makes the user's module one that a browser can import. Only specifiers change, so lines keep their numbers.
import { type Identifier, type Literal, type Node, type Program, parse } from "acorn";
import { simple } from "acorn-walk";
import * as designs from "../../../src/designs/index.js";
import * as library from "../../../src/index.js";
import type { Span } from "../protocol.js";
import { SCRIPT_NAME, SourceError } from "./faults.js";

const PACKAGES: ReadonlyMap<string, object> = new Map<string, object>([
  ["fano-solver", library],
  ["fano-solver/designs", designs],
]);

// The user's module must get this worker's copy of the solver, which has no address of its own.
Object.assign(globalThis, { fanoPackages: PACKAGES });
const ADDRESSES: ReadonlyMap<string, string> = new Map(
  Array.from(PACKAGES, ([name, members]) => [
    name,
    addressOf(`export const { ${Object.keys(members)} } = fanoPackages.get("${name}");`),
  ]),
);

export interface Module {
  readonly exports: Readonly<Record<string, unknown>>;
  /** Where a name is exported, or else the last statement. */
  spanOf(name: string): Span;
}

export async function importSource(source: string): Promise<Module> {
  const tree = parseModule(source);
  const address = addressOf(`${link(source, tree)}\n//# sourceURL=${SCRIPT_NAME}`);
  try {
    const exports = await import(/* @vite-ignore */ address);
    return { exports, spanOf: (name: string): Span => spanOfExport(tree, name) };
  } finally {
    URL.revokeObjectURL(address);
  }
}

function addressOf(code: string): string {
  return URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
}

function parseModule(source: string): Program {
  try {
    return parse(source, { ecmaVersion: "latest", sourceType: "module" });
  } catch (error) {
    if (!(error instanceof SyntaxError && "pos" in error)) throw error;
    const from = Math.min(Number(error.pos), source.trimEnd().length);
    const message = `SyntaxError: ${error.message.replace(/ \(\d+:\d+\)$/, "")}`;
    throw new SourceError(message, { from, to: Math.min(from + 1, source.length) });
  }
}

function link(source: string, tree: Program): string {
  const specifiers: Literal[] = [];
  const note = (specifier: Literal, wanted: readonly (readonly [name: string, place: Node])[] = []): void => {
    const members = PACKAGES.get(String(specifier.value));
    if (members === undefined) {
      const known = Array.from(PACKAGES.keys(), (name) => `"${name}"`).join(" and ");
      throw new SourceError(`Cannot import ${specifier.raw}. There are only ${known}.`, spanOf(specifier));
    }
    for (const [name, place] of wanted)
      if (!(name in members))
        throw new SourceError(`${specifier.raw} has no export "${name}".`, spanOf(place));
    specifiers.push(specifier);
  };
  simple(tree, {
    ImportDeclaration: (node): void =>
      note(
        node.source,
        node.specifiers
          .filter((part) => part.type !== "ImportNamespaceSpecifier")
          .map((part) => [part.type === "ImportSpecifier" ? nameOf(part.imported) : "default", part]),
      ),
    ExportNamedDeclaration: (node): void => {
      if (node.source)
        note(
          node.source,
          node.specifiers.map((part) => [nameOf(part.local), part]),
        );
    },
    ExportAllDeclaration: (node): void => note(node.source),
    ImportExpression: (node): void => {
      if (node.source.type === "Literal") note(node.source);
    },
  });
  return specifiers
    .sort((a, b) => b.start - a.start)
    .reduce(
      (code, { start, end, value }) =>
        `${code.slice(0, start)}"${ADDRESSES.get(String(value))}"${code.slice(end)}`,
      source,
    );
}

function spanOfExport({ body }: Program, name: string): Span {
  const names = body
    .filter((node) => node.type === "ExportNamedDeclaration")
    .flatMap(({ declaration, specifiers }) => {
      if (!declaration) return specifiers.map(({ exported }) => exported);
      if (declaration.type !== "VariableDeclaration") return [declaration.id];
      return declaration.declarations.map(({ id }) => id).filter((id) => id.type === "Identifier");
    });
  return spanOf(names.find((node) => nameOf(node) === name) ?? body.at(-1) ?? { start: 0, end: 0 });
}

function nameOf(node: Identifier | Literal): string {
  return node.type === "Identifier" ? node.name : String(node.value);
}

function spanOf({ start, end }: Pick<Node, "start" | "end">): Span {
  return { from: start, to: end };
}
