import { halocline, type Settings, summaryOf } from './cases.ts';
import { fixed, table } from './markdown.ts';
import { interleave } from './measure.ts';

/** Data passing and its correction on the two fluids with a known solution, with Δt = H = 1 / N. */
export async function accuracy({ rounds, shrink }: Settings): Promise<string> {
  const rows: string[][] = [];
  for (const N of [8, 16, 32, 64].filter((cells) => cells <= 64 / shrink)) {
    const commands = ['backward-euler', 'deferred-correction'].map((scheme) =>
      halocline({ name: 'two-fluid', set: { N, scheme } }, 0),
    );
    const runs = await interleave(commands, rounds);
    rows.push([
      `${N}`,
      ...runs.flatMap((run) => [Number(summaryOf(run).errors?.l2l2).toExponential(2), fixed(run.seconds)]),
    ]);
  }
  return table(['N', 'data passing: error', 's', 'correction: error', 's'], rows);
}
