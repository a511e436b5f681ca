// node levels.js ROOT LEVEL NODES FAMILY PARAMETERS...: the textbook search for all designs, in the build at ROOT.
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [root, consistency, nodes, family, ...parameters] = process.argv.slice(2);
const entry = (name) => import(pathToFileURL(join(root, "dist", name)));
const [{ solutions }, designs] = [await entry("index.js"), await entry("designs.js")];

const { model } = designs[family](...parameters.map(Number)).model({ textbook: true });
const stream = solutions(model, { consistency, nodeLimit: Number(nodes) });
for (const _ of stream);
console.log(JSON.stringify(stream.result.stats));
