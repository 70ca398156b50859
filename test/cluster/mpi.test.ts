import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { halocline } from '../support/command.ts';
import { scratchFolder } from '../support/folders.ts';
import { exampleCase } from '../support/runs.ts';
import { faultEndsJob, finish, install, launchers } from './support.ts';

const installed = await install();
const { command } = installed;
const wind = ['run', exampleCase('wind'), '--json', '--set=N=4', '--set=steps=6', '--set=domains.air.substeps=2'];
const mpirun = launchers['Open MPI'];
const errors = (text) => text.match(/^error: .*/gm);

test.concurrent.for([
  ['Open MPI', 2],
  ['MPICH', 3],
])('%s on %i ranks prints the bits of one process, once', async ([name, ranks], context) => {
  const { status, out } = await finish(context, [...launchers[name](context, ranks), ...command, ...wind]);
  expect({ status, out }).toEqual({ status: 0, out: (await halocline(...wind)).out });
});

test.concurrent('a bad flag gets one message, and status 2', async (context) => {
  const { status, out, err } = await finish(context, [...mpirun(context, 2), ...command, ...wind, '--jsno']);
  expect([status, out, errors(err)]).toEqual([2, '', ["error: unknown option '--jsno'"]]);
});

test.concurrent.for([
  ['throws', 'the pump is dry'],
  ['is killed', 'its worker on rank 1 is gone: the rank was killed'],
])('a solver that %s ends the job', ([fault, cause], context) => faultEndsJob(context, installed, fault, cause));

describe.concurrent('a process runs alone', () => {
  test.for([
    ['under srun -n 1', { SLURM_STEP_NUM_TASKS: '1', SLURM_PROCID: '0', PMIX_RANK: '0' }, false],
    ['with stale variables', { OMPI_COMM_WORLD_SIZE: '4', OMPI_COMM_WORLD_RANK: '2' }, true],
  ])('%s', async ([, env, warns], context) => {
    const { status, out, err } = await finish(context, [...command, ...wind], { env });
    expect([status, JSON.parse(out).windows]).toEqual([0, 6]);
    expect(err.includes('runs alone')).toBe(warns);
  });
});

test('a missing MPI library is named', async (context) => {
  const env = { HALOCLINE_MPI_LIBRARY: join(scratchFolder(), 'libmpi.so') };
  const { status, err } = await finish(context, [...command, ...wind, '--mpi'], { env });
  expect([status, err]).toEqual([2, expect.stringMatching(/^error: cannot load an MPI library .*libmpi\.so/)]);
});
