import { ConvergenceError } from '@halocline/core';
import type { ExchangeLaw } from '../laws/types.ts';
import { type Common, pointOf } from '../mapping/common.ts';
import { formatPoint } from '../mapping/segments.ts';

/** μ for each value of the two sides' traces. */
export type Conductance = (first: Float64Array, second: Float64Array, time: number) => Float64Array;

export function conductanceOf(law: ExchangeLaw, { weights, points }: Common, components: number): Conductance {
  const a = new Float64Array(components);
  const b = new Float64Array(components);
  const at = { x: 0, y: 0, time: 0 };

  function refuse(value: unknown, q: number): never {
    const place = `${points ? formatPoint(pointOf(points, q)) : `point ${q}`} and t = ${at.time}`;
    const message = `the law gave the conductance ${value} at ${place}, between [${a.join(', ')}] and [${b.join(', ')}].`;
    if (value === Infinity) throw new ConvergenceError(`${message} The solution has diverged.`);
    throw new Error(`${message} Return a number of at least 0, or a list of ${components}.`);
  }

  function evaluate(first: Float64Array, second: Float64Array): Float64Array {
    const mu = new Float64Array(first.length);
    for (let q = 0; q < weights.length; q++) {
      for (let c = 0; c < components; c++) {
        a[c] = first[q * components + c];
        b[c] = second[q * components + c];
      }
      at.x = points ? points[2 * q] : 0;
      at.y = points ? points[2 * q + 1] : 0;
      const given = law.conductance(a, b, at);
      for (let c = 0; c < components; c++) {
        const value = typeof given === 'number' ? given : given?.[c];
        if (!(value >= 0 && value < Infinity)) refuse(value, q);
        mu[q * components + c] = value;
      }
    }
    return mu;
  }

  // Both sides, two windows and the correction ask for the same accepted traces.
  const known = new WeakMap<Float64Array, { second: Float64Array; time: number; mu: Float64Array }>();
  return (first, second, time) => {
    const found = known.get(first);
    if (found?.second === second && found.time === time) return found.mu;
    at.time = time;
    const mu = evaluate(first, second);
    known.set(first, { second, time, mu });
    return mu;
  };
}
