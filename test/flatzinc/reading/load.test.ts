import { expect, test } from "vitest";
import { Meter } from "../../../src/common/meter.js";
import { load } from "../../../src/flatzinc/reading/load.js";
import { Source } from "../../../src/flatzinc/reading/source.js";
import { translate } from "../../../src/flatzinc/translate.js";
import { range } from "../../../src/index.js";
import { WorkerHost } from "../../../src/node/threads/channel.js";
import { sharedClock } from "../../../src/node/threads/job-specs.js";
import { checkSettings, SEARCH_OPTIONS } from "../../../src/search/questions/options.js";
import { SharedState } from "../../../src/search/run/shared-state.js";

const STAGE = { width: 2 ** 31 };

function workFor(text: string): number {
  const [source, meter] = [new Source("model.fzn", text), new Meter()];
  translate(source, load(source, meter), STAGE, false, meter);
  return meter.work;
}

test("bounds do not creep round a cycle", () => {
  const text = `var int: x; var int: y; constraint int_le(0, x); constraint int_lt(x, y); constraint int_lt(y, x); solve satisfy;`;
  expect(workFor(text)).toBeLessThan(10_000);
});

test.each([
  ["an array of variables", "array [1..50000] of var bool: a;"],
  ["a universe", "var set of 1..50000: s;"],
  [
    "each use of a named array",
    `array [1..500] of int: a = [${range(1, 500)}]; ${"constraint int_lin_le(a, a, 0);".repeat(100)}`,
  ],
  ["a predicate declaration", `predicate p(${"int: a, ".repeat(20000)});`],
])("the meter sees %s", (_name, items) => expect(workFor(`${items} solve satisfy;`)).toBeGreaterThan(50_000));

test("a thread whose time is up stops reading its file", () => {
  // Read to its end, this would be refused.
  const spec = {
    kind: "file",
    want: "best",
    name: "model.fzn",
    text: "var bool: b; ?",
    free: false,
    stage: STAGE,
    deadline: sharedClock(),
  } as const;
  const settings = checkSettings({}, SEARCH_OPTIONS, [], "test");
  const setup = { spec, settings, index: 0, threads: 2, parts: 2, races: true };
  expect(new WorkerHost().answer({ setup, update: new SharedState().takeUpdate() }).stoppedBy).toBe("time");
});
