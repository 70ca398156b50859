import { existsSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { halocline, sets, start } from '../support/command.ts';
import { filesIn, resultsIn, scratchFolder } from '../support/folders.ts';
import { exampleCase } from '../support/runs.ts';

const mixed = {
  steps: 20,
  upperCells: 2,
  lowerCells: 1,
  'domains.upper.scheme': 'time-filter',
  'domains.lower.substeps': 3,
  output: { every: 0.25, probes: { middle: [0.5, 0.5] } },
};
const run = (folder, ...flags) =>
  halocline('run', exampleCase('layers'), ...sets(mixed), '--json', '--out', folder, ...flags);

test('20 windows and 7 + 13 give the same output, byte for byte, also from an older checkpoint', async () => {
  const [whole, pieces] = [scratchFolder(), scratchFolder()];
  const unbroken = await run(whole);
  const first = await run(pieces, '--stop-at', '0.33');
  expect(JSON.parse(first.out)).toMatchObject({ windows: 7, stopped: true });
  expect(first.err).toContain('--resume');

  const before = filesIn(pieces);
  for (const change of ['kappa=2', 'output.probes.middle=[0.1, 0.5]']) {
    expect(await run(pieces, '--resume', '--set', change)).toMatchObject({
      status: 2,
      err: expect.stringMatching(/kappa was 1|same output/),
    });
  }
  expect(await run(pieces)).toMatchObject({ status: 2, err: expect.stringContaining('--overwrite') });
  expect(filesIn(pieces)).toEqual(before);

  expect((await run(pieces, '--resume')).out).toBe(unbroken.out);
  expect(resultsIn(pieces)).toEqual(resultsIn(whole));

  truncateSync(join(pieces, 'checkpoint-000020.bin'), 1000);
  expect((await run(pieces, '--resume')).err).toContain('is damaged');
  for (const name of ['frames.csv', 'probes.csv', 'fields.pvd'])
    expect(filesIn(pieces)[name]).toBe(filesIn(whole)[name]);

  truncateSync(join(pieces, 'energy.csv'), 10);
  expect(await run(pieces, '--resume')).toMatchObject({
    status: 2,
    err: expect.stringMatching(/energy\.csv" has been cut/),
  });
});

test('--resume needs a folder with a checkpoint', async () => {
  expect(await halocline('run', exampleCase('layers'), '--resume')).toMatchObject({
    status: 2,
    err: expect.stringContaining('--out'),
  });
  expect(await run(scratchFolder(), '--resume')).toMatchObject({
    status: 2,
    err: expect.stringContaining('holds no checkpoint'),
  });
});

test.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
])('%s leaves a checkpoint of the window that it reached', async (signal, status) => {
  const folder = scratchFolder();
  const endless = { upperCells: 1, lowerCells: 1, 'time.end': 1e5 };
  const { child, ended } = start('run', exampleCase('layers'), ...sets(endless), '--json', '--out', folder);
  const table = join(folder, 'energy.csv');
  while (!existsSync(table) || readFileSync(table, 'utf8').split('\n').length < 5) await setTimeout(20);
  child.kill(signal);
  const { out, ...rest } = await ended;
  const { windows, stopped } = JSON.parse(out);
  expect({ stopped, ...rest }).toMatchObject({ stopped: true, status, err: expect.stringContaining('--resume') });
  expect(existsSync(join(folder, `checkpoint-${String(windows).padStart(6, '0')}.bin`))).toBe(true);
  expect(readFileSync(table, 'utf8').trim().split('\n')).toHaveLength(windows + 2);
});
