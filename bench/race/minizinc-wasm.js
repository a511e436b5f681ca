// Under Node the package minizinc drives a native program. Its WebAssembly build is a web worker's
// script, which runs here once it is given the two functions that a worker talks through.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";

const require = createRequire(import.meta.url);

/** A runtime, as a function like `minizinc`. Its later runs are faster, and must not overlap. */
export async function loadMiniZinc() {
  const script = require.resolve("minizinc/minizinc-worker.js");
  let send;
  const replies = {};
  const surroundings = {
    addEventListener: (_, listener) => {
      send = listener;
    },
    postMessage: (message) => {
      replies[message.type] = message;
    },
    require,
    __filename: script,
    __dirname: "",
  };
  compileFunction(readFileSync(script, "utf8"), Object.keys(surroundings))(...Object.values(surroundings));
  const [wasmURL, dataURL] = ["wasm", "data"].map((kind) => require.resolve(`minizinc/minizinc.${kind}`));
  await send({ data: { wasmURL, dataURL } });
  if (!replies.ready) throw new Error("MiniZinc's WebAssembly build did not load");

  return async (args, files) => {
    replies.exit = undefined;
    // The runtime adds to the list that it is given.
    await send({ data: { args: [...args], files } });
    const { code, stdout = "", stderr, message } = replies.exit ?? {};
    if (code !== 0) throw new Error(`minizinc ${args.join(" ")}: ${stderr ?? message}`);
    return stdout;
  };
}

/** The output of `minizinc ARGS` in a fresh runtime. `files` maps names to their text. */
export async function minizinc(args, files) {
  return (await loadMiniZinc())(args, files);
}
