// The experiments of Contri, Kovács and Massing on the unit square.
import { bdf, couple, rectangle, stokes } from 'halocline';
import { record } from './runs.ts';

export const g = '(1+5*t+exp(-10*t)+sin(t))';

export const square = (n) => rectangle({ x: [0, 1], y: [0, 1], cells: [n, n] });

/** A flow that Taylor-Hood elements hold exactly, so that all error is the scheme's. */
export const polynomial = { exact: [`${g}*x^2`, `-2*${g}*x*y`], exactPressure: `${g}*(x+y-1)` };

export const waves = (amplitude) => ({
  exact: [`${amplitude}*sin(pi*x-0.7)*sin(pi*y+0.2)`, `${amplitude}*cos(pi*x-0.7)*cos(pi*y+0.2)`],
  exactPressure: `${amplitude}*(sin(x)*cos(y)+(cos(1)-1)*sin(1))`,
});

/** Errors over the levels after the start values: the largest of the velocity, and ℓ² norms in time. */
export async function stokesErrors(n, model, { order, step, end = 1, start = 'exact' }) {
  const solver = stokes({ mesh: square(n), viscosity: 1, boundaries: { others: 'exact' }, ...model });
  const { reports } = await record(couple({ domains: { flow: bdf(solver, { order, start }) } }), { end, window: step });
  const errors = reports.slice(order).map(({ domains }) => domains.flow.errors);
  const overTime = (norm) => Math.sqrt(step) * Math.hypot(...errors.map((own) => own[norm]));
  return {
    velocity: Math.max(...errors.map(({ l2 }) => l2)),
    finalVelocity: errors.at(-1).l2,
    gradient: overTime('h1'),
    pressure: overTime('pressure'),
    firstPressure: errors[0].pressure,
  };
}
