// node --expose-gc observe.js BUILD SEED SIZE STEPS MB CASE...: runs cases on a clock of steps, and prints what the meter missed.
import { pathToFileURL } from "node:url";
import { CASES, prepare } from "../../bench/limits/models.js";

// Only the JavaScript build of the kernel has counters in its loops.
globalThis.WebAssembly = undefined;
const fano = await import(pathToFileURL(process.argv[2]));
const [seed, size, stepLimit, memoryLimitMb, ...indices] = process.argv.slice(3).map(Number);
const { STEPS: steps, Meter } = fano;

function liveBytes() {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const { checkClock, hold } = Meter.prototype;
const observations = indices.map((index) => {
  const { ask, n, consistency } = prepare(fano, CASES[index], seed, size);
  const before = liveBytes();
  const seen = { ...CASES[index], n, consistency, longestGap: 0, liveMb: 0 };
  let lastRead = steps[0];
  performance.now = () => steps[0];
  const noteRead = () => {
    seen.longestGap = Math.max(seen.longestGap, steps[0] - lastRead);
    lastRead = steps[0];
  };
  // When a limit strikes, all that the run has built is still there to be weighed.
  const weighing = (method) =>
    function (argument) {
      if (method === checkClock) noteRead();
      try {
        return method.call(this, argument);
      } catch (thrown) {
        const liveMb = () => (liveBytes() - before) / 2 ** 20;
        // Dead buffers are freed in the background, and are sure to be gone only after a second collection.
        const first = liveMb();
        seen.liveMb = Math.max(seen.liveMb, first > 1.5 * memoryLimitMb ? liveMb() : first);
        throw thrown;
      }
    };
  Object.assign(Meter.prototype, { checkClock: weighing(checkClock), hold: weighing(hold) });
  const { stoppedBy } = ask({ timeLimitMs: stepLimit, memoryLimitMb });
  noteRead();
  return { ...seen, stoppedBy };
});
console.log(JSON.stringify(observations));
