import { Assignments } from "../../bdd/assignments.js";
import { type Edge, FALSE, TRUE } from "../../bdd/edge.js";
import { indices, total } from "../../common/lists.js";
import { BYTES, isOutOfMemory, type Meter } from "../../common/meter.js";
import { Layout, widthOf } from "../../constraints/templates/layout.js";
import { TemplateCompiler } from "../../constraints/templates/template-compiler.js";
import type { Templates } from "../../constraints/templates/templates.js";
import { decodeSet, IntegerEncoding } from "../../domains/encoding.js";
import { scopeOf, splitConjunctions } from "../../model/terms/components.js";
import type { Problem, Value, Variable } from "../../model/terms/terms.js";
import { decompositionOrder } from "../formula/elimination.js";
import type { Task } from "../run/task.js";

/** All solutions of a problem, numbered from 0. */
export interface ModelCount {
  readonly count: bigint;
  at(index: bigint): Value[];
}

const FIRST_ATTEMPT = 50_000;
const WORK_PER_BIT = 100;
const MAX_HARMLESS_WIDTH = 2;

/**
 * Conjoins all constraints into one diagram, whose solutions can be counted and drawn without listing
 * them. Gives undefined once that has taken more than `budget` work beyond a share for each bit.
 * With `shown`, only the count is of any use.
 */
export function* countByDiagram(
  { kernel }: Templates,
  { variables, constraints }: Problem,
  shown: readonly number[] | undefined,
  budget: number,
): Task<ModelCount | undefined> {
  const bits = total(variables.map(widthOf));
  let allowance = budget + WORK_PER_BIT * bits;
  let joint: Edge = TRUE;
  const keepJoint = (keep: (edge: Edge) => void): void => keep(joint);
  /** Tries again with twice the work, pausing in between, until the allowance is gone. */
  function* persist<T>(compute: () => T): Task<T | undefined> {
    for (let share = FIRST_ATTEMPT + WORK_PER_BIT * bits; allowance > 0; share *= 2) {
      kernel.collectIfDue();
      const before = kernel.meter.work;
      const result = kernel.attempt(Math.min(share, allowance), compute);
      const spent = kernel.meter.work - before;
      allowance -= spent;
      // Giving up early means that the compiler found the term hopeless.
      if (result !== undefined || spent < share) return result;
      yield;
    }
    return undefined;
  }

  kernel.rootSources.add(keepJoint);
  try {
    const parts = splitConjunctions(constraints, kernel.meter);
    const scopes = parts.map((part) => scopeOf(part, kernel.meter).map(({ index }) => index));
    const order = yield* narrowOrder(variables.length, scopes, kernel.meter);
    const layout = new Layout(
      order.map((index) => variables[index]),
      kernel.meter,
    );
    const slots = new Map<Variable, number>();
    for (const index of order) {
      kernel.meter.hold(BYTES.entry);
      slots.set(variables[index], slots.size);
    }
    const slotOf = (index: number): number => slots.get(variables[index]) as number;
    // From the bottom up, so that each constraint only changes the top of the diagram.
    const tops = scopes.map((scope) =>
      scope.reduce((top, index) => Math.min(top, slotOf(index)), order.length),
    );
    const compiler = (): TemplateCompiler => new TemplateCompiler(kernel, layout, slots);
    const steps = [(): Edge => compiler().validCodes()];
    for (const at of indices(parts.length).sort((a, b) => tops[b] - tops[a]))
      steps.push(() => kernel.and(joint, compiler().truth(parts[at].term)));
    const hidden = new Set(shown && variables.keys());
    for (const variable of shown ?? []) hidden.delete(variable);
    const marks = layout.owners.map((owner) => (hidden.has(order[owner]) ? 1 : 0));
    if (hidden.size > 0) steps.push(() => kernel.andExistsMarked(joint, TRUE, marks));
    for (const step of steps) {
      const next = yield* persist(step);
      if (next === undefined) return undefined;
      joint = next;
      if (joint === FALSE) break;
      yield;
    }
    const assignments = new Assignments(kernel.flatten(joint, layout.width), kernel.meter);
    const at = (number: bigint): Value[] => {
      const values = assignments.at(number);
      return variables.map((variable, index) => {
        const slot = slotOf(index);
        kernel.meter.tick(layout.levels[slot].length);
        const code = layout.levels[slot].map((level) => (values[level] ? 1 : 0));
        return variable.op === "setVar"
          ? decodeSet(code, variable.universe)
          : new IntegerEncoding(variable).decode(code);
      });
    };
    return { count: assignments.count >> BigInt(total(marks)), at };
  } catch (thrown) {
    // Search may still manage in the memory that this attempt gives back.
    if (isOutOfMemory(thrown)) return undefined;
    throw thrown;
  } finally {
    kernel.rootSources.delete(keepJoint);
  }
}

/** The variables as declared, or along a tree decomposition, whichever has fewer that wait for a later one at any point. */
function* narrowOrder(count: number, scopes: readonly (readonly number[])[], meter: Meter): Task<number[]> {
  const widthUnder = (order: readonly number[]): number => {
    const places = new Int32Array(count);
    for (const [place, index] of order.entries()) places[index] = place;
    const lastUses = places.slice();
    for (const scope of scopes) {
      const last = scope.reduce((most, index) => Math.max(most, places[index]), 0);
      for (const index of scope) lastUses[index] = Math.max(lastUses[index], last);
      meter.tick(scope.length);
    }
    const changes = new Int32Array(count).fill(1);
    for (const last of lastUses) changes[last]--;
    let [waiting, widest] = [0, 0];
    for (const change of changes) {
      waiting += change;
      widest = Math.max(widest, waiting);
    }
    return widest;
  };
  const declared = indices(count);
  const width = widthUnder(declared);
  if (width <= MAX_HARMLESS_WIDTH) return declared;
  const found = yield* decompositionOrder(count, scopes, meter);
  return widthUnder(found) < width ? found : declared;
}
