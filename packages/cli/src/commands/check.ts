import { loadCase, windowCount } from '@halocline/io';
import type { CaseFlags } from '../flags.ts';
import { counted, figure, table } from '../format.ts';
import { print, printJson, type Terminal } from '../terminal.ts';

export async function check(file: string, { set, json }: CaseFlags, { out, signal }: Terminal): Promise<void> {
  const { model, options, parameters } = await loadCase(file, { set });
  const { domains, interfaces } = await model.check({ ...options, signal });
  const { iterate, ...time } = options;
  const windows = time.tolerance === undefined ? windowCount(time) : undefined;
  if (json) return printJson(out, { parameters, time, windows, iterate, domains, interfaces });
  const lengths = [time.window].flat().map(figure).join(', ');
  const pace = windows ? `${counted(windows, 'window')} of ${lengths}` : `adaptive windows, the first of ${lengths}`;
  const span = `from t = ${figure(time.start ?? 0)} to ${figure(time.end)}`;
  print(
    out,
    `The case is valid. It would run ${span} in ${pace}${iterate ? ', each iterated' : ''}.`,
    ...table(
      ['domain', 'scheme', 'unknowns', 'fields', 'measure'],
      Object.entries(domains).map(([name, { scheme, unknowns, fields, measure }]) => {
        return [name, scheme, unknowns, fields.map((field) => field.name).join(', '), measure];
      }),
    ),
    ...table(
      ['interface', 'law', 'points', 'measure'],
      interfaces.map(({ between, law, points, measure }) => [between.join(' | '), law, points, measure]),
    ),
    ...table(['parameter', 'value'], Object.entries(parameters)),
  );
}
