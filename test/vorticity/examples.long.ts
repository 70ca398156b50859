import { expect, test } from 'vitest';
import { recordCase } from '../support/runs.ts';

const between = (low, high) => (value) => value >= low && value <= high;

// With the paper's step of 0.01 the lift overshoots to 0.59, with or without the subgrid term.
test('with subgrid viscosity the cylinder has about the drag and lift of John', async () => {
  const history = [];
  const measure = async ({ time }, view) => {
    const [drag, lift] = (await view.domain('flow').outflux('cylinder')).map((force) => 20 * force);
    history.push({ time, drag, lift });
  };
  await recordCase('cylinder-subgrid', { T: 6.2 }, { observers: [measure] });
  const [drag, lift] = ['drag', 'lift'].map((key) => history.reduce((a, b) => (b[key] > a[key] ? b : a)));
  expect(drag.drag).toSatisfy(between(2.9, 3.02));
  expect(drag.time).toSatisfy(between(3.88, 3.98));
  expect(lift.lift).toSatisfy(between(0.43, 0.52));
  expect(Math.abs(lift.time - 5.693125)).toBeLessThan(0.05);
});

test('between offset circles the stabilised swirl grows steadily, and the plain one collapses', async () => {
  const energies = async (set) =>
    (await recordCase('offset-circles', { T: 2.75, ...set })).reports.map(({ domains }) => domains.flow.energy);
  const [stabilised, plain] = [await energies({}), await energies({ rate: 0, gamma: 0 })];
  expect(stabilised).toEqual(stabilised.toSorted((a, b) => a - b));
  expect(plain.at(-1)).toBeLessThan(Math.max(...plain) / 2);
});

test('under NS-ω an eddy leaves the step', async () => {
  const xs = Array.from({ length: 48 }, (_, k) => 6.25 + k / 4);
  let floor = [];
  const measure = async ({ time }, view) => {
    if (time < 40) return;
    const [{ values }] = await view.domain('flow').sample(xs.flatMap((x) => [x, 0.15]));
    floor = xs.map((_, k) => values[2 * k]);
  };
  const { summary } = await recordCase('step', {}, { observers: [measure] });
  expect(summary.domains.flow.diagnostics.divergence).toBeLessThan(1e-9);
  // Along the floor, fluid runs back under the eddy; between that and the step it runs forwards again.
  const centre = floor.indexOf(Math.min(...floor));
  expect(floor[centre]).toBeLessThan(-0.1);
  expect(xs[centre]).toBeGreaterThan(10);
  expect(Math.max(...floor.slice(0, centre))).toBeGreaterThan(0);
});
