import { availableParallelism } from 'node:os';
import { sum, windowGrid } from '@halocline/core';
import type { TimeOptions } from '@halocline/coupling';

/** How many windows of the given lengths reach the end, found by bisection on the grid that a run uses. */
export function windowCount({ start = 0, end, window }: TimeOptions): number {
  const grid = windowGrid(start, end, [window].flat());
  let [short, enough] = [0, 2 ** 52];
  while (enough - short > 1) {
    const count = Math.floor((short + enough) / 2);
    if (grid(count - 1).end === end) enough = count;
    else short = count;
  }
  return enough;
}

/** Unknowns times windows, in all but the largest domain, past which workers save more than they take to start. */
const worthwhile = 500_000;

/** How many workers a case gains from: none if it is small, or has one domain, or the machine one core. */
export function usefulWorkers(unknowns: readonly number[], windows: number, cores = availableParallelism()): number {
  const count = Math.min(unknowns.length, cores);
  const alongside = sum(unknowns) - Math.max(...unknowns);
  return count >= 2 && alongside * windows >= worthwhile ? count : 0;
}
