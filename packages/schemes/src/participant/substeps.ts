import { checkNumber, InputError, type Opening, type Span, subdivide, timeSlack } from '@halocline/core';
import { checkRelaxation, mostAmount, type RelaxationOptions } from './relaxation.ts';

/** How a domain steps within a window. */
export interface StepOptions {
  /** Equal steps in each window; 1 by default. */
  readonly substeps?: number;
  /** In place of `substeps`: a fixed step, which must divide the window. */
  readonly step?: number;
  /** A stage after each step that damps the smallest scales, for a solver with `filter`. */
  readonly relaxation?: RelaxationOptions;
}

export const stepKeys = ['substeps', 'step', 'relaxation'] as const;

const mostSubsteps = 100_000;

export function checkStepOptions({ substeps, step, relaxation }: StepOptions): void {
  if (relaxation !== undefined) checkRelaxation(relaxation);
  if (substeps !== undefined) checkNumber('substeps', substeps, { whole: true, least: 1, most: mostSubsteps });
  if (step === undefined) return;
  checkNumber('step', step, { above: 0 });
  if (substeps !== undefined) {
    throw new InputError({ path: ['step'], cause: 'cannot be given with substeps', remedy: 'Keep one of the two.' });
  }
}

function refuseStep(cause: string, remedy: string): never {
  throw new InputError({ path: ['step'], cause, remedy });
}

export function checkStepFits({ step }: StepOptions, { windows, tolerance }: Opening): void {
  if (step === undefined) return;
  if (tolerance !== undefined) refuseStep('a fixed step cannot follow an adaptive window', 'Give substeps instead.');
  for (const window of windows) {
    const count = Math.max(1, Math.round(window / step));
    if (count > mostSubsteps) {
      refuseStep(`${step} makes more than ${mostSubsteps} steps in a window of ${window}`, 'Shorten the window.');
    }
    if (Math.abs(count * step - window) > count * timeSlack * step) {
      refuseStep(`${step} does not divide a window of ${window}`, `Try ${window / count}, or give substeps instead.`);
    }
  }
}

/** An adaptive window shortens itself until the stage can take it. */
export function checkRelaxationFits(options: StepOptions, { windows, tolerance }: Opening): void {
  const { relaxation, substeps = 1, step } = options;
  if (!relaxation || tolerance !== undefined) return;
  const longest = step ?? windows.reduce((a, b) => Math.max(a, b), 0) / substeps;
  if (relaxation.rate * longest <= mostAmount) return;
  throw new InputError({
    path: ['relaxation', 'rate'],
    cause: `times the step is ${Number((relaxation.rate * longest).toPrecision(10))}, and the limit is ${mostAmount}`,
    remedy: 'Lower the rate, or shorten the step.',
  });
}

export function stepsIn(window: Span, { substeps = 1, step }: StepOptions): Span[] {
  return subdivide(window, step === undefined ? substeps : Math.round(window.length / step));
}
