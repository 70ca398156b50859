import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { execute } from '@halocline/cli';
import { onTestFinished } from 'vitest';

/** Runs a command line in this process. */
export async function halocline(...args) {
  const result = { out: '', err: '' };
  const stream = (name) => ({ write: (text) => (result[name] += text) });
  const terminal = { out: stream('out'), err: stream('err'), signal: new AbortController().signal };
  const status = await execute(args, terminal, '1.2.3');
  return { status, ...result };
}

/** Starts Node with these arguments. The process does not outlive the test. */
export function startNode(...args) {
  const child = spawn(process.execPath, args);
  onTestFinished(() => child.kill('SIGKILL'));
  const result = { out: '', err: '' };
  child.stdout.on('data', (text) => (result.out += text));
  child.stderr.on('data', (text) => (result.err += text));
  return { child, ended: once(child, 'close').then(([status]) => ({ status, ...result })) };
}

/** Runs a command line as a process of its own. */
export const start = (...args) => startNode('dist/cli.js', ...args);

export const sets = (changes) =>
  Object.entries(changes).flatMap(([key, value]) => ['--set', `${key}=${JSON.stringify(value)}`]);
