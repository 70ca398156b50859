import { readdirSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { backwardEuler, deferredCorrection, InputError, linear, selfAdvancing } from 'halocline';
import { expect, test } from 'vitest';
import { filesIn, scratchFolder } from '../support/folders.ts';
import { slab } from '../support/ode.ts';
import { failure, pairOf, record, recordCase } from '../support/runs.ts';

const slabs = (kappa = 1, substeps = 1) =>
  pairOf(deferredCorrection(slab(1), { substeps }), backwardEuler(slab(0)), linear({ kappa }));
const time = { end: 1, window: 0.1 };

async function stopped(checkpoints = {}) {
  const folder = scratchFolder();
  await slabs().run({ ...time, stopAt: 0.65, checkpoints: { folder, ...checkpoints } }).done;
  return { folder, resume: { ...time, checkpoints: { folder, resume: true } } };
}

test('a stop shortens no window, and keeps the last two checkpoints', async () => {
  const folder = scratchFolder();
  const summary = await slabs().run({ ...time, stopAt: 0.65, checkpoints: { folder, every: 0.3 } }).done;
  expect(summary).toMatchObject({ windows: 7, stopped: true });
  expect(readdirSync(folder)).toEqual(['checkpoint-000006.bin', 'checkpoint-000007.bin']);
});

test('stop() ends the run after the window in progress', async () => {
  const folder = scratchFolder();
  const run = slabs().run({ ...time, checkpoints: { folder } });
  run.windows$.subscribe(({ index }) => index === 3 && run.stop());
  expect((await run.done).windows).toBe(3);
  expect(await slabs().run({ ...time, checkpoints: { folder, resume: true } }).done).toEqual(
    await slabs().run(time).done,
  );
});

test.each([
  ['cut', (file) => truncateSync(file, 100)],
  ['empty', (file) => truncateSync(file, 0)],
  ['changed', (file) => writeFileSync(file, readFileSync(file).with(200, 0))],
])('a checkpoint that is %s gives way to the one before', async (_, damage) => {
  const { folder, resume } = await stopped({ every: 0.3 });
  damage(join(folder, 'checkpoint-000007.bin'));
  const { summary, states, reports } = await record(slabs(), resume);
  expect(reports[0].index).toBe(7);
  expect(states).toEqual((await record(slabs(), time)).states);
  expect(summary.warnings).toContainEqual(
    expect.stringMatching(/checkpoint-000007\.bin is damaged.*from the one at t = 0\.6/),
  );
  expect(readdirSync(folder)).toEqual(['checkpoint-000006.bin', 'checkpoint-000010.bin']);
});

test('with no sound checkpoint, nothing is resumed or touched', async () => {
  const { folder, resume } = await stopped();
  for (const name of readdirSync(folder)) truncateSync(join(folder, name), 50);
  const before = filesIn(folder);
  expect((await failure(slabs().run(resume).done)).message).toMatch(/no sound checkpoint; .*000007\.bin is damaged/);
  expect(filesIn(folder)).toEqual(before);
  const missing = await failure(
    slabs().run({ ...time, checkpoints: { folder: join(folder, 'none'), resume: true } }).done,
  );
  expect(missing).toBeInstanceOf(InputError);
});

test('a different case is refused, with the difference', async () => {
  const { resume } = await stopped();
  const error = await failure(slabs(2, 3).run({ ...resume, window: 0.05 }).done);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain('time.window was 0.1, and is now 0.05');
  expect(error.message).toContain('domains.a.scheme.substeps was 1, and is now 3');
  expect(error.message).toContain('interfaces.0.law.kappa was 1, and is now 2');
  expect((await failure(slabs().run({ ...resume, end: 0.5 }).done)).message).toMatch(
    /^end: lies before the checkpoint/,
  );
});

test.each([
  [{ nuA: 0.03 }, 'domains.air.diffusivity was 0.02, and is now 0.03'],
  [{ 'domains.sea.mesh.rectangle.y': [-2, 0] }, 'domains.sea.mesh.vertices was data with the digest'],
  [{ iterate: {} }, 'iterate.on was not set'],
])('so is a built-in model changed by %j', async (change, difference) => {
  const folder = scratchFolder();
  await recordCase('heat', { N: 2, steps: 2 }, { checkpoints: { folder } });
  const error = await failure(
    recordCase('heat', { N: 2, steps: 2, ...change }, { checkpoints: { folder, resume: true } }),
  );
  expect(error.message).toContain(difference);
});

test('and so is a change of the bulk law', async () => {
  const checkpoints = { folder: scratchFolder() };
  await recordCase('ekman', {}, { checkpoints, stopAt: 1 });
  const error = await failure(
    recordCase('ekman', { 'interfaces.0.law.drag': 2e-3 }, { checkpoints: { ...checkpoints, resume: true } }),
  );
  expect(error.message).toContain('interfaces.0.law.drag was 0.0012, and is now 0.002');
});

test('a finished run resumes to its own result, or to a later end', async () => {
  const folder = scratchFolder();
  const checkpoints = { folder, resume: true };
  const first = await record(slabs(), { end: 1, window: 0.125, checkpoints: { folder } });
  expect(await record(slabs(), { end: 1, window: 0.125, checkpoints })).toEqual({ ...first, reports: [] });
  const later = await record(slabs(), { end: 2.05, window: 0.125, checkpoints });
  expect(later.states).toEqual((await record(slabs(), { end: 2.05, window: 0.125 })).states);
  const { reports } = await record(slabs(), { end: 2.4, window: 0.125, checkpoints });
  expect(reports.map((report) => report.time)).toEqual([2.175, 2.3, 2.4].map((end) => expect.closeTo(end, 14)));
});

test('earlier checkpoints are replaced only on request', async () => {
  const { folder } = await stopped();
  expect((await failure(slabs().run({ ...time, checkpoints: { folder } }).done)).message).toMatch(
    /holds the checkpoints of an earlier run/,
  );
  await slabs(2).run({ ...time, stopAt: 0.2, checkpoints: { folder, overwrite: true } }).done;
  expect(readdirSync(folder)).toEqual(['checkpoint-000000.bin', 'checkpoint-000002.bin']);
});

test.runIf(process.platform === 'linux')('a full disk is a clear error, and keeps the last checkpoint', async () => {
  const { folder, resume } = await stopped();
  const before = filesIn(folder);
  symlinkSync('/dev/full', join(folder, '.checkpoint-draft'));
  expect((await failure(slabs().run(resume).done)).message).toMatch(/the disk is full.*checkpoint-000007\.bin is kept/);
  expect(filesIn(folder)).toEqual(before);
  expect(await slabs().run(resume).done).toEqual(await slabs().run(time).done);
});

test('a code that advances itself resumes through save and restore, and is told if it has none', async () => {
  function model(restorable) {
    let memory = { u: 1, rate: 0 };
    const advance = ({ start, end, ports }) => {
      const { alpha, beta } = ports.face(end);
      const rate = beta[0] - alpha[0] * memory.u;
      const received = Float64Array.of(((end - start) * (rate + memory.rate)) / 2);
      memory = { u: memory.u + received[0], rate };
      return { time: end, state: Float64Array.of(memory.u), received: { face: received } };
    };
    const saving = {
      save: () => memory,
      restore(saved) {
        memory = saved;
      },
    };
    return pairOf(
      selfAdvancing({ ...slab(1), advance, ...(restorable && saving) }),
      backwardEuler(slab(0)),
      linear({ kappa: 1 }),
    );
  }
  const folder = scratchFolder();
  await model(true).run({ ...time, stopAt: 0.4, checkpoints: { folder } }).done;
  expect(await model(true).run({ ...time, checkpoints: { folder, resume: true } }).done).toEqual(
    await model(true).run(time).done,
  );

  const checkpoints = { folder: scratchFolder() };
  expect((await model(false).run({ ...time, checkpoints }).done).warnings[0]).toMatch(
    /^No checkpoints are written.*"save"/,
  );
  expect(await failure(model(false).run({ ...time, checkpoints, stopAt: 0.5 }).done)).toBeInstanceOf(InputError);
});
