// node row.js SECONDS PUBLISHED FAMILY PARAMETER...: one search, which ends early at the published size.
import { bibd, code, covering, findDesign, golfers, steiner } from "../../dist/designs.js";

const [seconds, published, family, ...parameters] = process.argv.slice(2);
const direction = family === "code" ? 1 : -1;
const controller = new AbortController();
let afterOneSecond;
const result = findDesign({ bibd, code, covering, golfers, steiner }[family](...parameters.map(Number)), {
  timeLimitMs: 1000 * Number(seconds),
  signal: controller.signal,
  onProgress({ objective }) {
    if (performance.now() <= 1000) afterOneSecond = objective;
    if (direction * (objective - Number(published)) >= 0) controller.abort();
  },
});
console.log(JSON.stringify({ ...result, afterOneSecond, ms: performance.now() }));
