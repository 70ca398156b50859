import { checkChoice, checkKeys, checkNumber, type Openable, type Participant, type Subdomain } from '@halocline/core';
import { participant } from '../participant/participant.ts';
import { type StepOptions, stepKeys } from '../participant/substeps.ts';
import { Sweeps } from './sweeps.ts';

export interface DeferredCorrectionOptions extends StepOptions {
  /** Solves a step, and the order in time: 2 (the default), 3 or 4. */
  readonly sweeps?: number;
  /** Restart the predictor from the corrected state in every window. */
  readonly reset?: boolean;
  /** Whether to use the solver's `residual`, which also corrects its artificial viscosity. By default, if it has one. */
  readonly residual?: boolean;
}

/** Defect-deferred correction: a backward-Euler predictor, then sweeps that each gain an order in the step and in H. */
export function deferredCorrection(solver: Openable<Subdomain>, options: DeferredCorrectionOptions = {}): Participant {
  checkKeys(options, [...stepKeys, 'sweeps', 'reset', 'residual']);
  const sweeps = checkNumber('sweeps', options.sweeps ?? 2, { whole: true, least: 2, most: 4 });
  const reset = checkChoice('reset', options.reset ?? false, [true, false]);
  const insists = checkChoice('residual', options.residual ?? false, [true, false]);
  return participant<Subdomain>(solver, {
    export: 'deferredCorrection',
    options,
    scheme: 'deferred-correction',
    needs: insists ? ['solve', 'residual'] : ['solve'],
    fit: ({ residual }) => ({
      traits: { order: sweeps, lagged: true, sweeps, resets: reset },
      begin: (box, initial, tolerance) =>
        new Sweeps(box, { sweeps, reset, residual: options.residual ?? residual !== undefined }, initial, tolerance),
    }),
  });
}
