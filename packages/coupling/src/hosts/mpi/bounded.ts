import { Worker } from 'node:worker_threads';

const watchdog = `
const { seconds, message } = require('node:worker_threads').workerData;
setTimeout(() => {
  require('node:fs').writeSync(2, message);
  process.kill(process.pid, 'SIGKILL');
}, 1000 * seconds);`;

/** For a call that blocks its thread until every rank has made it: another thread keeps the time, and ends the process. */
export function bounded<T>(seconds: number, failure: string, call: () => T): T {
  const workerData = { seconds, message: `error: after ${seconds} s, ${failure}\n` };
  const worker = new Worker(watchdog, { eval: true, execArgv: [], workerData });
  try {
    return call();
  } finally {
    worker.terminate();
  }
}
