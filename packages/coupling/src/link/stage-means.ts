import { combine, type Span } from '@halocline/core';

type Steps = readonly (readonly Span[])[];

/**
 * The mean of a function over each step of one side, by window. It is integrated on the union of both sides' time
 * grids, so that what one gains in a window the other loses: by the trapezoid rule, or by Simpson's above order 2.
 */
export function stageMeans(
  own: Steps,
  other: Steps,
  value: (time: number) => Float64Array,
  order: number,
): Float64Array[][] {
  const others = other.flat();
  let next = 0;
  let left = value(own[0][0].start);
  const mean = ({ start, end }: Span): Float64Array => {
    const weights: number[] = [];
    const values: Float64Array[] = [];
    for (let from = start; from < end; ) {
      while (others[next].end <= from) next++;
      const to = Math.min(end, others[next].end);
      const right = value(to);
      const rule = order > 2 ? [1 / 6, 4 / 6, 1 / 6] : [1 / 2, 1 / 2];
      for (const weight of rule) weights.push((weight * (to - from)) / (end - start));
      values.push(...(order > 2 ? [left, value((from + to) / 2), right] : [left, right]));
      [from, left] = [to, right];
    }
    return combine(weights, values);
  };
  return own.map((steps) => steps.map(mean));
}
