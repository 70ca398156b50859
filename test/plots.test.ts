import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { backwardEuler, couple, loadCase } from 'halocline';
import { expect, test } from 'vitest';
import { gridPoints, structuredGrid } from '../packages/domains/src/finite-volume/grid.ts';
import { gridViews } from '../packages/domains/src/finite-volume/grid-views.ts';
import { slicesOf } from '../packages/io/src/report/slices.ts';
import { scratchFolder } from './support/folders.ts';
import { columnsOf, decay, runInto, textOf } from './support/output.ts';
import { exampleCase } from './support/runs.ts';

const grid = structuredGrid({ x: [0, 4], y: [0, 3], z: [0, 2], cells: [4, 3, 2] }, { dimensions: [3] });
const heightAt = (points) =>
  new Float64Array(points.length / 3).map((_, p) => points[3 * p] + 10 * points[3 * p + 1] + 100 * points[3 * p + 2]);

const box = () =>
  decay({
    ...gridViews(grid, () => [{ name: 'heat', components: 1, on: 'cells', values: heightAt(gridPoints(grid)) }]),
    diagnostics: ({ state }) => ({ level: state[0] }),
    curves: ({ state }) => [
      { name: 'spectrum', along: 'k', x: Float64Array.of(0, 1, 10), y: Float64Array.of(0, state[0], 0.01) },
    ],
  });

const run = (folder, recording, solver = box()) =>
  runInto(folder, couple({ domains: { box: backwardEuler(solver) } }), { end: 1, window: 0.25 }, recording);

test('a history and a spectrum are written and drawn beside their references, and a box in slices', async () => {
  const folder = scratchFolder();
  const references = [{ label: 'Published', x: [0.5, 1], y: [0.6, 0.37] }];
  await run(folder, {
    probes: { inside: [1, 2, 0.25] },
    plots: {
      Level: { of: 'box.level', references },
      Spectrum: { of: 'box.spectrum', at: [0, 0.3], log: 'both', references },
    },
  });
  expect(columnsOf(folder, 'plots/Level.csv').level[2]).toBeCloseTo(0.64, 12);
  const { time, k, spectrum } = columnsOf(folder, 'plots/Spectrum.csv');
  expect([time, k]).toEqual([
    [0, 0, 0, 0.5, 0.5, 0.5],
    [0, 1, 10, 0, 1, 10],
  ]);
  expect(spectrum[4]).toBeCloseTo(0.64, 12);
  for (const name of ['level', 'spectrum']) {
    expect(textOf(folder, `figures/${name}.svg`)).toContain('Published');
    expect(textOf(folder, `figures/${name}.svg`)).not.toContain('NaN');
  }
  expect(columnsOf(folder, 'probes.csv')['inside.box.heat'][0]).toBeCloseTo(46, 12);
  for (const plane of ['x = 2.5', 'y = 1.5', 'z = 1.5'])
    expect(textOf(folder, 'figures/heat.svg')).toContain(`box at ${plane}`);
});

test('a slice holds the values of its plane, from cells and from points', () => {
  const whole = box().geometry();
  const [{ label, geometry, take }] = slicesOf(whole);
  expect([label, geometry.axes]).toEqual(['y = 1.5', ['x', 'z']]);
  expect([...take({ on: 'cells', components: 1 }, heightAt(gridPoints(grid)))]).toEqual([
    65.5, 66.5, 67.5, 68.5, 165.5, 166.5, 167.5, 168.5,
  ]);
  const nodal = take({ components: 1 }, heightAt(whole.points));
  expect(nodal).toEqual(
    new Float64Array(15).map((_, p) => geometry.points[2 * p] + 15 + 100 * geometry.points[2 * p + 1]),
  );
});

test('a curve that is not finite stops the run', async () => {
  const curves = () => [{ name: 'spectrum', along: 'k', x: Float64Array.of(1), y: Float64Array.of(NaN) }];
  await expect(run(scratchFolder(), { plots: { a: { of: 'box.spectrum' } } }, decay({ curves }))).rejects.toThrow(
    /no curve "spectrum"/,
  );
});

const withPlot = (plot) => loadCase(exampleCase('sod'), { set: { 'output.plots': { p: plot } } });

test('references are read as spreadsheets save them, with gaps and a scale', async () => {
  const file = join(scratchFolder(), 'table.csv');
  writeFileSync(file, '\ufeffTable 3\r\nk (1/cm);E 42;E 98\r\n0,2;129;\r\n0,25;230;-999\r\n0,3;-;195\r\n');
  const { output } = await withPlot({
    of: 'gas.density',
    references: ['E 42', 'e_98'].map((y) => ({ file, x: 'k', y, scale: [10, 1] })),
  });
  expect(output.plots.p.references).toMatchObject([
    { label: 'E 42', x: [2, 2.5], y: [129, 230] },
    { x: [2.5, 3], y: [-999, 195] },
  ]);
});

test.each([
  [{ of: 'gas.densty' }, /output.plots.p.of: unknown quantity "densty". Did you mean "density"/],
  [{ of: 'air.energy' }, /unknown domain "air"/],
  [{ of: 'gas.energy', at: [0.1] }, /at: has no effect/],
  [{ of: 'gas.density', at: [0.3] }, /at: 0.3 lies outside the run/],
  [{ of: 'gas.density', log: 'y', y: [0, 1] }, /y: cannot be 0/],
  [{ of: 'gas.steps', references: [{ x: [1, 2], y: [1] }] }, /references.0.y: has 1 values, but x has 2/],
  [{ of: 'gas.steps', references: [{ x: 't', y: 'e' }] }, /names columns, but no file/],
  [{ of: 'gas.steps', references: [{ file: 'sod-exact.csv', x: 'z', y: 'density' }] }, /unknown column "z"/],
  [{ of: 'gas.steps', references: [{ file: 'none.csv', x: 'x', y: 'y' }] }, /none\.csv/],
])('the plot %j is refused when the case is loaded', async (plot, message) => {
  await expect(withPlot(plot)).rejects.toThrow(message);
});
