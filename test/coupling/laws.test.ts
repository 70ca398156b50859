import { backwardEuler, couple, deferredCorrection, linear, navierStokes, quadraticDrag, rectangle } from 'halocline';
import { expect, test } from 'vitest';
import { slab } from '../support/ode.ts';
import { failure, inTurn, orders, pairOf, record, recordCase } from '../support/runs.ts';

test('heat goes from warm to cold, whichever side is named first', async () => {
  for (const between of [
    ['air.bottom', 'sea.top'],
    ['sea.top', 'air.bottom'],
  ]) {
    const { summary } = await recordCase('heat', { N: 4, steps: 4, T: 0.1, 'interfaces.0.between': between });
    const gained = Object.fromEntries(between.map((port, side) => [port, summary.interfaces[0].received[side][0]]));
    expect(gained['air.bottom']).toBeLessThan(0);
    expect(gained['sea.top']).toBeGreaterThan(0);
    expect(summary.domains.sea.integral[0]).toBeGreaterThan(0);
  }
});

test('air and water at one velocity feel no stress, and raise no warning', async () => {
  const stream = (y, cells, port) =>
    deferredCorrection(
      navierStokes({
        mesh: rectangle({ x: [0, 1], y, cells: [cells, 2] }),
        viscosity: 0.01,
        initial: [3, 0],
        periodic: [['left', 'right']],
        boundaries: { [port]: 'interface', others: 'slip' },
      }),
    );
  for (const law of [quadraticDrag, linear]) {
    const model = couple({
      domains: { air: stream([0, 1], 3, 'bottom'), sea: stream([-1, 0], 4, 'top') },
      interfaces: [{ between: ['air.bottom', 'sea.top'], law: law({ kappa: 5 }) }],
    });
    const { interfaces, domains, warnings } = await model.run({ end: 1, window: 0.25 }).done;
    for (const stress of interfaces[0].received.flat()) expect(stress).toBeCloseTo(0, 10);
    expect(domains.sea.energy).toBeCloseTo(4.5, 10);
    expect(warnings).toEqual([]);
  }
});

test("a user's law, with a source, is second order under the multirate correction", async () => {
  // The jump obeys j′ = −2 t j³, and the sum gains cos t.
  const law = {
    conductance: ([a], [b], { time }) => time * (a - b) ** 2,
    source: (_a, _b, { time }) => [Math.cos(time) / 2, Math.cos(time) / 2],
  };
  const model = pairOf(
    deferredCorrection(slab(1), { substeps: 3 }),
    deferredCorrection(slab(0), { substeps: 2 }),
    law,
    { conserve: true },
  );
  const runs = await inTurn([40, 80], (steps) => record(model, { end: 1, window: 1 / steps }));
  const errors = runs.map(({ states: { a, b } }) => Math.hypot(a[0] - b[0] - 3 ** -0.5, a[0] + b[0] - 1 - Math.sin(1)));
  expect(orders(errors)[0]).toBeGreaterThan(1.9);
  expect(runs[1].summary.interfaces[0].imbalance[0]).toBeCloseTo(0, 4);
  expect(runs[1].summary.warnings).toEqual([]);
});

test.each([-1, Number.NaN, undefined])('a law that gives %s stops the run, with the place', async (value) => {
  const law = { conductance: (_a, _b, { time }) => (time < 0.5 ? 1 : value) };
  const error = await failure(
    pairOf(backwardEuler(slab(1)), backwardEuler(slab(0)), law).run({ end: 1, window: 0.25 }).done,
  );
  expect(error.message).toMatch(
    /interface a\.face \| b\.face failed in window 3 .*conductance .* at point 0 and t = 0\.5/,
  );
});
