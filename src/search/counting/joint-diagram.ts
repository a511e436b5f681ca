import { Assignments } from "../../bdd/assignments.js";
import { type Edge, FALSE, TRUE } from "../../bdd/edge.js";
import { total } from "../../common/lists.js";
import { BYTES, isOutOfMemory } from "../../common/meter.js";
import { Layout, widthOf } from "../../constraints/templates/layout.js";
import { TemplateCompiler } from "../../constraints/templates/template-compiler.js";
import type { Templates } from "../../constraints/templates/templates.js";
import { decodeSet, IntegerEncoding } from "../../domains/encoding.js";
import { splitConjunctions } from "../../model/terms/components.js";
import type { Problem, Value, Variable } from "../../model/terms/terms.js";
import type { Task } from "../run/task.js";

/** All solutions of a problem, numbered from 0. */
export interface ModelCount {
  readonly count: bigint;
  at(index: bigint): Value[];
}

const FIRST_ATTEMPT = 50_000;
const WORK_PER_BIT = 100;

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
    const layout = new Layout(variables, kernel.meter);
    const slots = new Map<Variable, number>();
    for (const variable of variables) {
      kernel.meter.hold(BYTES.entry);
      slots.set(variable, slots.size);
    }
    const compiler = (): TemplateCompiler => new TemplateCompiler(kernel, layout, slots);
    const steps = [(): Edge => compiler().validCodes()];
    for (const constraint of splitConjunctions(constraints, kernel.meter))
      steps.push(() => kernel.and(joint, compiler().truth(constraint.term)));
    const hidden = new Set(shown && variables.keys());
    for (const variable of shown ?? []) hidden.delete(variable);
    const marks = layout.owners.map((owner) => (hidden.has(owner) ? 1 : 0));
    if (hidden.size > 0) steps.push(() => kernel.andExistsMarked(joint, TRUE, marks));
    for (const step of steps) {
      const next = yield* persist(step);
      if (next === undefined) return undefined;
      joint = next;
      if (joint === FALSE) break;
      yield;
    }
    const assignments = new Assignments(kernel.flatten(joint, layout.width), kernel.meter);
    const at = (index: bigint): Value[] => {
      const values = assignments.at(index);
      return variables.map((variable, slot) => {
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
