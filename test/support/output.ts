import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openOutput } from 'halocline';
import { filesIn } from './folders.ts';
import { ode } from './ode.ts';

export const namesIn = (folder) => Object.keys(filesIn(folder)).sort();

export const textOf = (...path) => readFileSync(join(...path), 'utf8');

/** The columns of a CSV file whose names need no quotes. */
export function columnsOf(...path) {
  const [names, ...rows] = textOf(...path)
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  return Object.fromEntries(names.map((name, k) => [name, rows.map((row) => Number.parseFloat(row[k]))]));
}

export async function runInto(folder, model, options, recording = {}) {
  const output = await openOutput(folder, recording);
  return output.finish(model.run({ ...options, observers: [output.observer, ...(options.observers ?? [])] }));
}

/** y' = −y as a black box, with whatever else is given. */
export const decay = (more = {}) => ({ ...ode({ f: (_time, y) => y.map((value) => -value), initial: [1] }), ...more });

/** The unit square in n × n quadrilaterals, clockwise, where cell (i, j) has the value y · (i + 10 j). */
export function tiles(n) {
  const corner = (i, j) => i + (n + 1) * j;
  const cells = Array.from({ length: n * n }, (_, k) => [k % n, Math.floor(k / n)]);
  const points = new Float64Array(2 * (n + 1) ** 2).map(
    (_, k) => (k % 2 ? Math.floor(k / 2 / (n + 1)) : (k / 2) % (n + 1)) / n,
  );
  const quadrilaterals = cells.flatMap(([i, j]) => [
    corner(i, j),
    corner(i, j + 1),
    corner(i + 1, j + 1),
    corner(i + 1, j),
  ]);
  return decay({
    geometry: () => ({
      axes: ['x', 'y'],
      points,
      cells: [{ shape: 'quadrilateral', points: Int32Array.from(quadrilaterals) }],
    }),
    picture: ({ state }) => [
      {
        name: 'depth',
        components: 1,
        on: 'cells',
        values: Float64Array.from(cells, ([i, j]) => state[0] * (i + 10 * j)),
      },
    ],
  });
}

export const hostileNames = [
  '</script><img src=x onerror=alert(1)>',
  '=cmd|"a",b',
  '../../Été',
  '../../été',
  '__proto__',
  'constructor',
  "con'&\n]]>",
];
