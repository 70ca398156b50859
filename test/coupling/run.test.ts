import { setImmediate, setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import {
  backwardEuler,
  couple,
  deferredCorrection,
  linear,
  navierStokes,
  quadraticDrag,
  RunError,
  rectangle,
} from 'halocline';
import { expect, test } from 'vitest';
import { ode, slab } from '../support/ode.ts';
import { failure, pairOf, record } from '../support/runs.ts';

const law = linear({ kappa: 1 });
const withSolve = (solve) => pairOf(backwardEuler(slab(1)), backwardEuler({ ...slab(0), solve }), law);
const slabs = pairOf(deferredCorrection(slab(1)), deferredCorrection(slab(0)), law);

test('subscribers see every window, and a model runs again with the same bits', async () => {
  const run = slabs.run({ start: 1, end: 2, window: 0.4 });
  const seen = [];
  run.windows$.subscribe({
    next: ({ index, time, last }) => seen.push([index, time, last]),
    complete: () => seen.push('complete'),
  });
  const summary = await run.done;
  expect(seen).toEqual([[1, 1.4, false], [2, 1.8, false], [3, 2, true], 'complete']);
  expect(await slabs.run({ start: 1, end: 2, window: 0.4 }).done).toEqual(summary);
});

test('the run waits for a slow observer, whose view lasts until it returns', async () => {
  const events = [];
  const views = [];
  async function observer({ index, domains }, view) {
    events.push(`start ${index}`);
    await setTimeout(2);
    const [state] = await view.domain('a', 'predictor').state();
    expect(state).toBe(domains.a.predictor.integral[0]);
    expect(view.interface(0).values[1][0]).toBe(domains.b.integral[0]);
    events.push(`end ${index}`);
    views.push(view);
  }
  await slabs.run({ end: 1, window: 0.5, observers: [observer] }).done;
  expect(events).toEqual(['start 0', 'end 0', 'start 1', 'end 1', 'start 2', 'end 2']);
  expect((await failure(views[0].domain('a').state())).message).toMatch(/moved on/);
});

test('subdomains run side by side', async () => {
  let [busy, most] = [0, 0];
  async function solve(request) {
    most = Math.max(most, ++busy);
    await setImmediate();
    busy--;
    return slab(0).solve(request);
  }
  await pairOf(backwardEuler({ ...slab(1), solve }), backwardEuler({ ...slab(0), solve }), law).run({
    end: 1,
    window: 1,
  }).done;
  expect(most).toBe(2);
});

test('the order in which replies arrive changes no bit', async () => {
  async function result(delays, iterate) {
    let calls = 0;
    const delayed = (initial, substeps) => {
      const solver = ode({ f: (t, [l, r]) => [Math.sin(t) + r - l, l - r], initial, ports: { left: 0, right: 1 } });
      async function solve(request) {
        for (let turns = delays[calls++ % delays.length]; turns > 0; turns--) await setImmediate();
        return solver.solve(request);
      }
      return deferredCorrection({ ...solver, solve }, { substeps, sweeps: 3 });
    };
    const ring = [
      ['a.right', 'b.left'],
      ['b.right', 'c.left'],
      ['c.right', 'a.left'],
    ];
    const model = couple({
      domains: { a: delayed([1, 2], 1), b: delayed([0.3, -1], 2), c: delayed([0, 0.7], 3) },
      interfaces: ring.map((between) => ({ between, law: quadraticDrag({ kappa: 0.5 }), conserve: true })),
    });
    return record(model, { end: 0.3, window: 0.1, iterate });
  }
  for (const iterate of [undefined, { tolerance: 1e-4 }]) {
    const prompt = await result([0], iterate);
    const property = fc.asyncProperty(fc.array(fc.nat(4), { minLength: 5 }), async (delays) => {
      expect(await result(delays, iterate)).toEqual(prompt);
    });
    await fc.assert(property, { seed: 5, numRuns: 5 });
  }
});

test('a signal cancels a busy run, one that waits for a solver, and one not yet begun', async () => {
  const busy = slabs.run({ end: 1e7, window: 1, signal: AbortSignal.timeout(30) });
  expect((await failure(busy.done)).name).toBe('TimeoutError');
  const stuck = withSolve(() => new Promise(() => undefined)).run({
    end: 1,
    window: 1,
    signal: AbortSignal.timeout(30),
  });
  expect((await failure(stuck.done)).name).toBe('TimeoutError');
  expect(await failure(slabs.run({ end: 1, window: 1, signal: AbortSignal.abort('stop') }).done)).toBe('stop');
});

test('no window is reported after the signal', async () => {
  const controller = new AbortController();
  const run = slabs.run({ end: 10, window: 1, signal: controller.signal });
  const seen = [];
  run.windows$.subscribe(({ index }) => seen.push(index) === 3 && controller.abort());
  await failure(run.done);
  expect(seen).toEqual([1, 2, 3]);
});

test.each([
  [() => Float64Array.of(Number.NaN), /solve gave NaN in entry 0 of field "y" at t = 0\.5/],
  [() => new Float64Array(2), /solve returned 2 values/],
  [({ from }) => from, /Return a new array/],
  [() => Promise.reject(new Error('the pump is dry')), /the pump is dry/],
])('a faulty solve ends the run with the domain, the window and the cause (%#)', async (fault, message) => {
  const model = withSolve((request) => (request.time < 0.5 ? Float64Array.of(0) : fault(request)));
  const error = await failure(model.run({ end: 1, window: 0.25 }).done);
  expect(error).toBeInstanceOf(RunError);
  expect(error.message).toMatch(/^domain "b" failed in window 2 \(t = 0\.25 to 0\.5\): /);
  expect(error.message).toMatch(message);
});

test("a flow solver's failure names the domain and the time", async () => {
  const mesh = rectangle({ x: [0, 1], y: [0, 1], cells: [3, 3] });
  const lid = navierStokes({ mesh, viscosity: 1e-12, force: ['1e30*y*x', 0], boundaries: { others: 'no-slip' } });
  const error = await failure(couple({ domains: { lid: backwardEuler(lid) } }).run({ end: 1e6, window: 1e6 }).done);
  expect(error.message).toMatch(/^domain "lid" failed in window 1 \(t = 0 to 1000000\): .*Shorten the step/);
});
