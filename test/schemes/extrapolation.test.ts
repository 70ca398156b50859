import { describe, expect, it } from 'vitest';
import { distance, record } from '../support/runs.ts';
import { scheme } from './catalogue.ts';
import { slabs } from './models.ts';

describe.each([
  { ...scheme(2, 'time-filter', { substeps: 4 }), limit: 1.31 },
  { ...scheme(2, 'dln'), limit: 1.18 },
  { ...scheme(3, 'bdf', { order: 3 }), limit: 1.11 },
  { ...scheme(4, 'moose234'), limit: 0.89 },
  { ...scheme(6, 'bdf', { order: 6 }), limit: 0.32 },
])('extrapolation under $name, unstable from κΔ = $limit', ({ wrap, limit }) => {
  // A solver that may be forced, so that its energy gives nothing away.
  const side = (solver) => wrap({ ...solver, unforced: false });
  const run = (factor, end, iterate) =>
    record(slabs(side, side, { kappa: factor * limit }), { end, window: 1, iterate });
  const values = ({ states }) => [...states.upper, ...states.lower];

  it('raises no alarm well below that', async () => {
    expect((await run(0.25, 100)).summary.warnings).toEqual([]);
  });

  it('warns above it, and in the end stops', async () => {
    const warnings = [];
    const running = slabs(side, side, { kappa: 1.5 * limit }).run({ end: 1000, window: 1 });
    running.warnings$.subscribe((warning) => warnings.push(warning));
    await expect(running.done).rejects.toThrow(/the coupling is divergent/);
    expect(warnings).toContainEqual(expect.stringMatching(/extrapolation misses.*add iterate/));
  });

  it('is never far off in silence, however soon the run ends', async () => {
    for (const factor of [1.1, 1.5, 3, 100]) {
      for (const end of [1, 2, 3, 4, 5, 6, 7, 9, 14]) {
        const extrapolated = await run(factor, end).catch((error) => void expect(error.message).toMatch(/divergent/));
        if (extrapolated?.summary.warnings.length !== 0) continue;
        const iterated = await run(factor, end, {});
        expect(distance(values(extrapolated), values(iterated)), `${factor}, ${end}`).toBeLessThan(0.15);
      }
    }
  });

  it('is cured by a tolerance', async () => {
    const adaptive = await record(slabs(side, side, { kappa: 10 * limit }), { end: 3, window: 1, tolerance: 1e-4 });
    expect(distance(values(adaptive), [0.5, 0.5])).toBeLessThan(2e-3);
  });
});
