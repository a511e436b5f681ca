import { checkInteger, checkList } from "../common/checks.js";
import { invalid } from "../common/errors.js";
import type { Level } from "./edge.js";

/** Which variable each level tests. It never changes, and lists only those that are not at their own index. */
export class VariableOrder {
  private readonly levels: ReadonlyMap<number, Level>;

  constructor(private readonly variables: ReadonlyMap<Level, number> = new Map()) {
    this.levels = new Map(Array.from(variables, ([level, variable]) => [variable, level]));
  }

  levelOf(variable: number): Level {
    return this.levels.get(variable) ?? variable;
  }

  variableAt(level: Level): number {
    return this.variables.get(level) ?? level;
  }

  byVariable<T>(byLevel: T[]): T[] {
    return this.levels.size === 0 ? byLevel : byLevel.map((_, variable) => byLevel[this.levelOf(variable)]);
  }

  moved(moves: ReadonlyMap<Level, Level>): VariableOrder {
    const variables = new Map(this.variables);
    for (const [from, to] of moves) variables.set(to, this.variableAt(from));
    return new VariableOrder(variables);
  }
}

export function checkVariableOrder(order: Iterable<number>, count: number, argument: string): VariableOrder {
  const list = checkList(order, argument);
  const seen = new Set<number>();
  for (const [level, variable] of list.entries()) {
    const place = `${argument}[${level}]`;
    if (checkInteger(variable, place, 0) >= count)
      throw invalid(place, `must be below the variable count ${count}, not ${variable}`);
    if (seen.size === seen.add(variable).size) throw invalid(place, `repeats variable ${variable}`);
  }
  if (list.length < count) throw invalid(argument, `must list all ${count} variables, not ${list.length}`);
  return new VariableOrder(new Map(list.entries()));
}
