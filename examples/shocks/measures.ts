// Runs of the shock examples, and the figures that are read off them.
import { fileURLToPath } from 'node:url';
import { type ConservationLawOptions, conservationLaw, loadCase, type Observer, type PictureField } from 'halocline';
import { sod, sodWaves } from './sod.ts';

/** The end of a run. */
export interface Profile {
  readonly x: Float64Array;
  readonly fields: Readonly<Record<string, Float64Array>>;
  readonly integral: readonly number[];
  readonly steps: number;
}

const byName = (fields: readonly PictureField[]): Profile['fields'] =>
  Object.fromEntries(fields.map(({ name, values }) => [name, values]));

export async function runCase(name: string, set: Record<string, unknown> = {}): Promise<Profile> {
  const { model, options } = await loadCase(fileURLToPath(new URL(`../cases/${name}.yaml`, import.meta.url)), { set });
  const found: Profile[] = [];
  const atEnd: Observer = async ({ last, domains }, view) => {
    if (!last) return;
    const [[domain, { integral, diagnostics }]] = Object.entries(domains);
    const { geometry, picture } = view.domain(domain);
    const steps = diagnostics?.steps ?? 0;
    found.push({ x: (await geometry()).points, fields: byName(await picture()), integral, steps });
  };
  await model.run({ ...options, observers: [atEnd] }).done;
  return found[0];
}

/** Burgers' wave by deconvolution. */
export function burgers(cells: number, order: number, end: number, rate = 2.2 + 6.5 * cells): Promise<Profile> {
  const wave = { method: 'deconvolution', damping: { rate, order }, cfl: null, step: null, relaxation: null };
  const keys = Object.entries(wave).map(([key, value]) => [`domains.wave.${key}`, value]);
  return runCase('burgers', { N: cells, time: { end, window: end }, output: null, ...Object.fromEntries(keys) });
}

/** The largest and the mean distance from the filtered exact solution of Burgers' wave. */
export function burgersErrors({ x, fields: { u } }: Profile, time: number): { l1: number; max: number } {
  const n = x.length - 1;
  // In the frame of the shock, the characteristic from s is at s − 0.7 t sin πs; those from below `first` have ended.
  const place = (s: number): number => s - 0.7 * time * Math.sin(Math.PI * s);
  let first = 0.5;
  for (let move = 0.25; move > 1e-16; move /= 2) first -= move * Math.sign(place(first));
  const parts = 16 * n;
  const exact = new Float64Array(n).fill(0.3);
  for (let k = 1; 2 * k < n; k++) {
    // The sine coefficient, integrated by parts and then by the trapezoidal rule.
    let sum = 0;
    for (let i = 0; i <= parts; i++) {
      const s = first + ((1 - first) * i) / parts;
      sum += (i % parts === 0 ? 0.5 : 1) * Math.cos(Math.PI * s) * Math.cos(k * Math.PI * place(s));
    }
    const sine = (-1.4 / k) * (Math.sin(Math.PI * first) / Math.PI + (sum * (1 - first)) / parts);
    const cosine = Math.cos((2 * Math.PI * k) / n);
    const filtered = (sine * 0.3 * (1 + cosine)) / (1 - 0.4 * cosine);
    for (let j = 0; j < n; j++) exact[j] += filtered * Math.sin(k * Math.PI * (x[j] - 0.3 * time));
  }
  const errors = exact.map((value, j) => Math.abs(value - u[j]));
  return { l1: errors.reduce((a, b) => a + b) / n, max: Math.max(...errors) };
}

/** The mean distance of the density from that of Sod's exact solution, averaged over cells and then filtered. */
export async function sodError({ x, fields: { density } }: Profile): Promise<number> {
  const h = x[1] - x[0];
  const mean = (at: number): number => {
    const ends = [at - h / 2, at + h / 2].map((place) => (place - 0.5) / 0.2);
    const cuts = [ends[0], ...sodWaves.filter((speed) => speed > ends[0] && speed < ends[1]), ends[1]];
    const sum = cuts.slice(1).reduce((sum, to, k) => sum + (to - cuts[k]) * sod((to + cuts[k]) / 2)[0], 0);
    return sum / (ends[1] - ends[0]);
  };
  // A run starts from its filtered data.
  const exact = conservationLaw({
    equations: 'burgers',
    grid: { x: [0, 1], cells: x.length - 1 },
    initial: mean,
    boundaries: { left: 'fixed', right: 'fixed' },
  }).initial(0);
  return exact.reduce((sum, value, j) => sum + Math.abs(value - density[j]), 0) / exact.length;
}

/** A shock of speed 0.05 in an isothermal gas, at t = 300. */
export function slowShock(order = 2, rate = 30.5): Promise<Profile> {
  const gas: ConservationLawOptions = {
    equations: 'isothermal',
    grid: { x: [-100, 300], cells: 200 },
    initial: { density: 'x < 0 ? 4 : 1', velocity: 'x < 0 ? -0.45 : -1.95' },
    boundaries: { left: 'outflow', right: 'outflow' },
    damping: { rate, order },
  };
  const domains = { gas: { model: 'conservation-law', ...gas } };
  return runCase('sod', { time: { end: 300, window: 300 }, output: null, domains });
}

/** The last place at which a field falls through a level. */
export function crossing({ x, fields }: Profile, field: string, level: number): number {
  const values = fields[field];
  const j = values.findLastIndex((value) => value >= level);
  return x[j] + ((x[j + 1] - x[j]) * (values[j] - level)) / (values[j] - values[j + 1]);
}

/** A field's least and largest value between two places. */
export function span({ x, fields }: Profile, field: string, from = -Infinity, to = Infinity): [number, number] {
  const values = fields[field].filter((_, j) => x[j] > from && x[j] < to);
  return [Math.min(...values), Math.max(...values)];
}
