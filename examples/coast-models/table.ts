// The coast case at an air viscosity of 1e-4, which its mesh cannot resolve: each treatment against a finer run.
//
//     npx tsx examples/coast-models/table.ts [FOLDER for reports]
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Changes, type Measured, measure, windError } from './measure.ts';

const gradDiv = 0.1;
/** About a third of the cells at the mast. */
const radius = 0.01;

/** Each one's keys in the air's domain. The scheme is deferred correction unless it says otherwise. */
const treatments: Record<string, Changes> = {
  'defect correction, H = 0.005': { artificialViscosity: 0.005 },
  'the same with grad-div': { gradDiv, artificialViscosity: 0.005 },
  'no stabilisation': {},
  'grad-div alone': { gradDiv },
  'subgrid viscosity': { gradDiv, model: 'subgrid-viscosity', scheme: 'bdf' },
  // Its vorticity is extrapolated, which is unstable at the Courant number of a whole window.
  'NS-ω': { gradDiv, model: 'ns-omega', radius, scheme: 'crank-nicolson', substeps: 4 },
  'approximate deconvolution': { gradDiv, model: 'approximate-deconvolution', radius },
  relaxation: { gradDiv, relaxation: { radius, rate: 50 } },
};

const finer: Record<string, Measured> = JSON.parse(readFileSync(new URL('finer.json', import.meta.url), 'utf8'));
export const reference = finer[4];
export const runs: Record<string, Measured> = {};

function printRow(name: string, { winds, drag, impulse, current, unknowns, seconds }: Measured): void {
  const errors = winds.map((wind, k) => windError(wind, reference.winds[k]));
  const figures = [drag.toFixed(3), impulse.toFixed(4), current.toExponential(2), unknowns, seconds.toFixed(0)];
  const shown = errors.map((error) => (error > 0 ? `${(100 * error).toFixed(1)} %` : ''));
  console.log(`| ${[name, ...shown, ...figures].join(' | ')} |`);
}

console.log('| Air | Wind error, t = 1.5 | t = 3 | Drag | Impulse | Sea’s energy | Unknowns | Seconds |');
console.log(`${'|---'.repeat(8)}|`);
for (const [name, keys] of Object.entries(treatments)) {
  const air = Object.entries(keys).map(([key, value]) => [`domains.air.${key}`, value]);
  const folder = process.argv[2] && join(process.argv[2], name.replace(/[ ,=]+/g, '-'));
  runs[name] = await measure({ steps: 150, ...Object.fromEntries(air) }, folder);
  printRow(name, runs[name]);
}
for (const [factor, run] of Object.entries(finer)) printRow(`${factor} times finer`, run);
