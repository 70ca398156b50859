import { join } from 'node:path';
import { workers } from 'halocline';
import { expect, test } from 'vitest';
import { halocline, sets } from '../support/command.ts';
import { resultsIn, scratchFolder } from '../support/folders.ts';
import { exampleCase, recordCase } from '../support/runs.ts';

const small = { N: 12, 'domains.box.force': ['100*t*sin(2*pi*y/L)', 0, 0] };

test('a worker gives the same bits', async () => {
  const here = await recordCase('grid-turbulence', small);
  const there = await recordCase('grid-turbulence', small, { host: workers(1) });
  expect(there.states).toEqual(here.states);
  expect(there.summary.domains).toEqual(here.summary.domains);
});

test('a run that stops while its shells are held resumes to the same files, with its report', async () => {
  const [whole, pieces] = [scratchFolder(), scratchFolder()];
  const changes = sets({ ...small, 'output.probes.middle': [20, 20, 20] });
  const run = (out, ...flags) =>
    halocline('run', exampleCase('grid-turbulence'), ...changes, '--json', '--out', out, ...flags);
  const unbroken = await run(whole);
  expect(unbroken.status).toBe(0);
  await run(pieces, '--stop-at', '0.1');
  expect(await run(pieces, '--resume')).toMatchObject({ status: 0, out: unbroken.out });
  const files = resultsIn(whole);
  expect(resultsIn(pieces)).toEqual(files);
  expect(files['report.html']).toContain('measured at 171 meshes');
  expect(files[join('plots', 'Spectra.csv')].trim().split('\n')).toHaveLength(1 + 3 * 5);
});

test.each([
  [{ N: 33 }, 'domains.box.grid.cells: cannot be 33'],
  [{ 'parameters.k': 2, 'domains.box.initial.spectrum': 'k^2' }, '"k" is both the wavenumber and a parameter'],
  [{ 'domains.box.initial.spectrum': 'x' }, 'domains.box.initial.spectrum'],
  [{ scheme: 'dln' }, 'self-advancing'],
])('check refuses %j', async (changes, message) => {
  const result = await halocline('check', exampleCase('grid-turbulence'), ...sets(changes));
  expect(result).toMatchObject({ status: 2, err: expect.stringContaining(message) });
});
