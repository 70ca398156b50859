import fc from 'fast-check';
import { backwardEuler, couple, deferredCorrection, linear, navierStokes, quadraticDrag, rectangle } from 'halocline';
import { expect, test } from 'vitest';
import { slab } from '../support/ode.ts';
import { failure, pairOf, record } from '../support/runs.ts';

const logUniform = (low, high) => fc.integer({ min: 0, max: 1000 }).map((k) => low * (high / low) ** (k / 1000));
const substeps = fc.integer({ min: 1, max: 8 });

/** ½‖u‖² + ½ Δ ∫ μ Σ mean|u|² of the data-passing trajectory. */
const bounded = ({ domains, interfaces }) =>
  [...Object.values(domains), ...interfaces].reduce((sum, part) => sum + (part.predictor ?? part).energy, 0);

function expectNoGrowth(reports) {
  const energies = reports.map(bounded);
  for (const [n, energy] of energies.slice(1).entries()) expect(energy).toBeLessThanOrEqual(energies[n] * (1 + 1e-12));
}

/** Two eddies that rub against each other, with nothing to drive them. */
function fluids(scheme, kappa, [airSteps, seaSteps], seaCells = 4) {
  const fluid = (y, cells, speed, side) =>
    navierStokes({
      mesh: rectangle({ x: [0, 1], y, cells: [cells, 4] }),
      viscosity: 1e-3,
      initial: [`${speed}*sin(pi*x)^2*(1-abs(y))*(1-3*abs(y))`, `-(${speed})*pi*sin(2*pi*x)*y*(1-abs(y))^2`],
      boundaries: { [side]: 'interface', others: 'no-slip' },
    });
  return couple({
    domains: {
      air: scheme(fluid([0, 1], 4, 2, 'bottom'), { substeps: airSteps }),
      sea: scheme(fluid([-1, 0], seaCells, -0.5, 'top'), { substeps: seaSteps }),
    },
    interfaces: [{ between: ['air.bottom', 'sea.top'], law: quadraticDrag({ kappa }) }],
  });
}

test.each([1, 100, 1e4].flatMap((kappa) => [0.01, 1, 10].map((window) => [kappa, window])))(
  'the energy of two fluids never grows with κ = %d and the step %d',
  async (kappa, window) => {
    const { reports } = await record(fluids(backwardEuler, kappa, [1, 1]), { end: 8 * window, window });
    expectNoGrowth(reports);
    expect(reports.at(-1).interfaces[0].energy).toBeGreaterThan(0);
  },
);

test('nor does it for any substeps, on different meshes', async () => {
  const property = fc.asyncProperty(
    logUniform(0.1, 1e4),
    logUniform(0.01, 10),
    substeps,
    substeps,
    async (kappa, window, ...ratio) => {
      expectNoGrowth((await record(fluids(backwardEuler, kappa, ratio, 3), { end: 4 * window, window })).reports);
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 12 });
});

test("nor does the multirate predictor's, on slabs, where no viscosity helps", async () => {
  const start = fc.integer({ min: -10, max: 10 });
  const inputs = [
    fc.constantFrom(linear, quadraticDrag),
    logUniform(0.01, 1e4),
    logUniform(1e-3, 10),
    substeps,
    substeps,
    start,
    start,
  ];
  const property = fc.asyncProperty(...inputs, async (law, kappa, window, r, s, u, v) => {
    const sides = [deferredCorrection(slab(u), { substeps: r }), deferredCorrection(slab(v), { substeps: s })];
    expectNoGrowth((await record(pairOf(...sides, law({ kappa })), { end: 10 * window, window })).reports);
  });
  await fc.assert(property, { seed: 3, numRuns: 150 });
});

const slabs = (averaging) =>
  pairOf(backwardEuler(slab(10)), backwardEuler(slab(0)), quadraticDrag({ kappa: 1, averaging }));

test('explicit drag is stopped as divergent', async () => {
  const error = await failure(slabs('explicit').run({ end: 100, window: 0.5 }).done);
  expect(error.message).toMatch(/interface a\.face \| b\.face failed in window \d .*divergent.*geometric averaging/);
});

test('geometric averaging stays bounded there, and its drift in momentum is reported', async () => {
  const { summary, reports } = await record(slabs('geometric'), { end: 100, window: 0.5 });
  expectNoGrowth(reports);
  const momentum = summary.domains.a.integral[0] + summary.domains.b.integral[0];
  expect(momentum).toBeCloseTo(22.1, 1);
  expect(summary.interfaces[0].imbalance[0]).toBeCloseTo(momentum - 10, 10);
  expect(summary.warnings.join()).toMatch(/energy has grown.*coupling error/);
});

test('plain lagged drag takes μ and the neighbour from the last window', async () => {
  const { states } = await record(slabs('lagged'), { end: 1, window: 0.5 });
  const step = ([u, v], k = 0.5 * Math.abs(u - v)) => [(u + k * v) / (1 + k), (v + k * u) / (1 + k)];
  expect([states.a[0], states.b[0]]).toEqual(step(step([10, 0])).map((value) => expect.closeTo(value, 12)));
});
