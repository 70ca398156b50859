import { spawn, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export type Command = readonly [string, ...string[]];

/** One whole process. Its processor time and memory come from /proc, and are NaN without it. */
export interface Measured {
  readonly seconds: number;
  readonly cpu: number;
  /** Peak resident memory in MiB. */
  readonly peak: number;
  readonly output: string;
}

/** A path from the top of the project. */
export const inProject = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

// The peers get one thread, and the BLAS kernels that suit this processor.
const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };

function fromProc(file: string, read: (text: string) => number): number {
  try {
    return read(readFileSync(`/proc/${file}`, 'utf8'));
  } catch {
    return Number.NaN;
  }
}

function childrenSeconds(): number {
  return fromProc('self/stat', (text) => {
    const fields = text.slice(text.lastIndexOf(')')).split(' ');
    return (Number(fields[14]) + Number(fields[15])) / 100;
  });
}

export function succeeds([program, ...args]: Command): boolean {
  return spawnSync(program, args, { env, stdio: 'ignore' }).status === 0;
}

export async function measure([program, ...args]: Command, cwd = inProject('')): Promise<Measured> {
  const [started, spent] = [performance.now(), childrenSeconds()];
  const child = spawn(program, args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
  let [output, errors, peak] = ['', '', Number.NaN];
  child.stdout.on('data', (text) => (output += text));
  child.stderr.on('data', (text) => (errors += text));
  const watch = setInterval(() => {
    peak = fromProc(`${child.pid}/status`, (text) => Number(/VmHWM:\s*(\d+)/.exec(text)?.[1]) / 1024) || peak;
  }, 100);
  const status = await new Promise((resolve, reject) => child.on('close', resolve).on('error', reject)).finally(() =>
    clearInterval(watch),
  );
  if (status !== 0) throw new Error(`${[program, ...args].join(' ')} failed:\n${errors || output}`);
  return { seconds: (performance.now() - started) / 1000, cpu: childrenSeconds() - spent, peak, output };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median of each figure, with the first output. */
export function medians(runs: readonly Measured[]): Measured {
  const [seconds, cpu, peak] = (['seconds', 'cpu', 'peak'] as const).map((key) => median(runs.map((run) => run[key])));
  return { seconds, cpu, peak, output: runs[0].output };
}

/** Runs the commands in turn, `rounds` times over, so that a change in the machine's load touches all alike. */
export async function interleave(commands: readonly Command[], rounds: number): Promise<Measured[]> {
  const runs = commands.map((): Measured[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [k, command] of commands.entries()) runs[k].push(await measure(command));
  }
  return runs.map(medians);
}

export async function withFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'halocline-bench-'));
  try {
    return await use(folder);
  } finally {
    await rm(folder, { recursive: true });
  }
}
