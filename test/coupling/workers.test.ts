import {
  convectionDiffusion,
  couple,
  deferredCorrection,
  fromModule,
  InputError,
  linear,
  rectangle,
  workers,
} from 'halocline';
import { expect, test } from 'vitest';
import { slab } from '../support/ode.ts';
import { failure, pairOf, record, recordCase } from '../support/runs.ts';

const module = new URL('../support/worker-slab.ts', import.meta.url);
const law = linear({ kappa: 1 });
const time = { end: 4, window: 1 };
const host = workers(1, { except: ['a'] });
const beside = (b) => pairOf(deferredCorrection(slab(1)), b, law);

test('built-in models give the same bits with any number of workers', async () => {
  const set = {
    N: 4,
    steps: 6,
    'domains.air.substeps': 2,
    'domains.sea.mesh.rectangle.cells': [3, 3],
    'interfaces.0.conserve': true,
  };
  const [here, ...there] = await Promise.all(
    [0, 1, 2].map((count) => recordCase('wind', set, { host: workers(count) })),
  );
  for (const result of there) expect(result).toEqual(here);
});

test("so does a user's module, beside a solver that stays in this thread", async () => {
  const model = beside(fromModule(module, { value: 3 }));
  expect(await record(model, { ...time, host })).toEqual(await record(model, time));
});

test.concurrent.each([
  ['throws', /the pump is dry/],
  ['exits', /its worker exited with code 3/],
  ['crashes', /its worker crashed: .*JSON/],
])('a worker that %s ends the run with the domain and the cause', async (fault, cause) => {
  const { message } = await failure(beside(fromModule(module, { value: 0, fault })).run({ ...time, host }).done);
  expect(message).toMatch(/^domain "b" failed in window 3 /);
  expect(message).toMatch(cause);
});

test('a signal ends a worker that never answers', async () => {
  const controller = new AbortController();
  const run = beside(fromModule(module, { value: 0, fault: 'spins' })).run({
    ...time,
    host,
    signal: controller.signal,
  });
  run.windows$.subscribe(({ index }) => index === 2 && setTimeout(() => controller.abort(), 50));
  expect((await failure(run.done)).name).toBe('AbortError');
});

test('a missing module is bad input, from a worker too', async () => {
  const error = await failure(beside(fromModule('no-such-solver.js')).check({ ...time, host }));
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/^domains\.b: cannot load .*no-such-solver\.js/);
});

test('what cannot move to a worker is named', async () => {
  const mesh = rectangle({ x: [0, 1], y: [0, 1], cells: [1, 1] });
  const heated = convectionDiffusion({ mesh, diffusivity: 1, force: (x) => x, boundaries: { others: 'insulated' } });
  const model = couple({ domains: { heated: deferredCorrection(heated), own: deferredCorrection(slab(0)) } });
  expect((await failure(model.check({ ...time, host: workers(2) }))).message).toMatch(
    /^domains\.heated\.force: a function cannot move.*\ndomains\.own: a solver made in this thread .*fromModule/,
  );
});
