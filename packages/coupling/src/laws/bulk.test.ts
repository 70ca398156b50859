import fc from 'fast-check';
import { expect, test } from 'vitest';
import { surfaceHumidity } from './air.ts';
import { bulk } from './bulk.ts';
import { largeYeager } from './large-yeager.ts';

const field = (name, offset, components, sides) => ({ name, offset, components, scalar: name !== 'velocity', sides });
const fieldsWithAirOn = (side) => [
  field('velocity', 0, 2, [true, true]),
  field('temperature', 2, 1, [true, true]),
  field('humidity', 3, 1, [side === 0, side === 1]),
  field('salinity', 4, 1, [side === 1, side === 0]),
];

/** Upward heat and water, and the stress on the sea. */
function fluxes(law, wind, air, humidity, sea, side = 0) {
  const values = [Float64Array.of(wind, 0, air, humidity, 0), Float64Array.of(0, 0, sea, 0, 35)];
  const [a, b] = side === 0 ? values : values.toReversed();
  const at = { x: 0, y: 0, time: 0, fields: fieldsWithAirOn(side) };
  const [mu, sources] = [law.conductance(a, b, at), law.source(a, b, at)];
  return {
    mu,
    stress: mu[0] * wind,
    sensible: mu[2] * (sea - air),
    latent: -sources[1 - side][2],
    evaporation: sources[side][3] - mu[3] * humidity,
    salt: sources[1 - side][4],
  };
}

test.each([
  [5, 1.063966],
  [10, 1.175627],
  [20, 1.784736],
  [40, 2.34],
])('neutral coefficients at %d m/s', (wind, drag) => {
  const { mu } = fluxes(largeYeager({ airDensity: 1 }), wind, 290, surfaceHumidity(290, 101_325), 290);
  expect(Math.abs((1000 * mu[0]) / wind / drag - 1)).toBeLessThan(1e-6);
  expect(Math.abs((1000 * mu[3]) / wind / (34.6 * Math.sqrt(drag / 1000)) - 1)).toBeLessThan(1e-6);
});

test.each([
  ['stable', 0.5, 18],
  ['unstable', -0.5, 32.7],
])('the heat coefficient of nearly neutral, %s air', (_, excess, factor) => {
  const { mu } = fluxes(largeYeager({ airDensity: 1 }), 40, 290 + excess, surfaceHumidity(290, 101_325), 290);
  expect((1000 * mu[2]) / 1005 / 40 / (factor * Math.sqrt(2.34e-3))).toBeCloseTo(1, 2.5);
});

// AeroBulk's README. Its latent heat and c_p depend on the weather: 2.449e6 J/kg and 1027 J/kg/K here.
test.each([
  ['the default constants', {}, 0.03],
  ['its constants', { latentHeat: 2.449e6, heatCapacity: 1027 }, 0.005],
])('the fluxes of AeroBulk, with %s', (_, constants, tolerance) => {
  const law = largeYeager({ pressure: 101_000, scalarHeight: 2, ...constants });
  const found = fluxes(law, 5, 293.15 + 2 * 0.0098, 0.012, 295.15);
  for (const [name, value] of Object.entries({ stress: 0.035849, latent: 88.473, sensible: 16.73 }))
    expect(Math.abs(found[name] / value - 1)).toBeLessThan(tolerance);
});

const constant = bulk({ airDensity: 1.2, drag: 1.2e-3, heat: 1e-3, moisture: 1.1e-3 });

test('constant coefficients give the bulk formulae, whichever side is the air', () => {
  const found = fluxes(constant, 10, 288, 0.008, 293.15);
  // Saturation at 20 °C is 2339 Pa.
  const evaporation = 1.2 * 1.1e-3 * 10 * ((0.98 * 0.622 * 2339) / (101_325 - 0.378 * 2339) - 0.008);
  expect(found.stress).toBeCloseTo(0.144, 10);
  expect(found.sensible).toBeCloseTo(1.2 * 1005 * 1e-3 * 10 * 5.15, 7);
  expect(found.evaporation / evaporation).toBeCloseTo(1, 2);
  expect(found.latent).toBeCloseTo(2.5e6 * found.evaporation, 10);
  expect(found.salt).toBeCloseTo(35 * found.evaporation, 14);
  expect(fluxes(constant, 10, 288, 0.008, 293.15, 1)).toEqual(found);
});

test.each([
  ['bulk', constant],
  ['large-yeager', largeYeager()],
])('%s has no corner in a calm, nor a jump between stable and unstable air', (_, law) => {
  for (const air of [285, 295]) {
    const heat = (wind) => fluxes(law, wind, air, 0.008, 290).sensible;
    // Second differences of a smooth function fall fourfold with the step, and at a corner twofold.
    const roughness = (h) =>
      Math.max(
        ...Array.from({ length: 4 / h }, (_, k) => Math.abs(heat((k - 1) * h) - 2 * heat(k * h) + heat((k + 1) * h))),
      );
    expect(heat(0) * (290 - air)).toBeGreaterThan(0);
    expect(roughness(1 / 256) / roughness(1 / 512)).toBeGreaterThan(3.8);
  }
  const transfer = (air) => fluxes(law, 5, air, 0.008, 290).mu[2];
  const jump = (h) =>
    Math.max(...Array.from({ length: 2 / h }, (_, k) => Math.abs(transfer(290 + (k + 1) * h) - transfer(290 + k * h))));
  expect(jump(1 / 512)).toBeLessThanOrEqual(0.55 * jump(1 / 256));
});

test('the conductances are positive and finite in any weather', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const heights = fc.record({ windHeight: between(2, 100), scalarHeight: between(1, 100) });
  const property = fc.property(
    heights,
    between(0, 80),
    between(230, 320),
    between(0, 0.03),
    between(271, 310),
    (options, ...weather) =>
      fluxes(largeYeager(options), ...weather)
        .mu.slice(0, 4)
        .every((mu) => mu > 0 && mu < Infinity),
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('degrees Celsius and grams are refused', () => {
  expect(() => fluxes(constant, 5, 20, 0.01, 22)).toThrow(/in kelvin/);
  expect(() => fluxes(largeYeager(), 5, 290, 12, 291)).toThrow(/in kg\/kg/);
});
