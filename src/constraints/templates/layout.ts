import type { Kernel } from "../../bdd/kernel.js";

import type { Address } from "../../common/kernel-instance.js";
import { remember } from "../../common/lists.js";
import { BYTES, type Meter } from "../../common/meter.js";
import { IntegerEncoding } from "../../domains/encoding.js";
import { rankOf, unionOf } from "../../model/terms/elements.js";
import type { Variable } from "../../model/terms/terms.js";

export function widthOf(variable: Variable): number {
  return variable.op === "setVar" ? variable.universe.length : new IntegerEncoding(variable).width;
}

/**
 * The order of several arguments' bits in one diagram: small integers one after another, since they
 * often select; large integers interleaved by significance; then sets interleaved by element.
 */
export class Layout {
  readonly width: number;
  /** By argument and local level. */
  readonly levels: readonly Int32Array[];
  /** By level: the argument, and its local level. */
  readonly owners: Int32Array;
  readonly locals: Int32Array;
  /** In the one kernel that it is used with. */
  private readonly plans: (Address | undefined)[] = [];
  private readonly tables: Map<Int32Array, Address> = new Map();
  private unmoved: Int32Array | undefined;
  private plansForLinks: Address | undefined;

  constructor(args: readonly Variable[], meter: Meter) {
    const elements = unionOf(args.filter((arg) => arg.op === "setVar").map(({ universe }) => universe));
    // Row 0 holds the unary bits, the next 53 rows the binary ones, and the rest an element each.
    const firstSetRow = 54;
    const rows = args.map((arg): Int32Array => {
      meter.hold(2 * BYTES.map + 16 * widthOf(arg));
      const row = new Int32Array(widthOf(arg));
      if (arg.op === "intVar") {
        return new IntegerEncoding(arg).unary ? row : row.map((_, local) => firstSetRow - row.length + local);
      }
      const lastRow = firstSetRow + elements.length - 1;
      return row.map((_, local) => lastRow - rankOf(elements, arg.universe[row.length - 1 - local]));
    });
    const starts = new Int32Array(firstSetRow + elements.length + 1);
    for (const row of rows) {
      meter.tick(row.length);
      for (const at of row) starts[at + 1]++;
    }
    for (let at = 1; at < starts.length; at++) starts[at] += starts[at - 1];
    this.width = starts[starts.length - 1];
    this.owners = new Int32Array(this.width);
    this.locals = new Int32Array(this.width);
    this.levels = rows.map((row, arg) =>
      row.map((at, local) => {
        meter.tick();
        const level = starts[at]++;
        this.owners[level] = arg;
        this.locals[level] = local;
        return level;
      }),
    );
  }

  /**
   * How `andExists` combines a relation with one argument's domain.
   * - `restrict` keeps only the tuples that the domain allows;
   * - `remove` then quantifies that argument away;
   * - `image` also moves the one argument left to its local levels.
   */
  plan(kernel: Kernel, arg: number, kind: "restrict" | "remove" | "image"): Address {
    const key = arg * 3 + (kind === "restrict" ? 0 : kind === "remove" ? 1 : 2);
    this.unmoved ??= this.owners.map((_, level) => level);
    this.plans[key] ??= kernel.exports.newQuantification(
      this.tableOf(kernel, this.owners),
      kind === "restrict" ? -1 : arg,
      this.tableOf(kernel, this.levels[arg]),
      this.tableOf(kernel, kind === "image" ? this.locals : this.unmoved),
      kind !== "restrict",
    );
    return this.plans[key];
  }

  /** The table `plans` of a link in the kernel. */
  linkPlans(kernel: Kernel): Address {
    this.plansForLinks ??= kernel.instance.table(
      this.levels.flatMap((_, arg) => [this.plan(kernel, arg, "remove"), this.plan(kernel, arg, "image")]),
    );
    return this.plansForLinks;
  }

  private tableOf(kernel: Kernel, items: Int32Array): Address {
    return remember(this.tables, items, () => kernel.instance.table(items));
  }
}
