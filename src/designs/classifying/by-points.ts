// Orderly generation of t-designs, after Read and Faradžev. Each step chooses the blocks that hold one more point, which
// is a row of the incidence matrix. Only matrices that no order of their rows and columns makes greater are kept. The first
// rows of such a matrix are one too, so each class is reached, and just once.

import type { Division } from "../../search/dividing/job.js";
import type { Run } from "../../search/run/run.js";
import type { Task } from "../../search/run/task.js";
import type { Rules } from "../definition/design.js";
import { ListedRows } from "./listed-rows.js";
import { MaximalityTest } from "./maximality.js";
import type { Structure } from "./refinement.js";
import { type Cell, nextRows } from "./rows.js";

interface PartialDesign {
  /** The points so far. */
  readonly v: number;
  /** In the order of the matrix's columns. */
  readonly cells: readonly Cell[];
  readonly rows?: ListedRows;
}

const WORK_PER_PAUSE = 100_000;
const CELL_BYTES = 200;

export class PointByPoint {
  private readonly test: MaximalityTest;
  private nextPause = 0;

  constructor(
    private readonly run: Run,
    private readonly rules: Rules,
  ) {
    this.test = new MaximalityTest(rules.v, rules.blockCount ?? 0, run.meter);
  }

  /** One design of each class. */
  designs(): Task<void, Structure> {
    return this.completions(this.empty());
  }

  /** The parts are the partial designs on some number of points. */
  *divide(wanted: number): Task<Division<Structure>> {
    let level = [this.empty()];
    while (level.length > 0 && level.length < wanted && level[0].v < this.rules.v) {
      const next: PartialDesign[] = [];
      for (const partial of level) {
        for (const child of this.children(partial)) {
          if (child === undefined) yield;
          else {
            this.run.meter.reserve(CELL_BYTES * child.cells.length);
            next.push({ v: child.v, cells: child.cells });
          }
        }
      }
      level = next;
    }
    return {
      size: level.length,
      outline: JSON.stringify(level),
      explore: (part: number): Task<void, Structure> => this.completions(level[part]),
    };
  }

  private empty(): PartialDesign {
    return { v: 0, cells: [{ points: [], count: this.rules.blockCount ?? 0 }] };
  }

  private *completions(first: PartialDesign): Task<void, Structure> {
    const path: Iterator<PartialDesign | undefined>[] = [[first].values()];
    while (path.length > 0) {
      const { done, value } = path[path.length - 1].next();
      if (done) path.pop();
      else if (value === undefined) yield;
      else if (value.v < this.rules.v) path.push(this.children(value));
      else
        yield {
          v: value.v,
          blocks: value.cells.flatMap(({ points, count }) => new Array(count).fill(points)),
        };
    }
  }

  private *children({ v, cells, rows: inherited }: PartialDesign): Task<void, PartialDesign> {
    const { run, rules, test } = this;
    run.countNode();
    let isDeadEnd = true;
    // The rows descend, so the next one is in the first block that is still open.
    const open = cells.findIndex(({ points }) => points.length < rules.k);
    const listed = inherited ?? (yield* ListedRows.of(cells, v, rules, run.meter));
    for (const row of listed?.within(cells, open) ?? nextRows(cells, v, rules, open, run.meter)) {
      const rows = row && listed?.after(cells, row, rules.v - v - 1);
      if (row && (rows || !listed) && test.admits(cells, v, row)) {
        const split: Cell[] = [];
        for (const [at, { points, count }] of cells.entries()) {
          if (row[at] > 0) split.push({ points: [...points, v], count: row[at] });
          if (row[at] < count) split.push({ points, count: count - row[at] });
        }
        isDeadEnd = false;
        yield { v: v + 1, cells: split, rows };
      }
      if (run.meter.work < this.nextPause) continue;
      this.nextPause = run.meter.work + WORK_PER_PAUSE;
      yield;
    }
    if (isDeadEnd) run.counters.failures++;
  }
}
