import { convectionDiffusion, couple, deferredCorrection, linear, rectangle } from 'halocline';
import { expect, test } from 'vitest';
import { inTurn, orders, record, recordCase } from '../support/runs.ts';

/** An annulus from a rectangle in (r, θ), joined at the seam. */
function ring(radii, cells, phase) {
  const [nr, nt] = cells;
  const flat = rectangle({ x: radii, y: [0, 2 * Math.PI], cells });
  const polar = Array.from({ length: flat.vertices.length / 2 }, (_, v) => flat.vertices.subarray(2 * v, 2 * v + 2));
  const index = polar.map(
    ([r, t]) =>
      Math.round(((r - radii[0]) / (radii[1] - radii[0])) * nr) +
      (nr + 1) * (Math.round((t / (2 * Math.PI)) * nt) % nt),
  );
  const vertices = new Float64Array(2 * (nr + 1) * nt);
  for (const [v, [r, t]] of polar.entries())
    vertices.set([r * Math.cos(t + phase), r * Math.sin(t + phase)], 2 * index[v]);
  const joined = (list) => list.map((v) => index[v]);
  const boundaries = new Map([
    ['inner', joined(flat.boundaries.get('left'))],
    ['outer', joined(flat.boundaries.get('right'))],
  ]);
  return { dimension: 2, vertices, cells: joined(flat.cells), boundaries, regions: new Map() };
}

test('different meshes and degrees keep the order in space of the lower degree', async () => {
  // With ν = κ = 1, ∂u/∂y at y = 0 is the same on both sides, and equals the jump.
  const side = (y, cells, degree, port, exact) =>
    deferredCorrection(
      convectionDiffusion({
        mesh: rectangle({ x: [0, 1], y, cells: [cells, cells] }),
        degree,
        diffusivity: 1,
        exact,
        boundaries: { [port]: 'interface', others: 'exact' },
      }),
    );
  const errors = await inTurn([1, 2, 4], async (k) => {
    const model = couple({
      domains: {
        upper: side([0, 1], 3 * k, 3, 'bottom', 'sin(3*x)*(1 + exp(y))'),
        lower: side([-1, 0], 4 * k, 2, 'top', 'sin(3*x)*exp(y)'),
      },
      interfaces: [{ between: ['upper.bottom', 'lower.top'], law: linear({ kappa: 1 }) }],
    });
    return (await model.run({ end: 0.1, window: 0.02 }).done).errors.l2l2;
  });
  expect(orders(errors)[1]).toBeGreaterThan(2.9);
});

test('two rings with different polygons for their common circle converge, and conserve', async () => {
  const rings = (k, [inside, outside], conserve) =>
    couple({
      domains: {
        inside: deferredCorrection(
          convectionDiffusion({ mesh: ring([0.5, 1], [k, 8 * k], 0), diffusivity: 1, ...inside }),
        ),
        outside: deferredCorrection(
          convectionDiffusion({ mesh: ring([1, 1.5], [k, 11 * k], 0.2), diffusivity: 1, ...outside }),
        ),
      },
      interfaces: [{ between: ['inside.outer', 'outside.inner'], law: linear({ kappa: 1 }), conserve }],
    });
  const known = [
    { exact: 'x', boundaries: { outer: 'interface', inner: 'exact' } },
    { exact: 'x + x/sqrt(x^2 + y^2)', boundaries: { inner: 'interface', outer: 'exact' } },
  ];
  const errors = await inTurn(
    [2, 4],
    async (k) => (await rings(k, known).run({ end: 0.2, window: 0.02 }).done).errors.l2l2,
  );
  expect(orders(errors)[0]).toBeGreaterThan(1.8);

  const closed = [
    { initial: '1 + x', boundaries: { outer: 'interface', inner: 'insulated' } },
    { boundaries: { inner: 'interface', outer: 'insulated' } },
  ];
  const { reports } = await record(rings(2, closed, true), { end: 0.5, window: 0.05 });
  const heat = reports.map(
    ({ domains, interfaces }) => domains.inside.integral[0] + domains.outside.integral[0] - interfaces[0].debt[0],
  );
  for (const value of heat) expect(value).toBeCloseTo(heat[0], 11);
  expect(reports.at(-1).domains.outside.integral[0]).toBeGreaterThan(0.5);
});

test('a solver that insists on its own points keeps second order, and its budget', async () => {
  const insisting = ({ fields, ports, initial, trace, solve, residual, errors }) => ({
    fields,
    ports,
    initial,
    trace,
    solve,
    residual,
    errors,
  });
  const layer = (y, cells, port, exact) =>
    convectionDiffusion({
      mesh: rectangle({ x: [0, 1], y, cells: [cells, 2] }),
      diffusivity: 1,
      exact: `${exact}*cos(3*t)`,
      boundaries: { [port]: 'interface', others: 'exact' },
    });
  const model = couple({
    domains: {
      upper: deferredCorrection(layer([0, 1], 3, 'bottom', 'x*(2 + y)')),
      lower: deferredCorrection(insisting(layer([-1, 0], 2, 'top', 'x*(1 + y)'))),
    },
    interfaces: [{ between: ['upper.bottom', 'lower.top'], law: linear({ kappa: 1 }) }],
  });
  const runs = await inTurn([80, 160], (steps) => model.run({ end: 1, window: 1 / steps }).done);
  expect(orders(runs.map(({ errors }) => errors.l2l2))[0]).toBeGreaterThan(1.9);
  expect(runs[1].interfaces[0].received[1][0]).toBeCloseTo(Math.sin(3) / 6, 3);

  const [there] = (await model.check({ end: 1, window: 1 })).interfaces[0].mappings();
  expect([there.rows, there.columns]).toEqual([10, 15]);
  for (const row of there.to2DArray()) expect(row.reduce((a, b) => a + b)).toBeCloseTo(1, 12);
});

test.each([
  ['backward-euler', false],
  ['deferred-correction', false],
  ['deferred-correction', true],
  [{ type: 'deferred-correction', residual: false }, true],
  [{ type: 'deferred-correction', sweeps: 4 }, true],
])('under %j with conserve: %s, each side gains what its budget says', async (scheme, conserve) => {
  const { reports, summary } = await recordCase('closed-box', {
    scheme,
    'time.end': 4,
    'interfaces.0.conserve': conserve,
  });
  const heat = reports.map(({ domains }) => [domains.hot.integral[0], domains.cold.integral[0]]);
  for (const [n, { interfaces }] of reports.slice(1).entries()) {
    const { received, debt } = interfaces[0];
    for (const side of [0, 1]) expect(heat[n + 1][side] - heat[n][side]).toBeCloseTo(received[side][0], 11);
    expect(heat[n + 1][0] + heat[n + 1][1] - debt[0]).toBeCloseTo(1, 11);
  }
  expect(Math.abs(summary.interfaces[0].imbalance[0]) < 1e-4).toBe(conserve);
});
