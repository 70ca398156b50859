import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadCase } from 'halocline';
import { expect, test } from 'vitest';
import { halocline } from '../support/command.ts';
import { scratchFolder } from '../support/folders.ts';
import { distance, record } from '../support/runs.ts';
import { inFixtures, kept, keptCommand } from './kept.ts';

function copyOf(name) {
  const folder = scratchFolder();
  cpSync(inFixtures(name), folder, { recursive: true });
  return folder;
}

// Another version may round otherwise, so results are compared to the solvers' tolerance and not by their bits.
test.each(kept)('the checkpoint of format 1 for $name opens, and ends as an unbroken run', async (run) => {
  const { model, options } = await loadCase(inFixtures(`cases/${run.file}.yaml`), { set: run.set });
  const unbroken = await record(model, options);
  const resumed = await record(model, { ...options, checkpoints: { folder: copyOf(run.name), resume: true } });
  expect(resumed.reports[0].time).toBeGreaterThan(run.stopAt);
  expect(resumed.summary.windows).toBe(unbroken.summary.windows);
  expect(resumed.summary.warnings).toEqual(unbroken.summary.warnings);
  for (const [domain, state] of Object.entries(unbroken.states))
    expect(distance(state, resumed.states[domain])).toBeLessThan(1e-7 * Math.hypot(...state));
});

test('an output folder of format 1 goes on with no gap or repeat', async () => {
  const folder = copyOf('output');
  expect(await halocline(...keptCommand(folder), '--resume')).toMatchObject({ status: 0 });
  const rows = readFileSync(join(folder, 'energy.csv'), 'utf8').trim().split('\n').slice(1);
  expect(rows.map((row) => Number(row.split(',')[0]))).toEqual([0, 0.25, 0.5, 0.75, 1]);
});
