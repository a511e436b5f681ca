// Compiles each AssemblyScript kernel in src/kernel to a module in src/kernel/built, which holds it twice: as
// WebAssembly, and as JavaScript made from that by Binaryen's wasm2js. Does nothing if the sources are unchanged.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { tidied } from "./tidy-javascript.js";

const KERNELS = ["diagrams", "network"];
const MAX_SIZE_TO_INLINE = 70;
/** Short, but seldom run. */
const NEVER_INLINED = [
  "*#reserve",
  "*#grown",
  "*/heap.js/*",
  "*/report",
  "*/tick",
  "*/subscribe",
  "*/newPropagator*",
  "*/describe",
];
const BUILT = "src/kernel/built";
/** Keeps the names of functions, for a profile. */
export const keepsNames = process.env.KEEP_NAMES !== undefined;

export async function buildKernels() {
  const sources = readdirSync("src/kernel", { recursive: true })
    .filter((path) => path.endsWith(".ts") && !path.startsWith("built"))
    .map((path) => `src/kernel/${path}`);
  const hash = createHash("sha256").update(String(keepsNames));
  for (const path of [
    ...sources.sort(),
    "scripts/build-kernel.js",
    "scripts/tidy-javascript.js",
    "node_modules/assemblyscript/package.json",
  ])
    hash.update(readFileSync(path));
  const [stamp, digest] = [`${BUILT}/stamp`, hash.digest("hex")];
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  mkdirSync(BUILT, { recursive: true });
  for (const name of KERNELS) await buildKernel(name);
  writeFileSync(stamp, digest);
}

async function buildKernel(name) {
  const { default: binaryen } = await import("assemblyscript/binaryen");
  const { binary, signatures } = await compile(`src/kernel/${name}/index.ts`);
  const load = () => {
    const module = binaryen.readBinary(binary);
    const { BulkMemory, BulkMemoryOpt, MutableGlobals, SignExt } = binaryen.Features;
    module.setFeatures(BulkMemory | BulkMemoryOpt | MutableGlobals | SignExt);
    // With its memory, these are the whole state of an instance, so that a BddManager can move to the other build.
    for (let at = 0, exported = 0; name === "diagrams" && at < module.getNumGlobals(); at++) {
      const global = binaryen.getGlobalInfo(module.getGlobalByIndex(at));
      if (global.mutable) module.addGlobalExport(global.name, `$${exported++}`);
    }
    return module;
  };
  binaryen.setDebugInfo(keepsNames);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(1);
  binaryen.setAlwaysInlineMaxSize(2);
  const javascript = tidied(javascriptOf(load().emitAsmjs()));
  // A JavaScript engine inlines by itself, but calls in WebAssembly stay calls.
  binaryen.setShrinkLevel(0);
  binaryen.setAlwaysInlineMaxSize(MAX_SIZE_TO_INLINE);
  const module = load();
  for (const pattern of NEVER_INLINED) {
    binaryen.setPassArgument("no-inline", pattern);
    module.runPasses(["no-inline"]);
  }
  module.optimize();
  const text = JSON.stringify(textOf(module.emitBinary()));
  const code = `export const binary = ${text};\nexport ${javascript}`;
  writeFileSync(`${BUILT}/${name}.js`, transformSync(code, { minify: !keepsNames, target: "es2022" }).code);
  writeFileSync(
    `${BUILT}/${name}.d.ts`,
    `export const binary: string;
export function instantiate(imports: object): object;
export interface Exports {\n${signatures.map((signature) => `  ${signature};\n`).join("")}}\n`,
  );
}

