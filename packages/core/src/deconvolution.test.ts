import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deconvolved, fluctuation, relaxed } from './deconvolution.ts';

/** The exact differential filter on one mode of −Δ. */
const onMode = (eigenvalue, radius) => (u) => u.map((value) => value / (1 + radius ** 2 * eigenvalue));
const one = Float64Array.of(1);
const wave = 8 * Math.PI ** 2;

test.each([0.764278, 0.944435, 0.986902, 0.996913].map((factor, order) => [order, factor]))(
  'deconvolution of order %i keeps %f of a wave',
  async (order, factor) => {
    const filter = onMode(wave, 1 / 16);
    expect(Math.abs(deconvolved(filter, one, order)[0] - factor)).toBeLessThan(1e-6);
    expect(await deconvolved(async (u) => filter(u), one, order)).toEqual(deconvolved(filter, one, order));
  },
);

test.each([0, 1, 2])('what order %i loses falls like the radius to the power 2N + 2', (order) => {
  const [coarse, fine] = [0.01, 0.005].map((radius) => fluctuation(onMode(wave, radius), one, order)[0]);
  expect(Math.log2(coarse / fine)).toBeCloseTo(2 * order + 2, 1);
});

test('relaxation of any amount damps a mode at least as its equation does, and never turns it over', () => {
  const amounts = fc.double({ min: 0, max: 50, noNaN: true });
  const radii = fc.double({ min: 0, max: 100, noNaN: true });
  const damps = fc.property(amounts, radii, fc.nat(3), (amount, radius, order) => {
    const filter = onMode(1, radius);
    const [[left], [small]] = [relaxed(filter, one, order, amount), fluctuation(filter, one, order)];
    expect(left).toBeLessThanOrEqual(Math.exp(-amount * small) + 1e-12);
    expect(left).toBeGreaterThanOrEqual(Math.max(0, 1 - amount * small) - 1e-8);
  });
  fc.assert(damps, { seed: 1 });
});
