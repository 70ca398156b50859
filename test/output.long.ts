import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { backwardEuler, couple, loadCase } from 'halocline';
import { expect, test } from 'vitest';
import { scratchFolder } from './support/folders.ts';
import { columnsOf, runInto, tiles } from './support/output.ts';
import { exampleCase } from './support/runs.ts';

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

test('memory stays flat over 100,000 windows and 10,000 frames, and the report stays small', async () => {
  const folder = scratchFolder();
  const set = { steps: 100_000, upperCells: 1, lowerCells: 1, output: { every: 1e-4, probes: { mid: [0.5, 0] } } };
  const { model, options, output } = await loadCase(exampleCase('layers'), { set });
  const used = [];
  const weigh = ({ index }) => {
    if (index % 20_000 > 0) return;
    collect();
    used.push(process.memoryUsage().heapUsed);
  };
  await runInto(folder, model, { ...options, observers: [weigh] }, output);
  // Keeping one double for each window would take 640 kB.
  expect(used.at(-1) - used[1]).toBeLessThan(500e3);
  expect(columnsOf(folder, 'probes.csv').time).toHaveLength(100_001);
  expect(statSync(join(folder, 'report.html')).size).toBeLessThan(1e6);
});

test('the report of 101 frames of 250,000 cells stays under 8 MB', async () => {
  const folder = scratchFolder();
  await runInto(folder, couple({ domains: { sea: backwardEuler(tiles(500)) } }), { end: 1, window: 0.01 });
  expect(statSync(join(folder, 'report.html')).size).toBeLessThan(8e6);
});
