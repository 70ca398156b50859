import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sets, startNode } from '../support/command.ts';
import { resultsIn, scratchFolder } from '../support/folders.ts';
import { exampleCase } from '../support/runs.ts';

// A checkpoint after every window, so that many kills fall inside a write.
const flow = {
  N: 6,
  steps: 60,
  'domains.air.substeps': 2,
  'domains.sea.scheme': 'time-filter',
  'interfaces.0.conserve': true,
  checkpoints: { seconds: 0 },
  output: { every: 0.2 },
};
const run = (folder, ...flags) =>
  startNode('dist/cli.js', 'run', exampleCase('wind'), ...sets(flow), '--json', '--out', folder, ...flags);
const reached = (folder) =>
  Math.max(-1, ...readdirSync(folder).map((name) => Number(/^checkpoint-(\d+)/.exec(name)?.[1] ?? -1)));

test('50 runs killed at random moments all resume to the same bits and the same files', async () => {
  execFileSync(process.execPath, ['scripts/build.mjs', '--no-types']);
  const whole = scratchFolder();
  const unbroken = await run(whole).ended;
  const moments = fc.sample(fc.noBias(fc.tuple(fc.nat(flow.steps), fc.nat(30))), { seed: 11, numRuns: 50 });
  for (const [window, milliseconds] of moments) {
    const folder = scratchFolder();
    const { child, ended } = run(folder);
    while (reached(folder) < window && child.exitCode === null) await setTimeout(2);
    await setTimeout(milliseconds);
    child.kill('SIGKILL');
    expect((await ended).status).toBe(null);
    expect(await run(folder, '--resume').ended).toMatchObject({ status: 0, out: unbroken.out });
    expect(resultsIn(folder)).toEqual(resultsIn(whole));
  }
});
