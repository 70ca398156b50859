// The experiments of Chen, Luo, Pei and Xing.
import { allenCahn, couple, dlnConvexSplitting, dlnModified, dlnSav, interval } from 'halocline';
import { expect } from 'vitest';
import { record } from './runs.ts';

export const schemes = { modified: dlnModified, splitting: dlnConvexSplitting, sav: dlnSav };

export const thetas = [2 / 3, 2 / Math.sqrt(5), 1];

/** A front of width 0.01 that travels without a source, on cells of length h. */
export function wave(x, h, options = {}) {
  return allenCahn({
    mesh: interval({ x, cells: Math.round((x[1] - x[0]) / h) }),
    epsilon: 0.01,
    exact: '(1-tanh((x-0.03/sqrt(2)*t)/(0.02*sqrt(2))))/2',
    force: 0,
    boundaries: { others: 'exact' },
    ...options,
  });
}

/** The largest L² error, and the ℓ² norm in time of the full H¹ error. */
export async function phaseErrors(participant, time) {
  const { reports, summary } = await record(couple({ domains: { phase: participant } }), time);
  const { l2l2, l2h1 } = summary.errors;
  const max = Math.max(...reports.map(({ domains }) => domains.phase.errors.l2));
  return { max, h1: Math.hypot(l2l2, l2h1), summary };
}

/** Tables 1, 3, 9 and 10 at the step 0.04: the largest L² error and the ℓ²(H¹) error, for each θ. */
const waveTable = {
  modified: [
    [1.84e-5, 1.05e-3],
    [1.45e-5, 9.38e-4],
    [1.27e-5, 9.19e-4],
  ],
  splitting: [
    [5.78e-5, 2.85e-3],
    [6.77e-5, 2.96e-3],
    [7.25e-5, 2.98e-3],
  ],
  sav: [
    [4.94e-5, 2.09e-3],
    [6.05e-5, 2.07e-3],
    [6.61e-5, 2.05e-3],
  ],
};

export async function checkWaveTable(name, row) {
  const participant = schemes[name](wave([-2, 4], 0.04 ** 2), { theta: thetas[row], start: 'exact' });
  const { max, h1 } = await phaseErrors(participant, { end: 2, window: 0.04 });
  const [publishedMax, publishedH1] = waveTable[name][row];
  expect(Math.abs(max / publishedMax - 1)).toBeLessThan(0.01);
  expect(Math.abs(h1 / publishedH1 - 1)).toBeLessThan(0.02);
  return max;
}
