import { halocline, type Settings, summaryOf } from './cases.ts';
import { counted, fixed, table } from './markdown.ts';
import { interleave } from './measure.ts';

const schemes = ['backward-euler', 'deferred-correction'];

/** A simulated year of the coupled columns, with one step in each hourly window. */
export async function columns({ rounds, shrink }: Settings): Promise<string> {
  const year = {
    'domains.air.step': 'null',
    'domains.sea.step': 'null',
    'time.end': `${Math.round(365 / shrink)} d`,
    'time.window': '1 h',
  };
  const commands = schemes.map((scheme) => halocline({ name: 'daily-cycle', set: { ...year, scheme } }, 0));
  const runs = await interleave(commands, rounds);
  return table(
    ['scheme', 'windows', 'wall s'],
    runs.map((run, k) => [`\`${schemes[k]}\``, counted(summaryOf(run).windows), fixed(run.seconds)]),
  );
}
