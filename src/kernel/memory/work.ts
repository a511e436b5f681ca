// The kernel's side of the meter. Work is handed over in batches, since a call to JavaScript costs many steps.
import { charge, checkClock } from "./host.js";

const WORK_PER_REPORT = 512;
const TICKS_PER_CLOCK_READ = 1 << 15;

let unreported = 0;
let propagations = 0;
let allowance = 0;
let ticks = 0;

export function spend(work: i32): void {
  unreported += work;
  if (unreported >= WORK_PER_REPORT) report();
}

/** As `spend`, but it never throws. */
export function accrue(work: i32): void {
  unreported += work;
}

export function countPropagations(count: i32): void {
  propagations += count;
}

/** For a step of a loop that is not charged: only the clock is watched. */
export function tick(steps: i32): void {
  ticks += steps;
  if (ticks < TICKS_PER_CLOCK_READ) return;
  ticks = 0;
  checkClock();
}

export function report(): void {
  const work = unreported;
  const count = propagations;
  unreported = propagations = 0;
  allowance = charge(work, count);
}

export function startTurn(work: i32): void {
  allowance = work;
}

export function isTurnOver(): bool {
  return unreported > allowance;
}
