import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { halocline } from '../support/command.ts';
import { scratchFolder } from '../support/folders.ts';
import { expectNoneLeft, inRepository, linesOf, program, slabCommand, writeCase } from './support.ts';

function setUp(fault, sea = {}, more = {}) {
  const folder = scratchFolder();
  const file = join(folder, 'processes');
  return { folder, file, path: writeCase(folder, { command: slabCommand(fault, file), ...sea }, more) };
}

test('check shows the program, and starts none, whether the case is valid or not', async () => {
  const { folder, file, path } = setUp('none', { env: { CELLS: { value: '2*N' } } }, { parameters: { N: 4 } });
  const { status, out } = await halocline('check', path);
  expect(status).toBe(0);
  expect(out).toMatch(/^sea +deferred-correction +CELLS=8 .*slab\.mjs.* none /m);
  expect(out).toContain('No program was started. Not checked: ');
  expect(JSON.parse((await halocline('check', path, '--json')).out).unopened.sea.starts).toContain(folder);
  for (const [set, message] of [
    ['interfaces.0.between.0=air.lft', /unknown port "air.lft"/],
    ['domains.sea.command=slab', /domains.sea.command: .*Give a list/],
    ['domains.sea.scheme={type: self-advancing, passes: 3}', /domains.sea.scheme.passes: /],
    ['timeout=0', /timeout: cannot be 0/],
  ]) {
    expect(await halocline('check', path, '--set', set)).toMatchObject({
      status: 2,
      err: expect.stringMatching(message),
    });
  }
  expect(existsSync(file)).toBe(false);
});

test('paths start from the case, the log goes to the output folder, and the case there runs again', async () => {
  const folder = scratchFolder();
  copyFileSync(program('slab.mjs'), join(folder, 'own.mjs'));
  const [path, results] = [writeCase(folder, { command: [process.execPath, 'own.mjs'] }), join(folder, 'results')];
  const first = await halocline('run', path, '--out', results, '--json');
  expect(JSON.parse(first.out).domains.sea.energy).toBeGreaterThan(0);
  expect(linesOf(join(results, 'logs', 'sea.log'))).toContain('HALO solve');
  expect((await halocline('run', join(results, 'case.yaml'), '--json')).out).toBe(first.out);
});

test('a failed program gives status 1 and leaves the earlier output; a missing one gives 2 and its line', async () => {
  const { folder, path } = setUp('dies');
  const { status, err } = await halocline('run', path, '--out', join(folder, 'results'));
  expect([status, err]).toEqual([1, expect.stringMatching(/domain "sea" failed in window 3 .*SIGKILL.*sea\.log/)]);
  expect(JSON.parse(readFileSync(join(folder, 'results', 'summary.json'), 'utf8'))).toMatchObject({ windows: 2 });
  const missing = await halocline('run', writeCase(folder, { command: ['./none'] }));
  expect(missing).toMatchObject({ status: 2, err: expect.stringMatching(/case.json:\d+:\d+: domains.sea.command: /) });
});

test('conform tests a case’s domains, and its status tells the result', async () => {
  const { file, path } = setUp('nan');
  const sound = await halocline('conform', path, '--domain', 'air');
  expect(sound).toMatchObject({ status: 0, out: expect.stringMatching(/^Domain "air" keeps.*It can take: .*imex/s) });
  expect(existsSync(file)).toBe(false);
  const { status, out } = await halocline('conform', path, '--json');
  expect([status, JSON.parse(out).domains.air.passed]).toEqual([1, true]);
  expect(JSON.parse(out).domains.sea.checks[0]).toMatchObject({
    status: 'failed',
    detail: expect.stringMatching(/NaN/),
  });
  await expectNoneLeft(file);
  expect((await halocline('conform', path, '--domain', 'see')).err).toContain('Did you mean "sea"?');
});

test('adapter copies the files, and replaces none that differs', async () => {
  const folder = scratchFolder();
  expect((await halocline('adapter', 'fortran', folder)).status).toBe(0);
  for (const name of ['halocline.c', 'halocline.f90']) {
    expect(readFileSync(join(folder, name))).toEqual(readFileSync(inRepository(`adapters/${name}`)));
  }
  writeFileSync(join(folder, 'halocline.c'), 'mine');
  expect((await halocline('adapter', 'c', folder)).status).toBe(2);
  expect(linesOf(join(folder, 'halocline.c'))).toEqual(['mine']);
  expect((await halocline('adapter', 'cobol', folder)).err).toContain('python, c, fortran');
});

/** Runs the command until `isReady`, then signals its whole group, as a terminal does. Returns how it ended. */
async function signalled(signal, args, isReady) {
  const child = spawn(process.execPath, ['dist/cli.js', 'run', ...args], {
    detached: true,
    stdio: 'ignore',
  });
  onTestFinished(() => child.kill('SIGKILL'));
  await expect.poll(() => child.exitCode ?? isReady(), { timeout: 60_000 }).toBeTruthy();
  process.kill(-child.pid, signal);
  return once(child, 'exit');
}

test.each([
  ['Ctrl-C', 'SIGINT', [130, null]],
  ['a kill', 'SIGKILL', [null, 'SIGKILL']],
])('%s leaves nothing of a program that hangs', async (_, signal, ending) => {
  const { file, path } = setUp('hangs');
  expect(await signalled(signal, [path], () => linesOf(file).includes('failing'))).toEqual(ending);
  await expectNoneLeft(file);
});

test('Ctrl-C does not reach a program, which finishes its window for the checkpoint', async () => {
  const { folder, file, path } = setUp('none', {}, { time: { end: 1e6, window: 1 } });
  const results = join(folder, 'results');
  const log = () => linesOf(join(results, 'logs', 'sea.log'));
  expect(await signalled('SIGINT', [path, '--out', results], () => log().includes('HALO solve'))).toEqual([130, null]);
  expect(log().at(-1)).toBe('farewell');
  await expectNoneLeft(file);
});
