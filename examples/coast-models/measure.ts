// One run of the coast case at an air viscosity of 1e-4, reduced to what the table compares.
import { fileURLToPath } from 'node:url';
import { loadCase, type Observer, openOutput } from 'halocline';

export const coast = fileURLToPath(new URL('../cases/coast.yaml', import.meta.url));

/** Changes to the case, by parameter or dotted path. */
export type Changes = Readonly<Record<string, unknown>>;

export interface Measured {
  /** The air's velocity at `stations`, at each of `times`. */
  readonly winds: number[][];
  /** The mean force on the mast from t = 1 on, as a coefficient on the inflow's peak speed. */
  readonly drag: number;
  /** The momentum along x that the sea has received. */
  readonly impulse: number;
  /** The sea's energy at the end. */
  readonly current: number;
  readonly unknowns: number;
  /** Processor time. */
  readonly seconds: number;
}

/** When the wake is still attached, and when it has begun to break up. */
export const times = [1.5, 3];

/** x and y of evenly spread points in the air, outside the mast. */
const stations = Array.from({ length: 60 * 12 }, (_, k) => [((k % 60) + 0.5) / 12, (Math.floor(k / 60) + 0.5) / 12])
  .filter(([x, y]) => Math.hypot(x - 1, y - 0.45) > 0.1)
  .flat();

/** The sea is resolved, and needs no artificial viscosity. */
const common: Changes = { nuA: 1e-4, H: 0 };

/** With a folder, it also writes the fields and a report there. */
export async function measure(changes: Changes, folder?: string): Promise<Measured> {
  const output = folder === undefined ? undefined : await openOutput(folder, { every: 1.5, overwrite: true });
  const before = process.cpuUsage();
  const { model, options } = await loadCase(coast, { set: { ...common, ...changes } });
  const winds: number[][] = [];
  let [drag, impulse] = [0, 0];
  const observer: Observer = async ({ time, window, interfaces }, view) => {
    const air = view.domain('air');
    impulse += interfaces[0].received[1][0];
    // 2 F / (U² D), with U = 1 and D = 0.2, over 2 units of time.
    if (time > 1 + window / 2) drag += 5 * window * (await air.outflux('mast'))[0];
    if (times.some((wanted) => Math.abs(time - wanted) < window / 2))
      winds.push([...(await air.sample(stations))[0].values]);
  };
  const run = model.run({ ...options, observers: output ? [observer, output.observer] : [observer] });
  const { domains } = await run.done;
  const { user, system } = process.cpuUsage(before);
  await output?.finish(run);
  const { unknowns } = domains.air;
  return { winds, drag, impulse, current: domains.sea.energy, unknowns, seconds: (user + system) / 1e6 };
}

/** The root-mean-square distance between two winds, over the size of the second. */
export function windError(wind: readonly number[], reference: readonly number[]): number {
  return Math.hypot(...wind.map((value, i) => value - reference[i])) / Math.hypot(...reference);
}
