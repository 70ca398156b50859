import { InputError, type Participant, type Solver } from '@halocline/core';
import type { Traits } from './method.ts';
import { type Begin, MethodStepper } from './stepper.ts';
import { checkStepOptions, type StepOptions } from './substeps.ts';

export interface Wrapping<S extends Solver> {
  /** The name under which Halocline exports the scheme, so that a worker can build it again. */
  readonly export: string;
  readonly options: StepOptions;
  /** The solver's members that the scheme needs, beyond those that every solver has. */
  readonly needs: readonly (keyof S & string)[];
  readonly traits: Traits;
  readonly begin: Begin<S>;
}

export function checkCapabilities<S extends Solver>(solver: S, scheme: string, needs: Wrapping<S>['needs']): void {
  // `in` leaves a solver's lazy getters alone.
  const has = (member: keyof S & string): boolean =>
    member in Object(solver) && (member === 'fields' || member === 'ports' || Boolean(solver[member]));
  const missing = (['fields', 'ports', 'initial', 'trace', ...needs] as const).filter((member) => !has(member));
  if (missing.length > 0) {
    throw new InputError({
      cause: `${scheme} needs a solver with ${missing.map((member) => `"${member}"`).join(' and ')}`,
      remedy: 'Add that to the solver, or choose another scheme or other options.',
    });
  }
}

export function participant<S extends Solver>(solver: S, wrapping: Wrapping<S>): Participant {
  const { options, needs, traits, begin } = wrapping;
  checkStepOptions(options);
  checkCapabilities(solver, traits.scheme, needs);
  return {
    recipe: solver.recipe && { name: wrapping.export, solver: solver.recipe, options },
    join: async () => new MethodStepper(solver, traits, options, begin),
  };
}
