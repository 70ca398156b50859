import { checkChoice, InputError, type Openable, type Participant, type Subdomain } from '@halocline/core';
import { type Fitted, participant } from '../participant/participant.ts';
import { type StepOptions, stepKeys } from '../participant/substeps.ts';
import type { Formula } from './formula.ts';
import { Multistep, type Start, starts } from './multistep.ts';

export interface MultistepOptions extends StepOptions {
  /**
   * Where the first few levels come from: `computed` (the default) by extrapolated backward-Euler steps, or `exact`,
   * from the `initial` of a solver that knows the solution. Many papers take plain `backward-euler` steps, or a
   * `constant` past; both can cost order, and need fixed windows.
   */
  readonly start?: Start;
}

export const multistepKeys = [...stepKeys, 'start'] as const;

export interface Scheme {
  readonly export: string;
  readonly name: string;
  /** A function, if it depends on whether the solver blends its data. */
  readonly formula: Formula | ((blends: boolean) => Formula);
  /** What the scheme steps in place of the solver. */
  readonly extend?: (solver: Subdomain) => Subdomain;
  readonly needs?: readonly (keyof Subdomain)[];
  readonly lagged?: boolean;
}

function checkExactStart(solver: Subdomain): void {
  if (solver.errors) return;
  throw new InputError({
    path: ['start'],
    cause: 'exact start values need a known solution',
    remedy: 'Give the model "exact" (or your own solver "errors"), or leave start out.',
  });
}

export function multistepScheme(given: Openable<Subdomain>, options: MultistepOptions, scheme: Scheme): Participant {
  const { name, needs = [], lagged = false } = scheme;
  const start = checkChoice('start', options.start ?? 'computed', starts);
  const unchecked = start === 'backward-euler' || start === 'constant';
  const limits = unchecked ? { unadaptive: `start: ${start} has no error estimate` } : {};
  const formulaFor = (blends = false): Formula =>
    typeof scheme.formula === 'function' ? scheme.formula(blends) : scheme.formula;
  const { order } = formulaFor();
  return participant<Subdomain>(given, {
    export: scheme.export,
    scheme: name,
    options,
    needs: ['solve', ...needs],
    fit(solver: Subdomain): Fitted<Subdomain> {
      if (start === 'exact') checkExactStart(solver);
      const formula = formulaFor(solver.blends);
      return {
        solver: scheme.extend?.(solver),
        traits: { order, lagged, sweeps: 1, resets: false, ...limits },
        begin: (box, initial, tolerance) => new Multistep({ box, formula, tolerance }, start, initial),
      };
    },
  });
}
