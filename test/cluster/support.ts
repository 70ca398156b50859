import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { bundle } from '../../scripts/bundle.mjs';
import { readManifest, root } from '../../scripts/project.mjs';
import { need, program } from '../support/tools.ts';

/** The package as it is installed, in a folder of its own: many processes start from it far faster than from source. */
export async function install({ optional = true } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'halocline-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  for (const name of ['dist', 'node_modules/@resvg']) mkdirSync(join(folder, name), { recursive: true });
  for (const { path, text } of await bundle(join(folder, 'dist'))) writeFileSync(path, text);
  copyFileSync(join(root, 'package.json'), join(folder, 'package.json'));
  for (const name of ['program.mjs', 'slab.mjs']) copyFileSync(new URL(name, import.meta.url), join(folder, name));
  const { dependencies, optionalDependencies } = readManifest(root);
  for (const name of Object.keys({ ...dependencies, ...(optional && optionalDependencies) }))
    symlinkSync(join(root, 'node_modules', name), join(folder, 'node_modules', name));
  return { folder, command: [process.execPath, join(folder, 'dist/cli.js')] };
}

export function start(context, [command, ...args], { env, cwd } = {}) {
  const child = spawn(command, args, { cwd, env: { ...process.env, ...env } });
  const seen = { out: '', err: '' };
  child.stdout.on('data', (text) => (seen.out += text));
  child.stderr.on('data', (text) => (seen.err += text));
  const ended = once(child, 'close').then(([status]) => ({ status, ...seen }));
  context.onTestFinished(() => child.kill());
  return { child, seen, ended };
}

export const finish = (...args) => start(...args).ended;

function read(path) {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** The live processes that have this text, such as a scratch folder, in their command lines. */
export const processesWith = (text) =>
  readdirSync('/proc')
    .filter((pid) => /^\d+$/.test(pid) && read(`/proc/${pid}/cmdline`).includes(text))
    .map(Number);

export const patiently = (context, value) => context.expect.poll(value, { timeout: 60_000 });

const loopback = {
  OMPI_MCA_pml: 'ob1',
  OMPI_MCA_btl: 'tcp,self',
  OMPI_MCA_btl_tcp_if_include: 'lo',
  OMPI_MCA_oob_tcp_if_include: 'lo',
};

/** The words that start `ranks` processes on this machine, with all traffic on the loopback interface. */
export const launchers = {
  'Open MPI': (context, ranks) => [
    'env',
    ...Object.entries(loopback).map((variable) => variable.join('=')),
    need(context, program('mpirun.openmpi'), 'openmpi-bin'),
    ...`--allow-run-as-root --oversubscribe --bind-to none -n ${ranks}`.split(' '),
  ],
  MPICH: (context, ranks) => [
    need(context, program('mpiexec.mpich'), 'mpich'),
    ...`-launcher fork -hosts 127.0.0.1 -iface lo -genv UCX_TLS sm,self -genv UCX_NET_DEVICES lo -n ${ranks}`.split(
      ' ',
    ),
  ],
};

/** The solver of domain "a", on rank 1, goes wrong in window 3. */
export async function faultEndsJob(context, { folder }, fault, cause) {
  const out = join(folder, `after it ${fault}`);
  const job = [...launchers['Open MPI'](context, 2), process.execPath, join(folder, 'program.mjs'), out, fault];
  // On a busy machine, rank 0 may need more than the usual second between mpirun's SIGTERM and its SIGKILL.
  const env = fault === 'is killed' ? { OMPI_MCA_odls_base_sigkill_timeout: '3' } : {};
  const { status, err } = await finish(context, job, { env });
  expect(status).toBeGreaterThan(0);
  expect(err).toContain(`domain "a" failed in window 3 (t = 2 to 3): ${cause}`);
  expect(readFileSync(join(out, 'windows.csv'), 'utf8').trimEnd().split('\n').at(-1)).toMatch(/^2,/);
  await patiently(context, () => processesWith(out)).toEqual([]);
}
