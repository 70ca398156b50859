import { benchmarkCases, halocline, type Settings, summaryOf, titleOf, type Variant } from './cases.ts';
import { fixed, table } from './markdown.ts';
import { type Command, inProject, type Measured, measure, medians, succeeds } from './measure.ts';

interface Contender {
  readonly name: string;
  command(variant: Variant): Command;
  /** The predictor's energy in the air and in the sea, then the corrected ones. */
  energies(run: Measured): number[];
  /** It runs in the first round only. */
  readonly slow?: boolean;
}

const python = process.env.PYTHON ?? '/usr/bin/python3';
const folder = inProject('bench/peers');
/** The peers print seven digits, and stop Newton's method at a change of 1e-8. */
const agreement = 2e-6;

function ours(workers: number): Contender {
  return {
    name: `Halocline, ${workers} workers`,
    command: (variant) => halocline(variant, workers),
    energies(run): number[] {
      const { air, sea } = summaryOf(run).domains;
      return [air.predictor, sea.predictor, air, sea].map((part) => Number(part?.energy));
    },
  };
}

function printed({ output }: Measured): number[] {
  return [...output.matchAll(/energy air (\S+) sea (\S+)/g)].flatMap((match) => match.slice(1).map(Number));
}

const dolfinx: Contender = {
  name: 'DOLFINx',
  command: ({ name, set }) => [python, `${name}.py`, '--N', `${set.N}`, '--steps', `${set.steps}`],
  energies: printed,
};

const freefem: Contender = {
  name: 'FreeFEM',
  command: ({ name, set }) => [
    'FreeFem++',
    '-nw',
    '-v',
    '0',
    `${name}.edp`,
    '-N',
    `${set.N}`,
    '-steps',
    `${set.steps}`,
  ],
  energies: printed,
  slow: true,
};

function installed({ without }: Settings): Contender[] {
  const probes: [Contender, Command][] = [
    [dolfinx, [python, '-c', 'import importlib.util as i; assert i.find_spec("dolfinx")']],
    [freefem, ['FreeFem++', '-nw', '-v', '0', `${folder}/args.idp`]],
  ];
  return probes.flatMap(([peer, probe]) => (!without.includes(peer.name.toLowerCase()) && succeeds(probe) ? peer : []));
}

/** The largest relative difference from `expected`, which must be small. */
function checkEnergies(who: string, found: readonly number[], expected: readonly number[]): number {
  const gap = Math.max(...expected.map((energy, k) => Math.abs(found[k] / energy - 1)));
  if (gap <= agreement) return gap;
  throw new Error(`${who} gives the energies ${found.join(', ')}, and not ${expected.join(', ')}`);
}

async function race(variant: Variant, field: readonly Contender[], rounds: number): Promise<string[][]> {
  // DOLFINx compiles its forms in its first run.
  for (const { command } of field) await measure(command({ ...variant, set: { N: 2, steps: 1 } }), folder);
  const runs = field.map((): Measured[] => []);
  for (let round = 0; round < rounds; round++) {
    console.error(`${titleOf(variant)}: round ${round + 1} of ${rounds}`);
    for (const [k, { command, slow }] of field.entries()) {
      if (round === 0 || !slow) runs[k].push(await measure(command(variant), folder));
    }
  }
  const expected = field[0].energies(runs[0][0]);
  const results = runs.map(medians);
  const reference = results[field.indexOf(dolfinx)]?.seconds;
  return field.map(({ name, energies }, k) => {
    const { seconds, cpu, peak } = results[k];
    const gap = Math.max(...runs[k].map((run) => checkEnergies(name, energies(run), expected)));
    const figures = [fixed(seconds), fixed(cpu), fixed(reference / seconds), fixed(peak, 0)];
    return [k === 0 ? titleOf(variant) : '', name, ...figures, gap === 0 ? '0' : gap.toExponential(0)];
  });
}

export async function peers(settings: Settings): Promise<string> {
  const field = [ours(0), ours(2), ...installed(settings)];
  const rows: string[][] = [];
  for (const variant of benchmarkCases(settings)) rows.push(...(await race(variant, field, settings.rounds)));
  return table(['case', 'program', 'wall s', 'CPU s', 'speed over DOLFINx', 'peak MiB', 'energies differ by'], rows);
}
