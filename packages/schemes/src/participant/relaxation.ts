import {
  ConvergenceError,
  checkKeys,
  checkNumber,
  InputError,
  mostDeconvolutionOrder,
  Problems,
  relaxed,
  type Solver,
  type State,
} from '@halocline/core';
import type { CheckedSolver } from './checked-solver.ts';

/** Evolve, filter, relax: adds −χ (u − D_N F u) to a solver's equation, from outside. */
export interface RelaxationOptions {
  /** δ, the radius of the solver's filter F. */
  readonly radius: number;
  /** χ, per unit of time. At 1 / step, each step ends on the filtered state. */
  readonly rate: number;
  /** N, the order of the deconvolution D_N; 1 by default. */
  readonly order?: number;
}

/** The work of a stage grows with rate × step. */
export const mostAmount = 1000;

export function checkRelaxation(relaxation: RelaxationOptions): void {
  const path = ['relaxation'];
  if (typeof relaxation !== 'object' || relaxation === null) {
    throw new InputError({ path, cause: `cannot be ${relaxation}`, remedy: 'Give { radius, rate }.' });
  }
  const { radius, rate, order = 1 } = relaxation;
  const problems = new Problems();
  for (const check of [
    (): void => checkKeys(relaxation, ['radius', 'rate', 'order']),
    (): number => checkNumber('radius', radius, { above: 0 }),
    (): number => checkNumber('rate', rate, { least: 0 }),
    (): number => checkNumber('order', order, { whole: true, least: 0, most: mostDeconvolutionOrder }),
  ]) {
    problems.attempt(path, check);
  }
  problems.throwIfAny();
}

/** Refuses a solver that lacks one of the members that the stage `needs`. */
export function checkRelaxable(solver: Solver, needs: readonly string[]): void {
  const missing = needs.filter((member) => !Reflect.get(solver, member));
  if (missing.length === 0) return;
  throw new InputError({
    path: ['relaxation'],
    cause: `needs a solver with ${missing.map((member) => `"${member}"`).join(' and ')}`,
    remedy: 'Leave the relaxation out: this model cannot take it. If the solver is your own, you can add that to it.',
  });
}

/** What the stage makes of a state that a step of that length has led to. Without a stage, the same array. */
export async function relax(box: CheckedSolver, state: State, time: number, step: number): Promise<State> {
  if (!box.relaxation) return state;
  const { radius, rate, order = 1 } = box.relaxation;
  if (rate * step > mostAmount) {
    throw new ConvergenceError(
      `the relaxation's rate times the step is ${rate * step}, and the limit is ${mostAmount}. Lower either.`,
    );
  }
  const filter = async (u: State): Promise<State> =>
    box.withMultipliers(box.checked('filter', (await box.solver.filter?.(u, radius)) as State, time), () => u);
  return relaxed(filter, state, order, rate * step);
}
