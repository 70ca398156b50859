import { expect, test } from 'vitest';
import { announced, checkWire, ownerOfRank } from './launch.ts';

const step = { SLURM_STEP_NUM_TASKS: '4', SLURM_PROCID: '3' };

test.each([
  ['an array task', { SLURM_NTASKS: '4', SLURM_PROCID: '0', SLURM_ARRAY_TASK_ID: '2' }, undefined],
  ['an interactive step', { ...step, SLURM_PTY_PORT: '1' }, undefined],
  ['srun with PMIx', { ...step, PMIX_RANK: '3' }, { rank: 3, size: 4, wire: 'pmix' }],
  ['srun with PMI-2', { ...step, PMI_RANK: '3', PMI_SIZE: '4' }, { rank: 3, size: 4, wire: 'pmi' }],
  [
    'mpirun in a job',
    { ...step, OMPI_COMM_WORLD_RANK: '1', OMPI_COMM_WORLD_SIZE: '8' },
    { rank: 1, size: 8, wire: 'pmix' },
  ],
])('the variables of %s', (_, variables, launch) => {
  expect(announced(variables)).toEqual(launch);
});

test('srun without MPI is refused', () => {
  expect(() => checkWire(announced(step))).toThrow(/--mpi=pmix/);
});

test.each([
  ['sh npx slurmstepd', 'this'],
  ['mpirun MPI', 'this'],
  ['sh MPI mpirun', 'ancestor'],
  ['bash init', 'unknown'],
])('below %s the rank belongs to: %s', (names, owner) => {
  expect(ownerOfRank(names.split(' ').map((name) => ({ name, hasMpi: name === 'MPI' })))).toBe(owner);
});
