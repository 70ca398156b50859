import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import {
  backwardEuler,
  convectionDiffusion,
  couple,
  deferredCorrection,
  interval,
  loadCase,
  rectangle,
} from 'halocline';
import { expect, test } from 'vitest';
import { scratchFolder } from './support/folders.ts';
import { decay, hostileNames, namesIn, runInto, tiles } from './support/output.ts';
import { exampleCase } from './support/runs.ts';
import { need, pythonWith } from './support/tools.ts';

const python = pythonWith('vtkmodules');

function read(folder) {
  const found = JSON.parse(execFileSync(python, ['test/support/read_output.py', folder], { maxBuffer: 2 ** 28 }));
  expect(found.messages).toBe('');
  return found;
}

/** An observer that has VTK read the folder while the last window is still in view, and compares the two in every cell. */
function comparer(folder, seen) {
  return async ({ last, domains }, view) => {
    if (!last) return;
    Object.assign(seen, read(folder), { compared: 0 });
    for (const { name, inside } of seen.series['fields.pvd'].slice(-Object.keys(domains).length)) {
      const points = inside.flatMap(({ position }) => position.slice(0, 2));
      for (const trajectory of domains[name].predictor ? [undefined, 'predictor'] : [undefined]) {
        for (const { name: field, components, values } of await view.domain(name, trajectory).sample(points)) {
          const written = inside.flatMap((cell) =>
            cell.values[trajectory ? `${field} (predictor)` : field].slice(0, components),
          );
          expect(Math.max(...values.map(Math.abs))).toBeGreaterThan(1e-4);
          expect(Math.max(...written.map((value, k) => Math.abs(value - values[k])))).toBeLessThan(1e-12);
          seen.compared++;
        }
      }
    }
  };
}

test('VTK interpolates the coupled flow as the solvers do, in both trajectories', async (context) => {
  need(context, python, 'python3-vtk9');
  const [folder, seen] = [scratchFolder(), {}];
  const { model, options } = await loadCase(exampleCase('wind'), { set: { N: 4, steps: 8 } });
  await runInto(folder, model, { ...options, observers: [comparer(folder, seen)] }, { every: 1 });
  expect(seen.compared).toBe(8);
  expect(seen.series['sea.pvd']).toMatchObject(
    [0, 1, 2].map((time) => ({ timestep: String(time), time, types: [22], points: 81, bounds: [0, 1, -1, 0, 0, 0] })),
  );
});

test('so it does for degrees 1 to 6, on lines and triangles, with periodic sides taken apart', async (context) => {
  need(context, python, 'python3-vtk9');
  const [folder, seen] = [scratchFolder(), {}];
  const meshes = { line: interval({ x: [0, 2], cells: 3 }), plane: rectangle({ x: [0, 2], y: [0, 1], cells: [3, 2] }) };
  const domains = Object.entries(meshes).flatMap(([shape, mesh]) =>
    [1, 2, 3, 4, 5, 6].map((degree) => {
      const sides = {
        periodic: [['left', 'right']],
        ...(shape === 'plane' && { boundaries: { others: 'insulated' } }),
      };
      const solver = convectionDiffusion({
        mesh,
        degree,
        diffusivity: 0.01,
        initial: `sin(pi*x + 1)*exp(${shape === 'plane' ? 'y' : 0})`,
        ...sides,
      });
      return [`${shape}${degree}`, backwardEuler(solver)];
    }),
  );
  const model = couple({ domains: Object.fromEntries(domains) });
  await runInto(folder, model, { end: 0.1, window: 0.1, observers: [comparer(folder, seen)] });
  expect(seen.compared).toBe(12);
  const last = seen.series['fields.pvd'].slice(12);
  expect(last.flatMap(({ types }) => types)).toEqual([3, 21, 68, 68, 68, 68, 5, 22, 69, 69, 69, 69]);
  expect(last.map(({ points }) => points)).toEqual([4, 7, 10, 13, 16, 19, 12, 35, 70, 117, 176, 247]);
});

test('it reads cell data, arrays of several blocks, a column along z and a hexahedron', async (context) => {
  need(context, python, 'python3-vtk9');
  const folder = scratchFolder();
  // 2¹⁵ doubles fill one block exactly.
  const levels = 2 ** 15;
  const column = decay({
    geometry: () => ({
      axes: ['z'],
      points: new Float64Array(levels).map((_, k) => 0 - k),
      cells: [{ shape: 'line', points: Int32Array.of(0, levels - 1) }],
    }),
    picture: () => [
      { name: 'salt', components: 1, values: new Float64Array(levels).map((_, k) => k) },
      { name: 'current', components: 2, vector: true, on: 'cells', values: Float64Array.of(3, 4) },
    ],
  });
  const corners = [0, 1].flatMap((z) => [0, 0, z, 1, 0, z, 1, 2, z, 0, 2, z]);
  const block = decay({
    geometry: () => ({
      axes: ['x', 'y', 'z'],
      points: Float64Array.from(corners),
      cells: [{ shape: 'hexahedron', points: Int32Array.of(0, 1, 2, 3, 4, 5, 6, 7) }],
    }),
    picture: () => [{ name: 'place', components: 3, vector: true, values: Float64Array.from(corners) }],
  });
  const domains = { tiles: backwardEuler(tiles(2)), column: backwardEuler(column), block: backwardEuler(block) };
  await runInto(folder, couple({ domains }), { end: 1, window: 1 });
  const { series } = read(folder);
  expect(series['tiles.pvd'][0]).toMatchObject({ types: [9], cellData: { depth: [[0], [1], [10], [11]] } });
  expect(series['column.pvd'][1]).toMatchObject({
    bounds: [0, 0, 0, 0, 1 - levels, 0],
    cellData: { current: [[3, 4, 0]] },
  });
  expect(series['column.pvd'][1].inside[0].values.salt[0]).toBeCloseTo(0.17 * (levels - 1), 9);
  expect(series['block.pvd'][1].inside[0].values.place).toEqual(
    [0.17, 0.92, 0].map((value) => expect.closeTo(value, 12)),
  );
});

test('names stay text in XML, CSV and file names', async (context) => {
  need(context, python, 'python3-vtk9');
  const folder = join(scratchFolder(), 'a', 'b');
  const named = (name) => ({
    ...tiles(1),
    picture: () => [{ name, components: 1, values: Float64Array.of(1, 2, 3, 4) }],
  });
  const domains = Object.fromEntries(hostileNames.map((name) => [name, deferredCorrection(named(name))]));
  await runInto(folder, couple({ domains }), { end: 1, window: 1 });
  const { series, tables, figures } = read(folder);
  const first = series['fields.pvd'].slice(0, hostileNames.length);
  expect(first.map(({ name }) => name)).toEqual(hostileNames);
  expect(first.map(({ inside }) => Object.keys(inside[0].values)[0])).toEqual(hostileNames);
  expect(tables['energy.csv'][0].filter((_, k) => k % 3 === 1)).toEqual(
    hostileNames.map((name) => `${name.startsWith('=') ? "'" : ''}${name}.energy`),
  );
  expect(figures['energy-of-cmd-a-b.svg']).toContain('Energy of =cmd|"a",b');
  expect(figures['integral-over-each-domain.svg']).toEqual(expect.arrayContaining(hostileNames));
  const written = namesIn(join(folder, '../..'));
  expect(written.filter((file) => !/^a\/b\/[\p{L}\d_./-]+$/u.test(file))).toEqual([]);
  expect(new Set(written.map((file) => file.toLowerCase())).size).toBe(written.length);
});
