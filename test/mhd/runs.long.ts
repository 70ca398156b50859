import { loadCase, workers } from 'halocline';
import { expect, test } from 'vitest';
import { errorsByField } from '../../examples/mhd/errors.ts';
import { scratchFolder } from '../support/folders.ts';
import { columnsOf, namesIn, runInto, textOf } from '../support/output.ts';
import { expectSameBits } from '../support/restart.ts';
import { exampleCase, recordCase } from '../support/runs.ts';
import { inBoth, off } from './support.ts';

test('the plain projection stays bounded at N = 32, where the dissertation has it blow up', async () => {
  const [v, w] = await errorsByField({ N: 32, ...inBoth('projection', 'plain') });
  for (const { l2 } of [v, w]) expect(off(l2, 2.14e-4)).toBeLessThan(0.05);
});

test('workers give the same bits', async () => {
  const set = { N: 4, 'domains.v.substeps': 2 };
  expect(await recordCase('elsasser', set, { host: workers(2) })).toEqual(await recordCase('elsasser', set));
});

test.each([
  { scheme: 'backward-euler' },
  { scheme: 'bdf' },
  { scheme: 'dln' },
  { scheme: { type: 'deferred-correction', sweeps: 3, reset: true }, 'domains.w.substeps': 3 },
  { iterate: { tolerance: 1e-6 } },
  { 'time.tolerance': 1e-3 },
])('a run with %j resumes to the same bits', async (set) => {
  await expectSameBits('elsasser', { N: 4, steps: 8, ...set }, 0.3);
});

test('so does one in workers', async () => {
  await expectSameBits('elsasser', { N: 4 }, 0.5, { host: workers(2) });
});

test('output has the velocity and the magnetic field, and no budget of fluxes', async () => {
  const folder = scratchFolder();
  const { model, options } = await loadCase(exampleCase('elsasser'), { set: { N: 4, steps: 2 } });
  await runInto(folder, model, options, { probes: { p: [0.3, 0.6] } });
  const probes = columnsOf(folder, 'probes.csv');
  expect(probes['p.v.velocity.x'].at(-1)).toBeCloseTo(Math.cos(0.6), 2);
  expect(probes['p.v.magnetic.y'].at(-1)).toBeCloseTo((1 + Math.E) * Math.cos(0.3), 2);
  expect(columnsOf(folder, 'diagnostics.csv')['v.kineticEnergy'].at(-1)).toBeCloseTo(0.5, 2);
  const frame = namesIn(folder).findLast((name) => /^fields\/v.*vtu$/.test(name));
  for (const name of ['velocity', 'magnetic', 'totalMagnetic', 'v', 'pressure'])
    expect(textOf(folder, frame)).toContain(`Name="${name}"`);
  expect(namesIn(folder).filter((name) => name.startsWith('interfaces'))).toEqual([]);
  expect(namesIn(folder)).toEqual(expect.arrayContaining(['figures/speed.png', 'figures/magnetic.png']));
  expect(textOf(folder, 'budget.csv')).not.toContain('flux');
});
