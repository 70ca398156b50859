import { sum } from '@halocline/core';
import { loadCase, type WindowReport } from 'halocline';
import { fileOf, halocline, type Settings, summaryOf } from './cases.ts';
import { counted, fixed, table } from './markdown.ts';
import { measure, median } from './measure.ts';

/** An example case whose first domain takes explicit steps. It needs two windows or more, and should last a few seconds. */
export interface Row {
  readonly label: string;
  readonly name: string;
  readonly set: Readonly<Record<string, unknown>>;
  readonly cells: number;
}

/** After a short one, windows have about six steps on every grid, so that their diagnostics weigh the same. */
function vortex(N: number, windows: number, reconstruction = 'aldm'): Row {
  const lengths = [0.5, ...Array(windows).fill(5.5)].map((cells) => (cells * 2 * Math.PI) / N);
  const set = {
    N,
    output: null,
    'domains.box.reconstruction': reconstruction,
    time: { window: lengths, end: sum(lengths) },
  };
  return { label: `implicit LES, \`${reconstruction}\`, ${N}³`, name: 'taylor-green', set, cells: N ** 3 };
}

function rowsOf({ shrink }: Settings): Row[] {
  const [N, plane, box] = [4000, 200, 64].map((count) => count / shrink);
  return [
    vortex(32 / shrink, 8),
    vortex(64 / shrink, 2),
    vortex(128 / shrink, 1),
    vortex(64 / shrink, 2, 'sald'),
    ...[12, 2].map((order) => ({
      label: `shocks, Euler equations, order ${order}`,
      name: 'shu-osher',
      set: { N, order, 'time.end': 0.1 },
      cells: N,
    })),
    {
      label: `atmosphere, ${plane}²`,
      name: 'bubbles',
      set: { N: plane, time: { end: 300, window: 60 }, output: {} },
      cells: plane ** 2,
    },
    { label: `atmosphere, ${box}³`, name: 'thermals', set: { N: box, 'time.end': 420 }, cells: box ** 3 },
  ];
}

/** Processor nanoseconds for one cell and one step. The first window warms the code up, and does not count. */
export async function cost(row: Row): Promise<number> {
  const marks: { time: number; steps: number }[] = [];
  const mark = ({ domains }: WindowReport): void => {
    const { user, system } = process.cpuUsage();
    marks.push({ time: 1000 * (user + system), steps: Object.values(domains)[0].diagnostics?.steps ?? NaN });
  };
  const { model, options } = await loadCase(fileOf(row), { set: row.set, workers: 0 });
  await model.run({ ...options, observers: [mark] }).done;
  const [first, last] = [marks[1], marks[marks.length - 1]];
  return (last.time - first.time) / (last.steps - first.steps) / row.cells;
}

/** Cell updates a second of the explicit models, and the whole of the Taylor-Green vortex. */
export async function cells(settings: Settings): Promise<string> {
  const rows = rowsOf(settings);
  const runs = rows.map((): number[] => []);
  for (let round = 0; round < settings.rounds; round++)
    for (const [k, row] of rows.entries()) runs[k].push(await cost(row));
  const costs = runs.map(median);
  const spread = Math.max(...costs.slice(0, 3)) / Math.min(...costs.slice(0, 3));
  const N = 64 / settings.shrink;
  const whole = await measure(halocline({ name: 'taylor-green', set: { N } }, 0));
  const steps = summaryOf(whole).domains.box.diagnostics?.steps;
  return [
    table(
      ['model', 'cells', 'million cell updates a second', 'ns for one'],
      rows.map((row, k) => [row.label, counted(row.cells), fixed(1000 / costs[k]), fixed(costs[k], 0)]),
    ),
    '',
    `Among the first three rows the cost for one cell varies by a factor of ${fixed(spread)}. The whole command for the`,
    `${N}³ vortex to t = 10 takes ${steps} steps, ${fixed(whole.cpu, 1)} s of processor time and ${fixed(whole.peak, 0)} MiB.`,
  ].join('\n');
}
