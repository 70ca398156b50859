import { halocline, type Settings, summaryOf, titleOf, type Variant } from './cases.ts';
import { counted, fixed, table } from './markdown.ts';
import { inProject, interleave } from './measure.ts';

export async function version({ rounds }: Settings): Promise<string> {
  const [bare, ours] = await interleave(
    [
      [process.execPath, '-e', ''],
      [process.execPath, inProject('dist/cli.js'), '--version'],
    ],
    5 * rounds,
  );
  return table(['`halocline --version`, s', 'Node alone, s'], [[fixed(ours.seconds, 3), fixed(bare.seconds, 3)]]);
}

/** Cases about the size at which workers begin to pay. */
const small: readonly Variant[] = [
  { name: 'heat', set: { N: 8, steps: 1024 } },
  { name: 'heat', set: { N: 32, steps: 32 } },
  { name: 'heat', set: { N: 32, steps: 256 } },
  { name: 'heat', set: { N: 64, steps: 32 } },
  { name: 'heat', set: { N: 128, steps: 2 } },
  { name: 'wind', set: { N: 16, steps: 32 } },
  { name: 'wind', set: { N: 32, steps: 32 } },
];

export async function workers({ rounds }: Settings): Promise<string> {
  const rows: string[][] = [];
  for (const variant of small) {
    const [alone, shared] = await interleave([halocline(variant, 0), halocline(variant, 2)], rounds);
    const { unknowns } = summaryOf(alone).domains.sea;
    const times = [alone.seconds, shared.seconds, alone.seconds / shared.seconds];
    rows.push([titleOf(variant), counted(unknowns), ...times.map((time) => fixed(time))]);
  }
  return table(['case', 'unknowns in a domain', '0 workers, s', '2 workers, s', 'gain'], rows);
}
