import { checkChoice, InputError, type Participant, type Subdomain } from '@halocline/core';
import { participant } from '../participant/participant.ts';
import { type StepOptions, stepKeys } from '../participant/substeps.ts';
import type { Formula } from './formula.ts';
import { Multistep } from './multistep.ts';

export interface MultistepOptions extends StepOptions {
  /**
   * Where the first few levels come from: `computed` (the default) by extrapolated backward-Euler steps, or `exact`,
   * from the `initial` of a solver that knows the solution.
   */
  readonly start?: 'computed' | 'exact';
}

export const multistepKeys = [...stepKeys, 'start'] as const;

export interface Scheme {
  readonly export: string;
  readonly name: string;
  readonly formula: Formula;
  readonly needs?: readonly (keyof Subdomain)[];
  readonly lagged?: boolean;
}

export function multistepScheme(solver: Subdomain, options: MultistepOptions, scheme: Scheme): Participant {
  const { name, formula, needs = [], lagged = false } = scheme;
  const exact = checkChoice('start', options.start ?? 'computed', ['computed', 'exact']) === 'exact';
  if (exact && !solver.errors) {
    throw new InputError({
      path: ['start'],
      cause: 'exact start values need a known solution',
      remedy: 'Give the model "exact" (or your own solver "errors"), or leave start out.',
    });
  }
  return participant(solver, {
    export: scheme.export,
    options,
    needs: ['solve', ...needs],
    traits: { scheme: name, order: formula.order, lagged, sweeps: 1, resets: false },
    begin: (box, initial, tolerance) => new Multistep({ box, formula, tolerance }, exact, initial),
  });
}
