import { checkKeys, checkNumber, type Openable, type Participant, type Subdomain } from '@halocline/core';
import { standardController } from '../controller.ts';
import { type Distances, extrapolation, leadingWeight, localError } from '../multistep/differences.ts';
import { type Answer, type Formula, normOf, type Step } from '../multistep/formula.ts';
import { type MultistepOptions, multistepKeys, multistepScheme } from '../multistep/scheme.ts';
import { type StepOptions, stepKeys } from '../participant/substeps.ts';

/** a₀ y + Σ aᵢ Yᵢ = f(t, y) with aᵢ = −eᵢ / dᵢ is backward Euler from −Σ aᵢ Yᵢ / a₀, with the step 1 / a₀. */
export function bdfSolve(d: Distances, p: number): Pick<Step, 'from' | 'step'> {
  if (p === 1) return { from: [1], step: d[0] };
  const step = 1 / leadingWeight(d, p);
  return { from: extrapolation(d, p).map((e, i) => (step * e) / d[i]), step };
}

/** The solver's answer as it stands. */
export function bdfAnswer(d: Distances, p: number): Answer {
  return { order: p, value: [1], error: normOf(() => localError(d, p)) };
}

export function bdfFormula(p: number): Formula {
  return {
    order: p,
    levels: p,
    checked: p + 1,
    controller: standardController,
    step: (d) => ({ ...bdfSolve(d, p), about: extrapolation(d, p), answers: [bdfAnswer(d, p)] }),
  };
}

export interface BdfOptions extends MultistepOptions {
  /** From 1 to 6; 2 by default. */
  readonly order?: number;
}

/** The backward differentiation formulas, on any steps. */
export function bdf(solver: Openable<Subdomain>, options: BdfOptions = {}): Participant {
  checkKeys(options, [...multistepKeys, 'order']);
  const order = checkNumber('order', options.order ?? 2, { whole: true, least: 1, most: 6 });
  return multistepScheme(solver, options, { export: 'bdf', name: 'bdf', formula: bdfFormula(order) });
}

/** The solver as it stands, coupled by data passing: first order, with an energy bound for any step. */
export function backwardEuler(solver: Openable<Subdomain>, options: StepOptions = {}): Participant {
  checkKeys(options, stepKeys);
  const scheme = { export: 'backwardEuler', name: 'backward-euler', formula: bdfFormula(1), lagged: true };
  return multistepScheme(solver, options, scheme);
}
