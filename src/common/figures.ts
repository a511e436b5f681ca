import type { Limit } from "./meter.js";

export const LIMIT_NAMES: Readonly<Record<Limit, string>> = {
  time: "time limit",
  nodes: "node limit",
  memory: "memory limit",
  aborted: "interrupted",
};

/** By hand, because loading locale data takes longer than solving a small design. */
export function grouped(number: number | bigint): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(number: number | bigint, noun: string): string {
  return `${grouped(number)} ${nounFor(number, noun)}`;
}

export function nounFor(number: number | bigint, noun: string): string {
  return Number(number) === 1 ? noun : `${noun}s`;
}

export function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}
