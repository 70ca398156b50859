import { combine, type Stage } from '@halocline/core';
import { both, type Pair } from '../mapping/common.ts';

/**
 * The mean of one function over each stage of both sides. It is integrated on the union of their time grids, so that
 * what one side gains in a window the other loses: by the trapezoid rule, or by Simpson's above order 2.
 */
export function stageMeans(
  stages: Pair<readonly (readonly Stage[])[]>,
  value: (time: number) => Float64Array,
  order: number,
): Pair<Float64Array[][]> {
  const means = both((): Float64Array[][] => []);
  let left = value(stages[0][0][0].start);
  for (let w = 0; w < stages[0].length; w++) {
    const ends = [...new Set(stages.flatMap((side) => side[w].map(({ end }) => end)))].sort((a, b) => a - b);
    const parts = ends.map((end, k) => {
      const start = ends[k - 1] ?? stages[0][w][0].start;
      const right = value(end);
      const mean =
        order > 2
          ? combine([1 / 6, 4 / 6, 1 / 6], [left, value((start + end) / 2), right])
          : combine([1 / 2, 1 / 2], [left, right]);
      left = right;
      return { length: end - start, mean };
    });
    for (const side of [0, 1]) {
      let next = 0;
      means[side][w] = stages[side][w].map(({ start, end }) => {
        const first = next;
        next = ends.indexOf(end, first) + 1;
        const own = parts.slice(first, next);
        return combine(
          own.map(({ length }) => length / (end - start)),
          own.map(({ mean }) => mean),
        );
      });
    }
  }
  return means;
}