async function compile(entry) {
  const { default: asc } = await import("assemblyscript/asc");
  const { Transform } = await import("assemblyscript/transform");
  const signatures = [];
  class Hooks extends Transform {
    afterCompile() {
      const [file] = [...this.program.filesByName.values()].filter(
        ({ source }) => source.normalizedPath === entry,
      );
      for (const [exported, { declaration }] of file.exports)
        signatures.push(signatureOf(exported, declaration));
    }
  }
  let binary;
  const flags = `-O3 --shrinkLevel 1 --runtime stub --noAssert --use abort= --importMemory --noExportMemory --zeroFilledMemory
    --memoryBase 16 --initialMemory 1 --disable nontrapping-f2i --outFile kernel.wasm --debug`;
  const { error, stderr } = await asc.main([entry, ...flags.trim().split(/\s+/)], {
    transforms: [Hooks],
    // The sources import "./file.js", as all others do.
    readFile: (path) =>
      [path.replace(/\.js\.ts$/, ".ts")].filter(existsSync).map((own) => readFileSync(own, "utf8"))[0] ??
      null,
    writeFile: (_, contents) => {
      binary = contents;
    },
  });
  if (error || stderr.toString()) throw new Error(`${entry} does not compile:\n${stderr}`);
  return { binary, signatures };
}

/** References cross as addresses, and a `bool` comes back as a number. */
function signatureOf(name, { signature }) {
  const typeOf = (type, bool) => ({ void: "void", bool })[type.name.identifier.text] ?? "number";
  const parameters = signature.parameters.map((each) => `${each.name.text}: ${typeOf(each.type, "boolean")}`);
  return `${name}(${parameters.join(", ")}): ${typeOf(signature.returnType, "0 | 1")}`;
}

/** Takes the functions from wasm2js's output, gives them unsigned addresses, and leaves growth to the host. */
function javascriptOf(text) {
  const between = (start, end) => {
    const from = text.indexOf(start);
    const to = text.indexOf(end, from);
    if (from < 0 || to < 0) throw new Error(`wasm2js no longer writes ${start} and then ${end}`);
    return text.slice(from, to);
  };
  const functions = between(" var Math_imul", " function __wasm_memory_size").replace(
    "bufferView = HEAPU8;",
    "",
  );
  // One function in place of an accessor for each variable, which would make every instance slow to start.
  const accessors = /"\$\d+": \{\s*get value\(\) \{\s*return ([\w$]+);\s*\},\s*set value[^}]*\}\s*\},?/g;
  const returned = between("\n return {\n", "\n}\n");
  const variables = Array.from(returned.matchAll(accessors), ([, variable]) => variable);
  const exports = returned.replace(accessors, "");
  if (/HEAPU32|HEAPU?16|HEAPF32/.test(functions))
    throw new Error("The kernel reads a type that has no view here.");
  return `function instantiate(imports) {
    var HEAP8, HEAPU8, HEAP32, HEAPF64, env = imports.env;
    function useBuffer(buffer) {
      HEAP8 = new Int8Array(buffer); HEAPU8 = new Uint8Array(buffer);
      HEAP32 = new Int32Array(buffer);  HEAPF64 = new Float64Array(buffer);
    }
    function wasm2js_memory_fill(to, value, bytes) { HEAPU8.fill(value, to >>> 0, (to >>> 0) + (bytes >>> 0)); }
    function wasm2js_memory_copy(to, from, bytes) { HEAPU8.copyWithin(to >>> 0, from >>> 0, (from >>> 0) + (bytes >>> 0)); }
    useBuffer(env.memory.buffer);
    ${functions.replace(/ >> ([023])\]/g, " >>> $1]").replaceAll(" | 0]", " >>> 0]")}
    ${exports.replace("return {", `return { useBuffer, variables: () => [${variables}],`)}
  }`;
}

/** As `bytesOf` in src/common/kernel-code.ts reads it. It compresses a quarter smaller than base 64. */
function textOf(bytes) {
  const codes = [...bytes].flatMap((byte) =>
    byte < 125 ? [byte + 1] : byte < 250 ? [126, byte - 124] : [126, 126, byte - 249],
  );
  return String.fromCharCode(...codes);
}
