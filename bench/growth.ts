import type { Settings, Variant } from './cases.ts';
import { counted, fixed, table } from './markdown.ts';
import { inProject, measure } from './measure.ts';
import type { Timeline } from './timeline.ts';

async function timeline(variant: Variant, windows: readonly number[]): Promise<Timeline & { peak: number }> {
  const script = [inProject('bench/timeline.ts'), JSON.stringify(variant), JSON.stringify(windows)];
  const { output, peak } = await measure([process.execPath, '--expose-gc', '--import', 'tsx', ...script]);
  return { ...JSON.parse(output), peak };
}

/** The first steps of `wind` on finer and finer meshes, with the step of the benchmark. */
export async function scaling({ shrink }: Settings): Promise<string> {
  const steps = 5;
  const rows: string[][] = [];
  let base: number[] = [];
  for (const N of [64, 128, 256].map((cells) => cells / shrink)) {
    const { unknowns, marks, peak } = await timeline({ name: 'wind', set: { N, steps, T: steps / 16 } }, [1, steps]);
    const figures = [unknowns, marks[0].seconds, (marks[1].seconds - marks[0].seconds) / (steps - 1)];
    if (rows.length === 0) base = figures;
    const growth = figures.map((figure, k) => Math.log(figure / base[k]));
    const times = [1, 2].flatMap((k) => [fixed(figures[k]), fixed(growth[k] / growth[0])]);
    rows.push([`${N}`, counted(unknowns), ...times, fixed(peak, 0)]);
  }
  return table(
    ['N', 'unknowns', 'set-up and first step, s', 'exponent', 'a later step, s', 'exponent', 'peak MiB'],
    rows,
  );
}

export async function memory({ shrink }: Settings): Promise<string> {
  const windows = [1000, 4000, 7000, 10_000].map((count) => Math.round(count / shrink));
  const { marks } = await timeline({ name: 'wind', set: { N: 4, steps: windows[3], T: 20 } }, windows);
  return table(
    ['after window', ...windows.map(counted)],
    (['live', 'resident'] as const).map((key) => [`${key} MiB`, ...marks.map((mark) => fixed(mark[key], 1))]),
  );
}
