import { InputError, isOpener, type Openable, type Participant, type Solver, type Stepper } from '@halocline/core';
import type { Traits } from './method.ts';
import { openingStepper } from './opening.ts';
import { checkRelaxable } from './relaxation.ts';
import { type Begin, MethodStepper } from './stepper.ts';
import { checkStepOptions, type StepOptions } from './substeps.ts';

/** A scheme as it applies to one solver. */
export interface Fitted<S extends Solver> {
  /** What the scheme steps, if that is not the solver as given. */
  readonly solver?: S;
  readonly traits: Omit<Traits, 'scheme'>;
  readonly begin: Begin<S>;
}

export interface Wrapping<S extends Solver> {
  /** The name under which Halocline exports the scheme, so that a worker can build it again. */
  readonly export: string;
  readonly scheme: string;
  readonly options: StepOptions;
  /** The solver's members that the scheme needs, beyond those that every solver has. */
  readonly needs: readonly (keyof S & string)[];
  /** All that depends on the solver, which is at hand only once it is open. */
  fit(solver: S): Fitted<S>;
}

const everySolver = ['fields', 'ports', 'initial', 'trace'] as const;

/** First what can be done without touching the solver, which may be built in. */
function remedyFor(solver: object, missing: readonly string[]): string {
  const add = 'If the solver is your own, you can add that to it.';
  if (missing.some((member) => everySolver.some((basic) => basic === member))) return 'Add that to the solver.';
  if ('solve' in solver)
    return `Choose another scheme: deferred-correction and bdf work with their default options. ${add}`;
  if (!('advance' in solver)) return 'Add that to the solver.';
  return `This code advances itself: choose the scheme self-advancing, with its default options. ${add}`;
}

function checkCapabilities<S extends Solver>(solver: S, scheme: string, needs: Wrapping<S>['needs']): void {
  // `in` leaves a solver's lazy getters alone.
  const has = (member: keyof S & string): boolean =>
    member in Object(solver) && (member === 'fields' || member === 'ports' || Boolean(solver[member]));
  const missing = [...everySolver, ...needs].filter((member) => !has(member));
  if (missing.length > 0) {
    throw new InputError({
      cause: `${scheme} needs a solver with ${missing.map((member) => `"${member}"`).join(' and ')}`,
      remedy: remedyFor(Object(solver), missing),
    });
  }
}

export function participant<S extends Solver>(given: Openable<S>, wrapping: Wrapping<S>): Participant {
  const { scheme, options, needs } = wrapping;
  checkStepOptions(options);
  function steppers(solver: S): () => Stepper {
    checkCapabilities(solver, scheme, needs);
    if (options.relaxation)
      checkRelaxable(solver, needs.some((member) => member === 'advance') ? ['filter', 'assign'] : ['filter']);
    const { solver: stepped = solver, traits, begin } = wrapping.fit(solver);
    return () => new MethodStepper(stepped, { ...traits, scheme }, options, begin);
  }
  const make = isOpener(given) ? (): Stepper => openingStepper(given, (solver) => steppers(solver)()) : steppers(given);
  return {
    recipe: given.recipe && { name: wrapping.export, solver: given.recipe, options },
    unopened: isOpener(given) ? { scheme, starts: given.starts } : undefined,
    join: async () => make(),
  };
}
