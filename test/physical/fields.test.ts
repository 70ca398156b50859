import {
  backwardEuler,
  bdf,
  bulk,
  column,
  continuity,
  couple,
  deferredCorrection,
  largeYeager,
  linear,
  navierStokes,
  quadraticDrag,
  rectangle,
  slab,
} from 'halocline';
import { expect, test } from 'vitest';
import { slab as unnamed } from '../support/ode.ts';
import { distance, failure, inTurn, record } from '../support/runs.ts';

const boundaries = { surface: 'interface' };
const air = (initial, more) =>
  column({ fluid: 'air', z: [0, 300], levels: 12, viscosity: 2, initial, boundaries, ...more });
const sea = (initial, more) =>
  column({ fluid: 'water', z: [-3, 0], levels: 12, viscosity: 1e-3, initial, boundaries, ...more });
const pair = (a, b, law, scheme = backwardEuler, more = {}) =>
  couple({
    domains: { air: scheme(a), sea: scheme(b) },
    interfaces: [{ between: ['air.surface', 'sea.surface'], law, ...more }],
  });
const dry = (more) => bulk({ airDensity: 1.2, drag: 1.2e-3, heat: 1e-3, ...more });
const day = { end: 86_400, window: 3600 };

test.each([
  ['lagged', backwardEuler, {}],
  ['corrected', deferredCorrection, {}],
  ['iterated', backwardEuler, { iterate: { tolerance: 1e-10 } }],
  ['adaptive', deferredCorrection, { tolerance: 0.3 }],
])('%s results do not depend on the zero of the temperature', async (_, scheme, options) => {
  // The wind dies down, so the conductance varies.
  const run = (zero) =>
    record(pair(air({ velocity: [12, 0], temperature: zero + 3 }), sea({ temperature: zero }), dry(), scheme), {
      ...day,
      ...options,
    });
  const [celsius, kelvin] = await inTurn([0, 290], run);
  expect(celsius.states.air[24]).toBeLessThan(2);
  for (const name of ['air', 'sea'])
    expect(
      distance(
        kelvin.states[name].map((value, k) => (k < 24 ? value : value - 290)),
        celsius.states[name],
      ),
    ).toBeLessThan(1e-8);
  expect(kelvin.summary.interfaces[0].couplingError).toBeCloseTo(celsius.summary.interfaces[0].couplingError, 5);
  expect(kelvin.summary.warnings).toHaveLength(celsius.summary.warnings.length);
});

test('the iteration settles a slow current beside 290 K', async () => {
  const model = pair(
    air({ velocity: [1e-4, 0], temperature: 290 }),
    sea({ temperature: 290.001 }),
    dry({ drag: 1, heat: 1 }),
  );
  const { summary } = await record(model, { ...day, iterate: { tolerance: 1e-8, acceleration: 'iqn-ils' } });
  const { velocity, temperature } = summary.interfaces[0].couplingErrors;
  expect(velocity).toBeLessThan(1e-5);
  expect(temperature).toBeLessThan(1e-3);
  expect(summary.iterations).toBeLessThan(24 * 8);
});

test('an oscillation of the temperature is caught before it outgrows 290 K', async () => {
  const law = linear({ kappa: 3e4, field: 'temperature', averaging: 'explicit' });
  const model = pair(air({ temperature: 290 }), sea({ temperature: 290.01 }), law);
  const values = [];
  const observers = [(_, view) => void values.push(Math.abs(view.interface(0).values[0][2]))];
  expect((await failure(model.run({ ...day, window: 10, observers }).done)).message).toMatch(
    /the coupling is divergent/,
  );
  expect(Math.max(...values)).toBeLessThan(1000);
});

test('the density-weighted energy never grows under stiff drag, and momentum is conserved', async () => {
  const scheme = (solver) => backwardEuler(solver, { substeps: solver.measure > 100 ? 5 : 2 });
  const law = quadraticDrag({ drag: 10, airDensity: 1.2 });
  const { reports, summary } = await record(
    pair(air({ velocity: [10, 3], temperature: 280 }), sea({ temperature: 290 }), law, scheme),
    day,
  );
  const energies = reports.map(
    ({ domains, interfaces }) => domains.air.energy + domains.sea.energy + interfaces[0].energy,
  );
  expect(reports[0].domains.air.energy).toBeCloseTo((1.2 * 300 * 109) / 2, 8);
  for (const [k, energy] of energies.slice(1).entries()) expect(energy).toBeLessThanOrEqual(energies[k]);
  const { domains, interfaces } = summary;
  expect(domains.air.integral[0] + domains.sea.integral[0] - interfaces[0].imbalance[0]).toBeCloseTo(1.2 * 300 * 10, 6);
  expect(interfaces[0].received[0][2]).toBe(0);
});

