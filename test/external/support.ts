import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';

export const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const program = (name) => inRepository(`test/external/programs/${name}`);
export const slabCommand = (...args) => [process.execPath, program('slab.mjs'), ...args];

export const linesOf = (file) => (existsSync(file) ? readFileSync(file, 'utf8').trim().split('\n') : []);
export const processesIn = (file) => linesOf(file).map(Number).filter(Boolean);

/** A process that has ended stays listed, as a zombie, until someone collects it. */
function isRunning(id) {
  try {
    process.kill(id, 0);
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${id}/stat`, 'utf8'));
  } catch (error) {
    if (['ESRCH', 'ENOENT'].includes(error.code)) return false;
    throw error;
  }
}

/** The slab was started once, and neither it nor its child is left. */
export async function expectNoneLeft(file) {
  expect(processesIn(file)).toHaveLength(2);
  await expect.poll(() => processesIn(file).filter(isRunning), { timeout: 20_000 }).toEqual([]);
}

/** A case in which a rod meets a program. */
export function writeCase(folder, sea, more = {}) {
  const air = {
    model: 'convection-diffusion',
    mesh: { interval: { x: [0, 1], cells: 4 } },
    diffusivity: 1,
    initial: 1,
    boundaries: { left: 'interface', right: 'insulated' },
  };
  const data = {
    version: 1,
    time: { end: 4, window: 1 },
    domains: { air, sea: { model: 'external', ...sea } },
    interfaces: [{ between: ['air.left', 'sea.face'], law: { type: 'linear', kappa: 0.2 } }],
    ...more,
  };
  const file = join(folder, 'case.json');
  writeFileSync(file, JSON.stringify(data, undefined, 1));
  return file;
}
