import { constants } from 'node:os';
import { execute } from './program.ts';

/** Runs the command on this process's arguments, streams and signals. */
export async function main(version: string): Promise<void> {
  const interrupt = new AbortController();
  // The first signal ends the run at its next chance; a second one finds no handler, and kills the process.
  for (const name of ['SIGINT', 'SIGTERM'] as const) process.once(name, () => interrupt.abort(constants.signals[name]));
  let isLost = false;
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader that has seen enough, such as `head`, is no failure.
    if (error.code === 'EPIPE') return;
    process.stderr.write(`error: cannot write the result: ${error.message}\n`);
    isLost = true;
    process.exitCode = 1;
  });
  const terminal = { out: process.stdout, err: process.stderr, signal: interrupt.signal };
  const status = await execute(process.argv.slice(2), terminal, version);
  if (!isLost) process.exitCode = interrupt.signal.aborted && status !== 0 ? 128 + interrupt.signal.reason : status;
}
