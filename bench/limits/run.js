// node --expose-gc run.js CASE SEED TIME_LIMIT_MS MEMORY_LIMIT_MB: prints how far one run passed its limits, as JSON.
import { readFileSync, writeFileSync } from "node:fs";
import * as fano from "../../dist/index.js";
import { CASES, prepare } from "./models.js";

const [index, seed, timeLimitMs, memoryLimitMb] = process.argv.slice(2).map(Number);
const { ask, n, consistency } = prepare(fano, CASES[index], seed, 1_000_000);
globalThis.gc();

// Linux forgets the peak so far, which is that of building the model.
writeFileSync("/proc/self/clear_refs", "5");
const peakMb = () => Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]) / 1024;
const [before, started] = [peakMb(), performance.now()];
const { stoppedBy } = ask({ timeLimitMs, memoryLimitMb });
const lateMs = performance.now() - started - timeLimitMs;
console.log(JSON.stringify({ n, consistency, stoppedBy, lateMs, growthMb: peakMb() - before }));
