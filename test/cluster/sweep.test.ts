import { appendFileSync, copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { halocline } from '../support/command.ts';
import { filesIn, scratchFolder } from '../support/folders.ts';
import { exampleCase } from '../support/runs.ts';
import { finish, install, patiently, processesWith, start } from './support.ts';

const { command, folder } = await install();
const layers = exampleCase('layers');
const rowsIn = (out) => parse(readFileSync(join(out, 'sweep.csv')), { columns: true });

test.concurrent('a grid gives the results of single runs, goes past a failure, and resumes', async (context) => {
  const out = join(folder, 'grid');
  const grid = ['--vary', 'steps=2,4', '--vary', 'iterate=null,{limit: 2}'];
  const sweep = [...command, 'sweep', layers, ...grid, '--out', out, '--json'];
  const first = await finish(context, sweep);
  const { points } = JSON.parse(first.out);
  expect([first.status, ...points.map(({ status }) => status)]).toEqual([1, 'done', 'failed', 'done', 'failed']);
  const single = JSON.parse((await halocline('run', layers, '--set', 'steps=4', '--json')).out);
  expect(points[2]).toEqual({ point: 3, values: { steps: 4, iterate: 'null' }, status: 'done', summary: single });
  const rows = rowsIn(out);
  expect(Number(rows[2]['domains.upper.energy'])).toBe(single.domains.upper.energy);
  expect(rows[1]).toMatchObject({ steps: '2', iterate: '{limit: 2}', message: expect.stringContaining('window 1') });

  const second = await finish(context, sweep);
  expect(second.err.match(/^point \d/gm).sort()).toEqual(['point 2', 'point 4']);
  expect(second.out).toBe(first.out);
});

test.concurrent('the job array keeps text as text, and its shards gather into one table', async (context) => {
  const hostile = `it's "$(touch hit)" \`touch hit\`; *\n#SBATCH \\`;
  const cwd = join(folder, hostile.replace('\\', ''));
  const [file, out] = [`-${hostile}.yaml`, `-${hostile}`];
  mkdirSync(cwd);
  copyFileSync(layers, join(cwd, file));
  const flags = [`--vary=steps=2,3,4 # it's $(touch hit)`, `--out=${out}`, '--slurm=2', '--', file];
  expect(await finish(context, [...command, 'sweep', ...flags], { cwd })).toMatchObject({ status: 0 });
  const script = join(cwd, out, 'sweep.sbatch');
  expect(readFileSync(script, 'utf8')).toContain('\n#SBATCH --array=1-2\n');
  for (const [task, status, windows] of [
    ['2', 1, ['', '3', '']],
    ['1', 0, ['2', '3', '4']],
  ]) {
    const env = { SLURM_ARRAY_TASK_ID: task };
    expect(await finish(context, ['bash', script], { env, cwd: folder })).toMatchObject({ status: 0 });
    expect((await halocline('gather', join(cwd, out))).status).toBe(status);
    expect(rowsIn(join(cwd, out)).map((row) => row.windows)).toEqual(windows);
  }
  expect([cwd, folder].some((place) => existsSync(join(place, 'hit')))).toBe(false);
});

test.concurrent('Ctrl-C leaves no child, and no record of a point cut short', async (context) => {
  const [file, out] = [join(folder, 'endless.yaml'), join(folder, 'interrupted')];
  copyFileSync(layers, file);
  const sweep = [...command, 'sweep', file, '--vary=time.end=1e6,2e6,3e6', '--jobs=2', '--out', out];
  const { child, ended } = start(context, sweep);
  await patiently(context, () => processesWith(file).length).toBe(3);
  child.kill('SIGINT');
  expect((await ended).status).toBe(130);
  expect(processesWith(file)).toEqual([]);
  expect(rowsIn(out).map(({ status }) => status)).toEqual(['pending', 'pending', 'pending']);
});

test('another grid or case is never mixed in', async () => {
  const [file, out] = [join(scratchFolder(), 'case.yaml'), scratchFolder()];
  copyFileSync(layers, file);
  const plan = (...flags) => halocline('sweep', file, '--out', out, '--slurm', ...flags);
  const refused = (words) => ({ status: 2, err: expect.stringContaining(words) });
  writeFileSync(join(out, 'sweep.csv'), 'mine');
  expect(await plan('--vary=steps=2,4', '--overwrite')).toMatchObject(refused('is in the way'));
  rmSync(join(out, 'sweep.csv'));
  expect((await plan('--vary=steps=2,4')).status).toBe(0);
  const before = filesIn(out);
  expect(await plan('--vary=steps=2,5')).toMatchObject(refused('it was made with --vary=steps=2,4'));
  appendFileSync(file, 'timeout: 99\n');
  expect(await plan('--vary=steps=2,4')).toMatchObject(refused('has changed'));
  expect(filesIn(out)).toEqual(before);
  expect((await plan('--vary=steps=2,5', '--overwrite')).status).toBe(0);
});

test.each([
  [['--vary=nu1=1,-1,-2'], /nu1=-1.*\n.*nu1=-2/],
  [['--vary=steps=2,2'], /listed twice/],
  [['--vary=steps=2', '--set=steps=3'], /already set or varied/],
  [['--vary=steps=2', '--shard=3/2'], /3\/8/],
  [['--vary=steps=2', '--shard=1/2', '--overwrite'], /cannot overwrite/],
])('%j is refused before any point runs', async (flags, message) => {
  const out = scratchFolder();
  expect(await halocline('sweep', layers, '--out', out, ...flags)).toMatchObject({
    status: 2,
    err: expect.stringMatching(message),
  });
  expect(filesIn(out)).toEqual({});
});
