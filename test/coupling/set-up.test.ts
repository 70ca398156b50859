import { backwardEuler, couple, deferredCorrection, InputError, linear, quadraticDrag } from 'halocline';
import { expect, test } from 'vitest';
import { ode, slab } from '../support/ode.ts';
import { failure, pairOf, recordCase } from '../support/runs.ts';

const law = linear({ kappa: 1 });
const time = { end: 1, window: 0.5 };

test('all faults of the wiring are reported together, with their places, before any solve', async () => {
  let solves = 0;
  const member = () => backwardEuler({ ...slab(0), solve: () => Float64Array.of(++solves) });
  const model = couple({
    domains: { air: member(), sea: member(), ice: member(), land: member() },
    interfaces: [
      { between: ['air.face', 'sea.fcae'], law },
      { between: ['air.face', 'ice.face'], law: 'linear' },
      { between: ['land.face'], law, conserv: true },
    ],
  });
  const error = await failure(model.run({ end: 1, window: -1, iterate: { tolerence: 1 } }).done);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message.split('\n')).toEqual(
    [
      /^window: cannot be -1/,
      /^iterate\.tolerence: .*Did you mean "tolerance"/,
      /^interfaces\.0\.between\.1: unknown port "sea\.fcae"\. Did you mean "sea\.face"/,
      /^interfaces\.1\.law: this is not a law/,
      /^interfaces\.1\.between\.0: air\.face is already a side of interface 0/,
      /^interfaces\.2\.conserv: .*Did you mean "conserve"/,
      /^domains\.sea\.boundaries\.face: port sea\.face has no partner/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(solves).toBe(0);
});

test.each([
  [{ initial: () => new Float64Array(3) }, /^domains\.a: initial returned 3 values\. Return a Float64Array of 1/],
  [{ initial: () => [1] }, /^domains\.a: initial returned a plain array/],
  [{ initial: () => Float64Array.of(Number.NaN) }, /^domains\.a: initial gave NaN in entry 0 of field "y"/],
  [{ trace: () => new Float64Array(2) }, /^domains\.a: trace returned 2 values for port "face"/],
  [{ ports: { face: { weights: [0] } } }, /port "a\.face" needs "weights"/],
  [{ ports: { face: { weights: [1], points: [0] } } }, /"points" needs 2 finite coordinates/],
  [{ ports: { face: { weights: [1], components: 2 } } }, /a\.face has 2 values at each point, but b\.face has 1/],
])('data of the wrong shape are found before the run (%#)', async (fault, message) => {
  const error = await failure(pairOf(backwardEuler({ ...slab(1), ...fault }), backwardEuler(slab(0)), law).check(time));
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test('a side shifted by half its length is refused with the uncovered stretch', async () => {
  const error = await failure(recordCase('heat', { 'domains.sea.mesh.rectangle.x': [0.5, 1.5] }));
  expect(error.message).toMatch(/heat\.yaml:\d+.*air\.bottom does not meet sea\.top from \(0, 0\) to \(0\.5, 0\)/);
});

test.each([
  [() => couple({ domains: { a: slab(0) } }), /domains\.a: .*Wrap the solver/],
  [() => couple({ domains: {} }), /domains: there is none/],
  [() => deferredCorrection(slab(0), { sweep: 3 }), /Did you mean "sweeps"/],
  [() => deferredCorrection(slab(0), { sweeps: 5 }), /sweeps: cannot be 5/],
  [() => deferredCorrection(ode({ initial: [0] }), { residual: true }), /needs a solver with "residual"/],
  [() => backwardEuler(slab(0), { substeps: 1.5 }), /substeps: cannot be 1\.5/],
  [() => backwardEuler(slab(0), { substeps: 2, step: 0.1 }), /step: cannot be given with substeps/],
  [() => backwardEuler({}), /needs a solver with "fields" and "ports"/],
  [() => quadraticDrag({ kappa: -1 }), /kappa: cannot be -1/],
])('wrong arguments are refused at once (%#)', (make, message) => {
  expect(make).toThrow(message);
});

test.each([
  [{ end: 0, window: 1 }, /^end: cannot be 0/],
  [{ end: 1, window: 1e-12 }, /^window: 1e-12 is too short/],
  [{ end: 1, window: [] }, /^window: /],
  [{ end: 1, window: 1, maxWindow: 1 }, /^maxWindow: has no effect without a tolerance/],
  [{ end: 1, window: 1, windows: 3 }, /Did you mean "window"/],
])('the times %j are refused', async (options, message) => {
  const model = pairOf(backwardEuler(slab(1)), backwardEuler(slab(0)), law);
  expect((await failure(model.check(options))).message).toMatch(message);
});

test('any text serves as a name', async () => {
  const domains = Object.fromEntries([
    ['__proto__', backwardEuler(slab(1))],
    ['a.b é', backwardEuler(slab(0))],
  ]);
  const summary = await couple({ domains, interfaces: [{ between: ['__proto__.face', 'a.b é.face'], law }] }).run(time)
    .done;
  expect(Object.keys(summary.domains)).toEqual(['__proto__', 'a.b é']);
  expect(summary.domains['a.b é'].energy).toBeGreaterThan(0);
});
