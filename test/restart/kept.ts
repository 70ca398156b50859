// The runs whose checkpoints lie in fixtures/. Entries and fixtures are never changed, only added:
//   npx tsx test/restart/keep.ts
import { fileURLToPath } from 'node:url';

export const inFixtures = (path) => fileURLToPath(new URL(`fixtures/format-1/${path}`, import.meta.url));

const flow = { N: 2, T: 1, steps: 10, 'domains.air.substeps': 2, 'interfaces.0.conserve': true };
const layers = { upperCells: 1, lowerCells: 1, steps: 10 };
const wind = (name, scheme) => ({ name, file: 'wind', set: { ...flow, scheme }, stopAt: 0.6 });
function air(name, keys) {
  const changes = Object.entries(keys).map(([key, value]) => [`domains.air.${key}`, value]);
  return { name, file: 'wind', set: { ...flow, H: 0, ...Object.fromEntries(changes) }, stopAt: 0.6 };
}

export const kept = [
  ...['backward-euler', 'deferred-correction', 'time-filter', 'imex', 'moose234', 'recursive-filter', 'dln'].map(
    (scheme) => wind(scheme, scheme),
  ),
  wind('four-sweeps', { type: 'deferred-correction', sweeps: 4 }),
  wind('bdf', { type: 'bdf', order: 4 }),
  { name: 'adaptive', file: 'layers', set: { ...layers, 'time.tolerance': 1e-3 }, stopAt: 0.5 },
  { name: 'iterated', file: 'layers', set: { ...layers, kappa: 200, iterate: {} }, stopAt: 0.5 },
  { name: 'columns', file: 'daily-cycle', set: { 'time.end': '6 h' }, stopAt: 3 * 3600 },
  { name: 'allen-cahn', file: 'coarsening', set: { N: 4, T: 0.2 }, stopAt: 0.05 },
  { name: 'boussinesq', file: 'warm-sea', set: { N: 4, 'time.end': 10 }, stopAt: 5 },
  { name: 'stokes', file: 'stokes', set: { N: 2, steps: 8 }, stopAt: 0.5 },
  { name: 'compressible', file: 'shock-tube', set: { N: 10, rows: 2 }, stopAt: 0.1 },
  { name: 'advection', file: 'rotating-hill', set: { N: 4 }, stopAt: 0.5 },
  air('subgrid-viscosity', { model: 'subgrid-viscosity', scheme: 'bdf' }),
  air('ns-omega', { model: 'ns-omega', radius: 0.1, scheme: 'crank-nicolson' }),
  air('relaxation', { relaxation: { radius: 0.1, rate: 1 } }),
  { name: 'approximate-deconvolution', file: 'vortex-array', set: { N: 3, steps: 4 }, stopAt: 0.5 },
  { name: 'mhd', file: 'elsasser', set: { N: 2, steps: 4 }, stopAt: 0.5 },
  { name: 'conservation-law', file: 'sod', set: { N: 40, output: null }, stopAt: 0.1 },
  { name: 'implicit-les', file: 'taylor-green', set: { N: 6, 'time.end': 1, output: null }, stopAt: 0.4 },
  { name: 'atmosphere', file: 'cold-outbreak', set: { N: 4, M: 2, 'time.end': 180, output: null }, stopAt: 60 },
  { name: 'k-exact-flow', file: 'cavity', set: { N: 4, Re: 10, T: 2, output: null }, stopAt: 1 },
];

/** The command whose output folder is kept, stopped at t = 0.5. */
export const keptCommand = (folder) => [
  'run',
  inFixtures('cases/layers.yaml'),
  ...['steps=4', 'upperCells=1', 'lowerCells=1'].map((change) => `--set=${change}`),
  '--json',
  `--out=${folder}`,
];
