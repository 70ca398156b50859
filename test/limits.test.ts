import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { bundle } from '../scripts/bundle.mjs';
import { startNode } from './support/command.ts';

test('a worker that runs out of heap ends the run with the domain and the remedy', async () => {
  const script = `
    import { couple, deferredCorrection, fromModule, linear, workers } from 'halocline';
    import { slab } from './test/support/ode.ts';
    const b = fromModule('test/support/worker-slab.ts', { value: 0, fault: 'hoards' });
    const interfaces = [{ between: ['a.face', 'b.face'], law: linear({ kappa: 1 }) }];
    await couple({ domains: { a: deferredCorrection(slab(1)), b }, interfaces })
      .run({ end: 4, window: 1, host: workers(1, { except: ['a'] }) })
      .done.catch((error) => console.log(error.message));`;
  const { ended } = startNode('--max-old-space-size=96', '--import', 'tsx', '--input-type=module', '-e', script);
  const { status, out } = await ended;
  expect(out).toMatch(/^domain "b" failed in window 3 .*ran out of memory.*--max-old-space-size/);
  expect(status).toBe(0);
});

// The built command, since the loader for TypeScript needs address space of its own.
describe.runIf(process.platform === 'linux')('under a cap on the address space', () => {
  let folder = '';
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'halocline-'));
    for (const file of await bundle(folder)) writeFileSync(file.path, file.text);
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  async function capped(gibibytes, workers, ...flags) {
    const run = ['run', 'examples/cases/heat.yaml', '--set', 'N=2', '--workers', workers];
    const shell = ['-c', `ulimit -v ${gibibytes * 2 ** 20} && exec "$@"`, 'sh'];
    const child = spawn('sh', [...shell, process.execPath, ...flags, join(folder, 'cli.js'), ...run]);
    onTestFinished(() => child.kill('SIGKILL'));
    const [out, err, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
    return { out, err, status };
  }

  test.each([
    [8, 0, /--disable-wasm-trap-handler/],
    [8, 2, /--disable-wasm-trap-handler/],
    [2, 2, /--workers 0/],
  ])('of %d GiB, a run with %d workers says what to do', async (gibibytes, workers, remedy) => {
    const { err, status } = await capped(gibibytes, workers);
    expect(err).toMatch(/^(error: .*ulimit -v.*\n)+$/);
    expect(err).toMatch(remedy);
    expect([1, 2]).toContain(status);
  });

  test('the remedy works', async () => {
    const { out, status } = await capped(8, 0, '--disable-wasm-trap-handler');
    expect(out).toMatch(/^Reached t = 1/);
    expect(status).toBe(0);
  });
});
