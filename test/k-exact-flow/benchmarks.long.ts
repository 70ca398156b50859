import { fileURLToPath } from 'node:url';
import { readMesh, rectangle } from 'halocline';
import { expect, test } from 'vitest';
import { inTurn, orders, recordCase } from '../support/runs.ts';
import { rough, show, steady, wake } from './support.ts';

const heights = [0.0547, 0.1719, 0.2813, 0.4531, 0.5, 0.6172, 0.7344, 0.8516, 0.9531];
const published = [-0.18109, -0.38289, -0.27805, -0.10648, -0.0608, 0.05702, 0.18719, 0.33304, 0.46604];
const line = heights.flatMap((y) => [0.5, y]);
const gapOf = ([{ values }]) => Math.max(...published.map((u, k) => Math.abs(values[2 * k] - u)));
const graded = { ratio: 4, towards: 'both' };
const square = { x: [0, 1], y: [0, 1], cells: [64, 64] };

test.each([
  ['graded quadrilaterals', 2, () => rectangle({ ...square, grading: [graded, graded], shape: 'quadrilateral' })],
  ['graded quadrilaterals', 1, () => rectangle({ ...square, grading: [graded, graded], shape: 'quadrilateral' })],
  ['graded triangles', 2, () => rectangle({ ...square, grading: [graded, graded] })],
  ['shaken triangles', 2, () => rough(64)],
])('the steady cavity at Re 1000 on %s, k = %i', (name, degree, mesh) => {
  const boundaries = { top: { value: [1, 0] }, others: 'no-slip' };
  const snapshot = steady({ mesh: mesh(), degree, viscosity: 1e-3, boundaries });
  const gap = gapOf(snapshot.solver.sample(snapshot, line));
  show(`cavity, ${name}, k = ${degree}`, [gap]);
  expect(gap).toBeLessThan(0.02);
});

test('the example reaches that cavity by the projection method, and keeps its tracer', async () => {
  const gaps = [];
  const observers = [async (_, view) => void gaps.push(gapOf(await view.domain('box').sample(line)))];
  const { summary } = await recordCase('cavity', {}, { observers });
  show('cavity.yaml', gaps.slice(-1));
  expect(gaps.at(-1)).toBeLessThan(0.02);
  expect(summary.domains.box.integral[2]).toBeCloseTo(0.5, 11);
});

test('the steady cylinder of Schäfer and Turek (2D-1)', () => {
  const snapshot = steady({
    mesh: readMesh(fileURLToPath(new URL('../fixtures/cylinder.msh', import.meta.url))),
    viscosity: 1e-3,
    boundaries: { inlet: { value: ['4*0.3*y*(0.41-y)/0.41^2', 0] }, outlet: 'outflow', others: 'no-slip' },
  });
  const [drag, lift] = snapshot.solver.outflux(snapshot, 'cylinder').map((force) => (2 * force) / (0.1 * 0.2 ** 2));
  const [front, back] = snapshot.solver.sample(snapshot, [0.15, 0.2, 0.25, 0.2])[1].values;
  show('cylinder: drag, lift, pressure drop', [drag, lift, front - back]);
  expect(Math.abs(drag / 5.57953523384 - 1)).toBeLessThan(0.01);
  expect(Math.abs((front - back) / 0.11752016697 - 1)).toBeLessThan(0.02);
});

test.each([1, 2])('Kovasznay’s wake converges up to its walls for k = %i', (degree) => {
  const errors = [16, 32, 64].map((n) => {
    const snapshot = steady({ ...wake, degree, mesh: rough(n) });
    return snapshot.solver.errors(snapshot);
  });
  for (const norm of ['l2', 'h1', 'pressure']) {
    const list = errors.map((own) => own[norm]);
    show(`wake, k = ${degree}, ${norm}`, list, orders(list));
    expect(Math.min(...orders(list))).toBeGreaterThan({ l2: 1.8, h1: degree - 0.1, pressure: 1.4 }[norm]);
  }
});

test('as the sea of wind.yaml with H = 0, its energy converges to that of finite elements', async () => {
  const energy = async (set) => (await recordCase('wind', { H: 0, ...set })).summary.domains.sea.energy;
  // The air keeps its mesh, so that only the sea's error changes.
  const sea = (n) => ({ 'domains.sea.mesh.rectangle.cells': [n, n] });
  const reference = await energy(sea(64));
  const energies = await inTurn([8, 16, 32, 64], (n) => energy({ ...sea(n), 'domains.sea.model': 'k-exact-flow' }));
  const gaps = energies.map((own) => Math.abs(own / reference - 1));
  console.log(`finite elements ${reference}, finite volumes ${energies.join(', ')}`);
  show('relative gaps', gaps, orders(gaps));
  // The gap changes sign near 16 cells, so only the last pair shows an order.
  expect(orders(gaps)[2]).toBeGreaterThan(1.5);
  expect(gaps[3]).toBeLessThan(1e-3);
});
