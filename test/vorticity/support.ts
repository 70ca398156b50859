import { bdf, couple, crankNicolson, nsOmega, rectangle, splitAtBarycentres, subgridViscosity } from 'halocline';
import { expect } from 'vitest';
import { record } from '../support/runs.ts';

export const square = (n, grading) => rectangle({ x: [0, 1], y: [0, 1], cells: [n, n], grading });
export const splitSquare = (n) => splitAtBarycentres(square(n));
export const total = (values) => values.reduce((a, b) => a + b, 0);
export const mix = (weights, states) => states[0].map((_, i) => total(weights.map((w, k) => w * states[k][i])));
export const gap = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
export const expectWithin = (share, found, expected) => expect(Math.abs(found / expected - 1)).toBeLessThan(share);

/** Runs one participant, and also gives its state at the start and after each window. */
export async function runAlone(flow, options) {
  const levels = [];
  const keep = async (_, view) => void levels.push(await view.domain('flow').state());
  return { ...(await record(couple({ domains: { flow } }), { ...options, observers: [keep] })), levels };
}

/** The error of Demir and Kaya's Table 1, in L²(0, T; H¹). */
export async function subgridError(n, more = {}) {
  const solver = subgridViscosity({
    mesh: square(n),
    viscosity: 1,
    eddyViscosity: 1 / n ** 2,
    exact: ['(1+0.01*t)*sin(2*pi*y)', '(1+0.01*t)*cos(2*pi*x)'],
    exactPressure: 'x+y',
    boundaries: { others: 'exact' },
    ...more,
  });
  return (await runAlone(bdf(solver, { start: 'constant' }), { end: 0.01, window: 0.04 / n })).summary.errors.l2h1;
}

/** The error and the divergence of Table 4.1 of Manica et al., for a pressure with the wavenumber `n`. */
export async function omegaErrors(cells, n, more = {}) {
  const solver = nsOmega({
    mesh: splitSquare(cells),
    elements: 'scott-vogelius',
    viscosity: 0.01,
    radius: Math.sqrt(0.01 * 0.025),
    exact: ['(1+0.01*t)*cos(y)', '(1+0.01*t)*sin(x)'],
    exactPressure: `x+y+sin(${n}*(x+y))`,
    boundaries: { others: 'exact' },
    ...more,
  });
  const { summary, reports } = await runAlone(crankNicolson(solver, { start: 'constant' }), {
    end: 0.1,
    window: 0.025,
  });
  const squares = reports.slice(1).map(({ domains }) => 0.025 * domains.flow.diagnostics.divergence ** 2);
  return { error: summary.errors.l2h1, divergence: Math.sqrt(total(squares)) };
}
