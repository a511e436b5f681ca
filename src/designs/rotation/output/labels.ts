import type { Block } from "../../definition/design.js";
import type { Rotation } from "../request/types.js";

export const OUT_LABEL = "Sitting out";
export const ABSENT_LABEL = "Absent";

/** The groups of a round by their numbers, and then those who do not play. Empty ones are left out. */
export function labelledGroups(
  { rounds, sitOut, absent }: Rotation,
  round: number,
): [label: number | string, people: Block][] {
  const groups = rounds[round].map((group, at): [number, Block] => [at + 1, group]);
  const all: [number | string, Block][] = [
    ...groups,
    [OUT_LABEL, sitOut[round]],
    [ABSENT_LABEL, absent[round]],
  ];
  return all.filter(([, people]) => people.length > 0);
}

export function headingOf(label: number | string): string {
  return typeof label === "number" ? `Group ${label}` : label;
}
