import { checkChoice, checkKeys, checkNumber, InputError } from '@halocline/core';
import type { Averaging, ContinuityLaw, ExchangeLaw, Law } from './types.ts';

export interface ExchangeOptions {
  readonly kappa: number;
  readonly averaging?: Averaging;
}

function checkAveraging(averaging: Averaging = 'geometric'): Averaging {
  return checkChoice('averaging', averaging, ['geometric', 'lagged', 'explicit']);
}

function checked(options: ExchangeOptions): Required<ExchangeOptions> {
  checkKeys(options, ['kappa', 'averaging']);
  return { kappa: checkNumber('kappa', options.kappa, { least: 0 }), averaging: checkAveraging(options.averaging) };
}

/** q = −κ [u]. */
export function linear(options: ExchangeOptions): ExchangeLaw {
  const { kappa, averaging } = checked(options);
  return { type: 'linear', averaging, conductance: (): number => kappa };
}

/** q = −κ |[u]| [u]. */
export function quadraticDrag(options: ExchangeOptions): ExchangeLaw {
  const { kappa, averaging } = checked(options);
  return {
    type: 'quadratic-drag',
    averaging,
    conductance(a: Float64Array, b: Float64Array): number {
      let square = 0;
      for (let c = 0; c < a.length; c++) square += (a[c] - b[c]) ** 2;
      return kappa * Math.sqrt(square);
    },
  };
}

export interface ContinuityOptions {
  /** The Robin parameter, which sets only the speed of the iteration; √(diffusivity / step) by default. */
  readonly alpha?: number;
}

/** Equal values and fluxes, so that one equation can be cut in parts. It needs `iterate`. */
export function continuity(options: ContinuityOptions = {}): ContinuityLaw {
  checkKeys(options, ['alpha']);
  if (options.alpha !== undefined) checkNumber('alpha', options.alpha, { above: 0 });
  return { type: 'continuity', alpha: options.alpha };
}

export function isExchange(law: Law): law is ExchangeLaw {
  return 'conductance' in law;
}

export function checkLaw(law: Law): void {
  const given = typeof law === 'object' && law !== null;
  if (given && isExchange(law) && typeof law.conductance === 'function') checkAveraging(law.averaging);
  else if (!given || law.type !== 'continuity') {
    throw new InputError({
      cause: 'this is not a law',
      remedy: 'Give linear(…), quadraticDrag(…), continuity(), or an object with a conductance function.',
    });
  }
}