test.each([backwardEuler, deferredCorrection, bdf])(
  'a slab at rest slows the wind, and pays for its water: %o',
  async (scheme) => {
    const solvers = [
      slab({ depth: 2, initial: { temperature: 293 }, boundaries }),
      air({ velocity: [8, 0], temperature: 290, humidity: 0.008 }),
    ];
    const model = couple({
      domains: { sea: scheme(solvers[0]), air: scheme(solvers[1]) },
      interfaces: [{ between: ['sea.surface', 'air.surface'], law: largeYeager(), conserve: true }],
    });
    const { reports, summary } = await record(model, { ...day, window: 1800 });
    const gain = (name, c) => summary.domains[name].integral[c] - reports[0].domains[name].integral[c];
    expect(gain('air', 0)).toBeLessThan(-0.5 * 1.2 * 300 * 8);
    expect((gain('air', 2) + 2.5e6 * gain('air', 3)) / -gain('sea', 0)).toBeCloseTo(1, 2);
    expect(summary.warnings).toEqual([]);
  },
);

test('two flows of one density move as the paper’s do under the kinematic drag', async () => {
  const run = (density) => {
    const flow = (y, side, more) =>
      deferredCorrection(
        navierStokes({
          mesh: rectangle({ x: [0, 1], y, cells: [3, 3] }),
          viscosity: 0.05,
          density,
          boundaries: { [side]: 'interface', others: 'no-slip' },
          ...more,
        }),
      );
    const domains = { air: flow([0, 1], 'bottom', { force: ['4*(1-2*y)', 0] }), sea: flow([-1, 0], 'top') };
    const law = quadraticDrag({ drag: 2, airDensity: density });
    return record(couple({ domains, interfaces: [{ between: ['air.bottom', 'sea.top'], law }] }), {
      end: 0.5,
      window: 0.125,
    });
  };
  const [light, heavy] = await inTurn([1, 1000], run);
  expect(distance(light.states.sea, heavy.states.sea)).toBeLessThan(1e-10);
  expect(heavy.summary.domains.sea.energy / light.summary.domains.sea.energy).toBeCloseTo(1000, 5);
  expect(heavy.summary.interfaces[0].received[1][0] / light.summary.interfaces[0].received[1][0]).toBeCloseTo(1000, 5);
});

const humid = air({ temperature: 290, humidity: 0.01 });
const warm = sea({ temperature: 290 });
const layer = slab({ depth: 1, initial: { temperature: 290 }, boundaries });
const nameless = { ...unnamed(0), ports: { surface: { weights: [1] } }, trace: (state) => state };

test.each([
  [
    humid,
    sea({}),
    largeYeager(),
    /law: the law needs the field "temperature" on both sides, but the interface has velocity, temperature \(first side only\)/,
  ],
  [air({ temperature: 290 }), warm, largeYeager(), /law: the law needs "humidity" on one side/],
  [humid, warm, dry(), /law\.moisture: is missing, but the interface has a humidity/],
  [humid, warm, linear({ kappa: 1 }), /law\.field: is missing.*Choose from: velocity, temperature, humidity/],
  [layer, layer, quadraticDrag({ kappa: 1 }), /law: the law needs the field "velocity"/],
  [humid, warm, continuity(), /law: under continuity both sides need the same fields/],
  [
    air({}),
    layer,
    dry(),
    /between: air\.surface \(velocity\) and sea\.surface \(temperature\) have no field in common/,
  ],
  [humid, nameless, dry(), /between: air\.surface has 4 values at each point, but sea\.surface has 1/],
])('a law that does not fit the fields is refused (%#)', async (a, b, law, message) => {
  await expect(pair(a, b, law).check({ ...day, iterate: {} })).rejects.toThrow(message);
});
