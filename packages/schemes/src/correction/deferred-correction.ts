import { checkChoice, checkKeys, checkNumber, type Participant, type Subdomain } from '@halocline/core';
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
export function deferredCorrection(solver: Subdomain, options: DeferredCorrectionOptions = {}): Participant {
  checkKeys(options, [...stepKeys, 'sweeps', 'reset', 'residual']);
  const sweeps = checkNumber('sweeps', options.sweeps ?? 2, { whole: true, least: 2, most: 4 });
  const reset = checkChoice('reset', options.reset ?? false, [true, false]);
  const residual = checkChoice('residual', options.residual ?? solver?.residual !== undefined, [true, false]);
  return participant(solver, {
    export: 'deferredCorrection',
    options,
    needs: residual ? ['solve', 'residual'] : ['solve'],
    traits: { scheme: 'deferred-correction', order: sweeps, lagged: true, sweeps, resets: reset },
    begin: (box, initial, tolerance) => new Sweeps(box, { sweeps, reset, residual }, initial, tolerance),
  });
}
