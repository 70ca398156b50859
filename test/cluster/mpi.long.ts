import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/project.mjs';
import { halocline } from '../support/command.ts';
import { filesIn } from '../support/folders.ts';
import { exampleCase } from '../support/runs.ts';
import { need, pythonWith } from '../support/tools.ts';
import { faultEndsJob, finish, install, launchers, patiently, processesWith, start } from './support.ts';

const installed = await install();
const bare = await install({ optional: false });
const { command, folder } = installed;
const mpirun = launchers['Open MPI'];
const heat = ['run', exampleCase('heat'), '--json', '--set=N=4', '--set=steps=8'];
const errors = (text) => text.match(/^error: .*/gm);

test.concurrent.for([
  ['exits', 'its worker on rank 1 exited with code 3'],
  ['spins', 'it gave no answer in 5 s'],
])('a solver that %s ends the job', ([fault, cause], context) => faultEndsJob(context, installed, fault, cause));

test.concurrent('a program makes two runs on the same ranks', async (context) => {
  const program = [process.execPath, join(folder, 'program.mjs')];
  const [alone, spread] = await Promise.all(
    [program, [...mpirun(context, 2), ...program]].map((job) => finish(context, job)),
  );
  expect(alone.out).toMatch(/"windows":2.*\n.*"windows":4/);
  expect(spread).toEqual(alone);
});

test.concurrent('a run resumes on other numbers of ranks, to the same files', async (context) => {
  const [whole, broken] = [join(folder, 'whole'), join(folder, 'broken')];
  await halocline(...heat, '--out', whole);
  for (const [ranks, ...flags] of [
    [4, '--stop-at=0.3'],
    [1, '--stop-at=0.6', '--resume'],
    [2, '--resume'],
  ]) {
    const job = [...mpirun(context, ranks), ...command, ...heat, '--out', broken, ...flags];
    expect((await finish(context, job)).status).toBe(0);
  }
  const results = (path) => Object.entries(filesIn(path)).filter(([name]) => /\.(csv|vtu|json)$/.test(name));
  expect(results(broken)).toEqual(results(whole));
});

test.concurrent('a rank holds several domains', async (context) => {
  const slab = (value) => `{ model: convection-diffusion, mesh: { interval: { x: [0, 1], cells: 4 } },
    diffusivity: 1, initial: ${value}*x, boundaries: { others: insulated } }`;
  const file = join(folder, 'three.yaml');
  writeFileSync(
    file,
    `{ version: 1, time: { end: 1, window: 0.5 }, domains: { a: ${slab(1)}, b: ${slab(2)}, c: ${slab(3)} } }`,
  );
  const { status, out } = await finish(context, [...mpirun(context, 2), ...command, 'run', file, '--json']);
  expect({ status, out }).toEqual({ status: 0, out: (await halocline('run', file, '--json')).out });
});

test.concurrent('a coupled program has an MPI of its own', async (context) => {
  need(context, pythonWith('dolfinx'), 'python3-dolfinx');
  const run = [...command, 'run', join(root, 'examples/dolfinx/heat.yaml'), '--json', '--set=N=4', '--set=steps=4'];
  const alone = await finish(context, [...mpirun(context, 1), ...run]);
  const { status, out } = await finish(context, [...mpirun(context, 3), ...run]);
  expect([alone.status, status, out]).toEqual([0, 0, alone.out]);
});

test.concurrent('ranks with different commands are refused, and run apart with --no-mpi', async (context) => {
  const farm = [...mpirun(context, 2), 'sh', '-c', '"$@" --set "T=1+$OMPI_COMM_WORLD_RANK"', 'sh', ...command, ...heat];
  const { status, err } = await finish(context, farm);
  expect([status, errors(err)]).toEqual([2, [expect.stringContaining('rank 1 was not started with')]]);
  const { out } = await finish(context, [...farm, '--no-mpi']);
  expect(out.match(/"time": \d/g).sort()).toEqual(['"time": 1', '"time": 2']);
});

test.concurrent('the child of an MPI program runs alone', async (context) => {
  const python = need(context, pythonWith('mpi4py'), 'python3-mpi4py');
  const script = 'import subprocess, sys\nfrom mpi4py import MPI\nif MPI.COMM_WORLD.rank: subprocess.run(sys.argv[1:])';
  const { status, out } = await finish(context, [...mpirun(context, 2), python, '-c', script, ...command, ...heat]);
  expect([status, JSON.parse(out).windows]).toEqual([0, 8]);
});

test.concurrent('without koffi a plain run works, and MPI gives one message', async (context) => {
  expect((await finish(context, [...bare.command, ...heat])).status).toBe(0);
  const job = [...mpirun(context, 2), ...bare.command, ...heat];
  const { status, err } = await finish(context, job);
  expect([status, errors(err)]).toEqual([2, [expect.stringContaining('needs the optional package koffi')]]);
});

test.concurrent('SIGTERM to every rank leaves a checkpoint', async (context) => {
  const out = join(folder, 'signalled');
  const endless = [...heat, '--set=time.end=1e6', '--set=output.every=1e5', '--out', out];
  const { child, ended } = start(context, [...mpirun(context, 2), ...command, ...endless]);
  await patiently(context, () => existsSync(join(out, 'checkpoint-000000.bin'))).toBe(true);
  for (const pid of processesWith(out)) if (pid !== child.pid) process.kill(pid, 'SIGTERM');
  expect(await ended).toMatchObject({ status: 143, err: expect.stringContaining('run it again with --resume') });
});
