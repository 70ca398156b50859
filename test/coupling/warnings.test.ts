import { deferredCorrection, quadraticDrag } from 'halocline';
import { expect, test } from 'vitest';
import { slab } from '../support/ode.ts';
import { pairOf, recordCase } from '../support/runs.ts';

test.each([
  [1, 0.003, 0],
  [20, 0.49, 1],
  [200, 1.5, 1],
])('with κ = %d the coupling error is %d', async (kappa, expected, warnings) => {
  const { summary } = await recordCase('layers', { kappa, steps: 96, upperCells: 1, lowerCells: 1 });
  expect(Number(summary.interfaces[0].couplingError.toPrecision(2))).toBe(expected);
  expect(summary.warnings).toHaveLength(warnings);
});

test('unforced growth of the energy is flagged as it happens', async () => {
  const sides = [deferredCorrection(slab(10), { substeps: 10 }), deferredCorrection(slab(0))];
  const run = pairOf(...sides, quadraticDrag({ kappa: 100 })).run({ end: 20, window: 0.5 });
  const events = [];
  run.warnings$.subscribe((warning) => events.push(warning));
  run.windows$.subscribe(({ last }) => last && events.push('end'));
  await run.done;
  expect(events[0]).toMatch(/Nothing forces the model.*energy has grown from 50\.00.*iterate/);
});

test('a predictor that has parted from the corrected flow is flagged, and less artificial viscosity mends it', async () => {
  const warnings = async (H) => (await recordCase('wind', { N: 4, H })).summary.warnings;
  expect(await warnings(0.25)).toEqual([
    expect.stringMatching(/predictor and the corrected solution differ.*"air".*artificialViscosity.*reset/),
  ]);
  expect(await warnings(0.005)).toEqual([]);
});
