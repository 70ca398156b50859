import {
  checkChoice,
  checkKeys,
  checkNumber,
  InputError,
  type Openable,
  type Participant,
  type Subdomain,
} from '@halocline/core';
import { type Fitted, participant } from '../participant/participant.ts';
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

/** The operator with the neighbour's new field occurs in no solve, so differences of states cannot reveal it. */
function checkWithoutResidual({ ports, residual }: Subdomain): void {
  const name = Object.keys(ports).find((port) => ports[port]?.whole);
  if (name === undefined) return;
  throw new InputError({
    path: residual ? ['residual'] : [],
    cause: `port "${name}" is a whole field, whose lag only the solver's "residual" can correct`,
    remedy: residual ? 'Leave this option out.' : 'Add that to the solver, or choose another scheme.',
  });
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
    fit(opened: Subdomain): Fitted<Subdomain> {
      const residual = options.residual ?? opened.residual !== undefined;
      if (!residual) checkWithoutResidual(opened);
      return {
        traits: { order: sweeps, lagged: true, sweeps, resets: reset },
        begin: (box, initial, tolerance) => new Sweeps(box, { sweeps, reset, residual }, initial, tolerance),
      };
    },
  });
}
