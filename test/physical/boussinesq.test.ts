import {
  backwardEuler,
  boussinesq,
  bulk,
  conform,
  couple,
  deferredCorrection,
  linear,
  navierStokes,
  quadraticDrag,
  rectangle,
  slab,
  workers,
} from 'halocline';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/folders.ts';
import { inTurn, orders, record, recordCase, selfOrders } from '../support/runs.ts';

const mesh = (y, n) => rectangle({ x: [0, 1], y, cells: [n, n] });
const closed = { velocity: 'no-slip', temperature: 'insulated' };
const common = { viscosity: 0.05, diffusivity: 0.05, expansion: 0.1, tolerance: 1e-11 };
const air = (more = {}) =>
  boussinesq({
    ...common,
    mesh: mesh([0, 1], 3),
    density: 1.2,
    heatCapacity: 1005,
    referenceTemperature: 288,
    force: ['8*(1-2*y)*sin(2*t)^2', 0],
    heating: '3000*x*sin(2*t)^2',
    boundaries: { bottom: 'interface', others: closed },
    ...more,
  });
const sea = (more = {}) =>
  boussinesq({
    ...common,
    mesh: mesh([-1, 0], 2),
    density: 3,
    heatCapacity: 2000,
    referenceTemperature: 288,
    boundaries: { top: 'interface', others: closed },
    ...more,
  });
const law = bulk({ airDensity: 1.2, drag: 0.3, heat: 0.2 });
const pair = (upper, lower, more = {}) =>
  couple({ domains: { upper, lower }, interfaces: [{ between: ['upper.bottom', 'lower.top'], law, ...more }] });
const gained = (reports, name, c) =>
  reports.at(-1).domains[name].integral.at(c) - reports[0].domains[name].integral.at(c);

test('it meets the contract, and every general scheme takes it', async () => {
  const { checks, schemes } = await conform(air({ convection: 'explicit' }), { step: 0.02 });
  expect(checks.filter(({ status }) => status !== 'passed')).toEqual([]);
  const refused = schemes.filter(({ refusal }) => refusal).map(({ refusal }) => refusal);
  for (const refusal of refused) expect(refusal).toMatch(/potential|reaction|secant|advance/);
});

test.each(['implicit', 'linearized'])(
  'the correction gives order 2 in time, with %s convection and artificial viscosity',
  async (convection) => {
    const errors = await inTurn([16, 32], async (count) => {
      // The elements hold this solution, so all error is of time.
      const exact = { velocity: ['y^2*cos(2*t)', 'x^2*sin(2*t)'], temperature: '288 + (x^2 - x*y)*cos(3*t)' };
      const data = { force: undefined, heating: undefined, exact, boundaries: { others: 'exact' } };
      const solver = air({ ...data, convection, viscosity: 0.5, diffusivity: 0.5, artificialViscosity: 0.2 / count });
      const run = couple({ domains: { air: deferredCorrection(solver) } }).run({ end: 1, window: 1 / count });
      return (await run.done).errors;
    });
    expect(Math.abs(orders(errors.map(({ l2l2 }) => l2l2))[0] - 2)).toBeLessThan(0.15);
    expect(Math.abs(orders(errors.map(({ predictor }) => predictor.l2l2))[0] - 1)).toBeLessThan(0.15);
  },
);

test('so it does under the bulk law, in both fields, with substeps and different meshes', async () => {
  const solvers = [air(), sea()];
  const model = pair(deferredCorrection(solvers[0], { substeps: 2 }), deferredCorrection(solvers[1]));
  const results = await inTurn([16, 32, 64], (count) => model.run({ end: 0.5, window: 0.5 / count }).states());
  for (const [k, name] of ['upper', 'lower'].entries()) {
    const [u, T] = solvers[k].fields.map(({ size }) => size);
    for (const range of [
      [0, u],
      [u, u + T],
    ]) {
      const [order] = selfOrders(results.map((states) => states[name].subarray(...range)));
      expect(Math.abs(order - 2)).toBeLessThan(0.15);
    }
  }
});

