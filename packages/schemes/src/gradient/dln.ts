// DLN for gradient flows uₜ = diffusion − F′(u), after Chen, Luo, Pei and Xing.
import {
  checkChoice,
  checkKeys,
  combine,
  type Openable,
  type Participant,
  type Request,
  type State,
  type Subdomain,
} from '@halocline/core';
import { type DlnOptions, dlnFormula } from '../formulas/dln.ts';
import { type DlnCoefficients, dlnCoefficients } from '../formulas/dln-coefficients.ts';
import { add, type Distances, extrapolation } from '../multistep/differences.ts';
import type { Formula, Old, Step } from '../multistep/formula.ts';
import { multistepKeys, multistepScheme } from '../multistep/scheme.ts';
import { type AuxiliaryOptions, withAuxiliary } from './auxiliary.ts';

export interface GradientDlnOptions extends Pick<DlnOptions, 'start' | 'substeps' | 'step' | 'relaxation' | 'theta'> {
  /** What `tolerance` bounds: the local `error` (the default) or the `relative-error`. */
  readonly controller?: 'error' | 'relative-error';
  /** The controller's safety factor; 0.8 by default. */
  readonly safety?: number;
}

export type DlnSavOptions = GradientDlnOptions & AuxiliaryOptions;

const keys = [...multistepKeys, 'theta', 'controller', 'safety'];

/** The reaction of one step, from the two old levels. */
type Reaction = (coefficients: DlnCoefficients, d: Distances, from: Step['from'], old: State[]) => Request['reaction'];

/** The DLN step with its force at t_β: the paper's errors are those of that choice, and not of the β-mean. */
function gradientFormula(blends: boolean, options: GradientDlnOptions, reaction?: Reaction): Formula {
  const { theta = 2 / 3, controller = 'error', safety = 0.8 } = options;
  checkChoice('controller', controller, ['error', 'relative-error']);
  const plain = dlnFormula({ theta, controller, safety }, blends);
  return {
    ...plain,
    step(d: Distances): Step {
      const step = plain.step(d);
      const coefficients = dlnCoefficients(theta, d[0], d[1] - d[0]);
      function request(time: number, old: readonly Old[]): Partial<Request> {
        const data = step.request?.(time, old).data;
        return {
          data: data && { ...data, force: [{ time: time - coefficients.lag, weight: 1 }] },
          reaction: reaction?.(coefficients, d, step.from, [old[0].state, old[1].state]),
        };
      }
      return { ...step, request };
    },
  };
}

/**
 * The secant of F from B = α₂ uₙ − α₀ uₙ₋₁ to A = α₂ uₙ₊₁ − α₀ uₙ = B + (α₂ / β₂) (w − from). As A − B = u_α, its work
 * over a step is exactly the change of ∫ F. When `split`, the concave part is taken at (A + B) / 2 with uₙ₊₁ extrapolated.
 */
function secantFormula(blends: boolean, options: GradientDlnOptions, split: boolean): Formula {
  const formula = gradientFormula(blends, options, ({ alpha, beta }, d, from, old) => {
    const base = [alpha[0], -alpha[2]];
    const slope = alpha[0] / beta[0];
    const predicted = add([-alpha[2]], alpha[0], extrapolation(d, 2));
    return {
      base: combine(base, old),
      slope,
      offset: combine(add(base, -slope, from), old),
      concave: split ? combine(add(add([], 0.5, base), 0.5, predicted), old) : undefined,
    };
  });
  return {
    ...formula,
    // The secant from the old state to the new: unlike F′(u), it lowers the energy however long the solve.
    startRequest: (from) => ({
      reaction: { base: from, slope: 1, offset: new Float64Array(from.length), concave: split ? from : undefined },
    }),
  };
}

/** DLN with the reaction as a secant of its potential: a discrete free energy decays on any steps. */
export function dlnModified(solver: Openable<Subdomain>, options: GradientDlnOptions = {}): Participant {
  checkKeys(options, keys);
  const formula = (blends: boolean): Formula => secantFormula(blends, options, false);
  return multistepScheme(solver, options, { export: 'dlnModified', name: 'dln-modified', formula, needs: ['secants'] });
}

/** The same with the concave part of the potential extrapolated, so that each step has one solution. */
export function dlnConvexSplitting(solver: Openable<Subdomain>, options: GradientDlnOptions = {}): Participant {
  checkKeys(options, keys);
  const formula = (blends: boolean): Formula => secantFormula(blends, options, true);
  const scheme = { export: 'dlnConvexSplitting', name: 'dln-convex-splitting', formula };
  return multistepScheme(solver, options, { ...scheme, needs: ['secants'] });
}

/** DLN with a scalar auxiliary variable: two linear solves a step, and a modified energy that decays on any steps. */
export function dlnSav(solver: Openable<Subdomain>, options: DlnSavOptions = {}): Participant {
  checkKeys(options, [...keys, 'shift', 'offset']);
  return multistepScheme(solver, options, {
    export: 'dlnSav',
    name: 'dln-sav',
    needs: ['potential', 'reaction'],
    formula: (blends) => gradientFormula(blends, options),
    extend: (opened) => withAuxiliary(opened, options),
  });
}
