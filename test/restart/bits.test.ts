import { workers } from 'halocline';
import { test } from 'vitest';
import { expectSameBits } from '../support/restart.ts';

const schemes = [
  'backward-euler',
  'deferred-correction',
  { type: 'deferred-correction', sweeps: 4 },
  { type: 'deferred-correction', sweeps: 3, residual: false, reset: true },
  'time-filter',
  'imex',
  'moose234',
  'recursive-filter',
  'dln',
  { type: 'bdf', order: 4 },
];

const flow = {
  N: 3,
  T: 1,
  steps: 10,
  'domains.air.substeps': 2,
  'domains.sea.mesh.rectangle.cells': [2, 2],
  'interfaces.0.conserve': true,
};

test.each(schemes)(
  'two fluids under %j, with substeps, a debt and kept factors, resume to the same bits',
  async (scheme) => {
    await expectSameBits('wind', { ...flow, scheme }, 0.25);
  },
);

const layers = { upperCells: 1, lowerCells: 1, steps: 12 };

test.each(schemes)('so do adaptive windows under %j', async (scheme) => {
  await expectSameBits('layers', { ...layers, scheme, 'time.tolerance': 1e-3, 'time.end': 0.5 }, 0.15);
});

test.each([
  { kappa: 200, iterate: {} },
  { kappa: 1e30, 'interfaces.0.law': 'continuity', iterate: {}, scheme: 'dln', 'domains.upper.substeps': 2 },
  { kappa: 2, iterate: { acceleration: 'aitken' }, 'time.window': [0.05, 0.1, 0.07] },
  { kappa: 30, scheme: 'time-filter' },
])('so do iterations and warnings, with %j', async (set) => {
  await expectSameBits('layers', { ...layers, ...set }, 0.2);
});

test('so does a run whose pieces are in workers', async () => {
  await expectSameBits('wind', flow, 0.5, { host: workers(1) });
});