test.each(['backward-euler', 'deferred-correction', 'time-filter', 'dln', 'imex', { type: 'bdf', order: 3 }])(
  'the warm sea loses the heat that the air gains, but for the open debt, under %j',
  async (scheme) => {
    const convection = scheme === 'imex' ? 'explicit' : 'implicit';
    const set = {
      scheme,
      N: 2,
      'time.end': 15,
      'domains.sea.boundaries.bottom.velocity': 'slip',
      'domains.air.convection': convection,
      'domains.sea.convection': convection,
    };
    const { reports, summary } = await recordCase('warm-sea', set);
    const { received, imbalance } = summary.interfaces[0];
    // ρ c_p C_H U ΔT, over 400 m and 15 s.
    expect(received[0][2] / (1.25 * 1005 * 1.2e-3 * 4 * 8 * 400 * 15)).toBeCloseTo(1, 1);
    for (const [side, name] of ['air', 'sea'].entries()) {
      const content = summary.domains[name].integral[2];
      expect(Math.abs(gained(reports, name, 2) - received[side][2])).toBeLessThan(1e-14 * content);
    }
    expect(Math.abs(imbalance[2])).toBeLessThan(1e-3 * received[0][2]);
    expect(gained(reports, 'sea', 0) / received[1][0]).toBeCloseTo(1, 3);
  },
);

test('with a navierStokes it exchanges momentum alone, as two of those would', async () => {
  const flow = (y, n, side, more) =>
    navierStokes({
      mesh: mesh(y, n),
      viscosity: 0.05,
      tolerance: 1e-11,
      boundaries: { [side]: 'interface', others: 'no-slip' },
      ...more,
    });
  const uppers = [air({ gravity: 0 }), flow([0, 1], 3, 'bottom', { density: 1.2, force: ['8*(1-2*y)*sin(2*t)^2', 0] })];
  const [mixed, plain] = await inTurn(uppers, (upper) => {
    const lower = backwardEuler(flow([-1, 0], 2, 'top', { density: 3 }));
    return pair(backwardEuler(upper), lower, { law: quadraticDrag({ kappa: 1 }) }).run({ end: 1, window: 0.1 }).done;
  });
  expect(mixed.domains.lower.energy / plain.domains.lower.energy).toBeCloseTo(1, 9);
  expect(mixed.interfaces[0].received[0][2]).toBe(0);
});

test.each([
  ['the bulk law', law, 'interface'],
  ['a linear law, through a wall', linear({ kappa: 100 }), { velocity: 'no-slip', temperature: 'interface' }],
])('a slab warms it by %s', async (_, law, bottom) => {
  const lower = slab({ depth: 0.01, width: 2, initial: { temperature: 293 }, boundaries: { surface: 'interface' } });
  const upper = air({
    mesh: rectangle({ x: [0, 2], y: [0, 1], cells: [3, 3] }),
    heating: 0,
    boundaries: { bottom, others: closed },
  });
  const between = ['upper.bottom', 'lower.surface'];
  const model = pair(deferredCorrection(upper), deferredCorrection(lower), { between, law, conserve: true });
  const { reports } = await record(model, { end: 0.5, window: 0.05 });
  const [warming, cooling] = ['upper', 'lower'].map((name) => gained(reports, name, -1));
  expect(warming).toBeGreaterThan(100);
  expect(Math.abs(warming + cooling - reports.at(-1).interfaces[0].debt.at(-1))).toBeLessThan(1e-9 * warming);
});

test('a run that is stopped, and resumed in a worker, has the bits of an unbroken one', async () => {
  const model = () =>
    pair(deferredCorrection(air()), deferredCorrection(sea({ initial: { temperature: 291 } })), { conserve: true });
  const [time, folder] = [{ end: 0.6, window: 0.1 }, scratchFolder()];
  await record(model(), { ...time, stopAt: 0.3, checkpoints: { folder } });
  const resumed = await record(model(), { ...time, host: workers(1), checkpoints: { folder, resume: true } });
  const unbroken = await record(model(), time);
  expect(resumed.reports.length).toBeLessThan(unbroken.reports.length);
  expect([resumed.states, resumed.summary]).toEqual([unbroken.states, unbroken.summary]);
});
