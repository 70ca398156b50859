import { ConvergenceError, checkChoice, checkKeys, checkNumber, combine, InputError, maxAbs } from '@halocline/core';
import type { Link } from '../link/link.ts';
import type { IterateOptions } from '../types.ts';
import { type Accelerator, aitken, constant } from './accelerators.ts';
import { iqnIls } from './iqn-ils.ts';
import { Unknowns } from './unknowns.ts';

const accelerators = { constant, aitken, 'iqn-ils': iqnIls };

/** Sums of a few doubles cannot agree more closely. */
const leastTolerance = 1e-14;

export function iterateSettings(options: IterateOptions): Required<IterateOptions> {
  checkKeys(options, ['tolerance', 'limit', 'atLimit', 'order', 'acceleration', 'relaxation']);
  const tolerance = checkNumber('tolerance', options.tolerance ?? 1e-8, { above: 0, most: 1 });
  if (tolerance < leastTolerance) {
    throw new InputError({
      path: ['tolerance'],
      cause: `${tolerance} is unreachable in double precision`,
      remedy: `Give at least ${leastTolerance}; 1e-10 is tight.`,
    });
  }
  return {
    tolerance,
    limit: checkNumber('limit', options.limit ?? 200, { whole: true, least: 2, most: 100_000 }),
    atLimit: checkChoice('atLimit', options.atLimit ?? 'fail', ['fail', 'warn']),
    order: checkChoice('order', options.order ?? 'parallel', ['parallel', 'sequential']),
    acceleration: checkChoice('acceleration', options.acceleration ?? 'iqn-ils', ['constant', 'aitken', 'iqn-ils']),
    relaxation: checkNumber('relaxation', options.relaxation ?? (options.acceleration === 'constant' ? 0.5 : 1), {
      above: 0,
      most: 2,
    }),
  };
}

export interface Iterated {
  /** Passes after the first. */
  readonly repeats: number;
  /** Why the data did not settle, if the user chose to go on regardless. */
  readonly unsettled?: string;
}

/** Schwarz waveform iteration. */
export class Iteration {
  readonly settings: Required<IterateOptions>;
  readonly #links: readonly Link[];
  /** One for each sweep, since each poses its own problem. */
  readonly #accelerators: Accelerator[] = [];

  constructor(settings: Required<IterateOptions>, links: readonly Link[]) {
    this.settings = settings;
    this.#links = links;
  }

  /** Repeats `pass`, after a first crossing, until no stage of any interface changes. */
  async settle(level: number, pass: () => Promise<void>): Promise<Iterated> {
    const { tolerance, limit, atLimit, acceleration, relaxation } = this.settings;
    this.#accelerators[level] ??= accelerators[acceleration](relaxation);
    const accelerator = this.#accelerators[level];
    accelerator.restart();
    const unknowns = new Unknowns(this.#links, level);
    let x = unknowns.read();
    // The first data give each interface a scale that cannot vanish with the iterates.
    const scales = unknowns.ranges.map((range) => maxAbs(x.subarray(...range)));
    let least = Infinity;
    for (let repeats = 1; ; repeats++) {
      await pass();
      const image = unknowns.read();
      const residual = combine([1, -1], [image, x]);
      const changes = unknowns.ranges.map((range, l) => {
        const change = maxAbs(residual.subarray(...range));
        return change && change / Math.max(scales[l], maxAbs(image.subarray(...range)));
      });
      const worst = Math.max(...changes);
      if (worst <= tolerance) return { repeats };
      least = Math.min(least, worst);
      if (repeats + 1 >= limit) {
        const unsettled = this.#explain(this.#links[changes.indexOf(worst)], worst, least);
        if (atLimit === 'warn') return { repeats, unsettled };
        throw new ConvergenceError(unsettled);
      }
      x = accelerator.next(x, image);
      unknowns.write(x);
    }
  }

  #explain({ name }: Link, change: number, least: number): string {
    const { limit, tolerance } = this.settings;
    const remedy =
      least < 1e-9
        ? `The tolerance may be unreachable at the solvers' own accuracy: raise iterate.tolerance above ${least.toExponential(1)}.`
        : 'Shorten the window, raise iterate.limit, or try another iterate.acceleration.';
    return `the iteration did not settle in ${limit} passes: the data on ${name} still change by ${change.toExponential(1)} of their size, against a tolerance of ${tolerance}. ${remedy}`;
  }
}
