import type { Settings } from './cases.ts';
import { cost, type Row } from './cells.ts';
import { counted, fixed, table } from './markdown.ts';
import { median } from './measure.ts';

/** Squares along a side, and timed windows: about the same work for each. */
const sizes = [
  [48, 10],
  [88, 3],
  [160, 1],
];

/** The examples, with no exact solution to measure against. Windows have about ten steps on every mesh. */
function gas(N: number, windows: number): Row {
  const bell = 'exp((1 - x^2 - y^2)/2)';
  const temperature = `1 - dip*${bell}^2`;
  const initial = {
    temperature,
    density: `(${temperature})^2.5`,
    velocity: [`1 - swirl*y*${bell}`, `1 + swirl*x*${bell}`],
  };
  const changes = { 'domains.gas.exact': null, 'domains.gas.initial': initial, 'domains.gas.limiter': true };
  const set = { N, ...changes, time: { window: 13 / N, end: (13 * (windows + 1)) / N } };
  return { label: '`compressible`, with its limiter', name: 'gas-vortex', set, cells: N ** 2 };
}

function tracer(N: number, windows: number): Row {
  const changes = { 'domains.tracer.exact': null, 'domains.tracer.initial': 'exp(-20*((x - 0.4)^2 + y^2))' };
  const time = { window: 2 / N, end: (2 * (2 * windows + 1)) / N };
  const set = { N, ...changes, 'domains.tracer.boundaries': { others: { value: 0 } }, time };
  return { label: '`advection`', name: 'rotating-hill', set, cells: (N + 1) ** 2 };
}

/** How the time for one step of the explicit models on unstructured meshes grows with their volumes. */
export async function volumes({ rounds, shrink }: Settings): Promise<string> {
  const lines: string[][] = [];
  for (const model of [gas, tracer]) {
    const rows = sizes.map(([N, windows]) => model(N / shrink, windows));
    const runs = rows.map((): number[] => []);
    for (let round = 0; round < rounds; round++) for (const [k, row] of rows.entries()) runs[k].push(await cost(row));
    const steps = rows.map(({ cells }, k) => cells * median(runs[k]));
    for (const [k, { label, cells }] of rows.entries()) {
      const exponent = Math.log(steps[k] / steps[0]) / Math.log(cells / rows[0].cells);
      lines.push([label, counted(cells), fixed(steps[k] / 1e6, 1), fixed(steps[k] / cells, 0), fixed(exponent)]);
    }
  }
  return table(['model', 'volumes', 'one step, ms', 'ns for one volume', 'exponent'], lines);
}
