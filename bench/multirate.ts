import { convectionDiffusion, couple, deferredCorrection, linear, rectangle, type State } from 'halocline';
import type { Settings } from './cases.ts';
import { fixed, table } from './markdown.ts';
import { median } from './measure.ts';

type Name = 'air' | 'sea';
type Solvers = Record<Name, ReturnType<typeof convectionDiffusion>>;
type Rates = readonly [windows: number, airSteps: number];

/** A thin, windy atmosphere that is heated in eight cycles, over a deep and slow sea with 34 times its unknowns. */
function solvers(shrink: number): Solvers {
  return {
    air: convectionDiffusion({
      mesh: rectangle({ x: [0, 1], y: [0, 0.25], cells: [32 / shrink, 8 / shrink] }),
      diffusivity: 0.05,
      velocity: [2, 0],
      force: '40*sin(pi*x)*y*(0.25 + sin(16*pi*t))',
      boundaries: { bottom: 'interface', left: { value: 0 }, others: 'insulated' },
    }),
    sea: convectionDiffusion({
      mesh: rectangle({ x: [0, 1], y: [-1, 0], cells: [96 / shrink, 96 / shrink] }),
      diffusivity: 0.01,
      boundaries: { top: 'interface', others: 'insulated' },
    }),
  };
}

async function solve({ air, sea }: Solvers, [windows, substeps]: Rates): Promise<Record<string, State>> {
  return couple({
    domains: { air: deferredCorrection(air, { substeps }), sea: deferredCorrection(sea) },
    interfaces: [{ between: ['air.bottom', 'sea.top'], law: linear({ kappa: 0.1 }) }],
  })
    .run({ end: 1, window: 1 / windows })
    .states();
}

const reference: Rates = [1024, 1];
const compared: readonly Rates[] = [
  [256, 1],
  [64, 4],
  [32, 8],
  [64, 5],
  [32, 10],
  [16, 20],
];

/** L² errors at the end, against a run with far shorter steps on the same meshes. Times include the set-up. */
export async function multirate({ rounds, shrink }: Settings): Promise<string> {
  const meters = solvers(shrink);
  const best = await solve(meters, reference);
  const error = (states: Record<string, State>, name: Name): number => {
    const difference = states[name].map((value, i) => value - best[name][i]);
    return Math.sqrt(meters[name].inner(difference, difference));
  };
  const results = compared.map(() => ({ errors: [0], times: [] as number[] }));
  for (let round = 0; round < rounds; round++) {
    for (const [k, rates] of compared.entries()) {
      const started = performance.now();
      const states = await solve(solvers(shrink), rates);
      results[k].times.push((performance.now() - started) / 1000);
      results[k].errors = [error(states, 'air'), error(states, 'sea')];
    }
  }
  const rows = results.map(({ errors, times }, k) => [
    ...compared[k].map(String),
    ...[...errors, Math.hypot(...errors)].map((value) => value.toExponential(2)),
    fixed(median(times)),
    fixed(median(times) / median(results[0].times)),
  ]);
  return table(['windows', 'air steps in each', 'error: air', 'sea', 'both', 's', 'of the single-rate time'], rows);
}
