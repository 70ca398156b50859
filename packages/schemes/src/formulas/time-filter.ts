import { checkChoice, checkKeys, checkNumber, type Openable, type Participant, type Subdomain } from '@halocline/core';
import { standardController } from '../controller.ts';
import { add, type Distances, extrapolation, localError } from '../multistep/differences.ts';
import { type Answer, type Formula, normOf, type Step } from '../multistep/formula.ts';
import { type MultistepOptions, multistepKeys, multistepScheme } from '../multistep/scheme.ts';
import { bdfAnswer, bdfSolve } from './bdf.ts';
import { allowed, checkOrders } from './orders.ts';

/** y − κ_p N_{p+1}(y): the answer of BDFp less its leading error, which has order p + 1. */
export function filteredAnswer(d: Distances, p: number): Answer {
  const value = add([1], -1, localError(d, p));
  return { order: p + 1, value, error: normOf(() => localError(d, p + 1, value)) };
}

export interface ImexOptions extends MultistepOptions {
  /** The orders that an adaptive step chooses from; a fixed step takes the highest. Both by default. */
  readonly orders?: readonly number[];
}

export interface TimeFilterOptions extends ImexOptions {
  /** The order of the filtered answer: 2 (the default) filters backward Euler, and 3 to 5 filter BDF2 to BDF4. */
  readonly order?: number;
  /** Whether the pressure stays as `solved` (the default), or is `filtered` like the velocity. */
  readonly pressure?: 'solved' | 'filtered';
  /** Steer the filtered answer by the unfiltered one's error, which is larger and needs one level less. */
  readonly cautious?: boolean;
}

function filterFormula({ order = 2, orders, pressure = 'solved', cautious = false }: TimeFilterOptions): Formula {
  const p = checkNumber('order', order, { whole: true, least: 2, most: 5 }) - 1;
  const chosen = checkOrders(orders, [p, p + 1]);
  checkChoice('cautious', cautious, [true, false]);
  return {
    order: Math.max(...chosen),
    levels: p + 1,
    checked: cautious || !chosen.includes(p + 1) ? p + 1 : p + 2,
    plainStart: p === 1,
    controller: standardController,
    multipliers: checkChoice('pressure', pressure, ['solved', 'filtered']),
    step(d: Distances): Step {
      const [plain, filtered] = [bdfAnswer(d, p), filteredAnswer(d, p)];
      const answers = [plain, cautious ? { ...filtered, error: plain.error, steering: p } : filtered];
      return { ...bdfSolve(d, p), about: extrapolation(d, p + 1), answers: allowed(answers, chosen) };
    },
  };
}

/** One solve and one linear filter, which gains an order and estimates the error (DeCaria, Layton and Zhao). */
export function timeFilter(solver: Openable<Subdomain>, options: TimeFilterOptions = {}): Participant {
  checkKeys(options, [...multistepKeys, 'order', 'orders', 'pressure', 'cautious']);
  return multistepScheme(solver, options, {
    export: 'timeFilter',
    name: 'time-filter',
    formula: filterFormula(options),
  });
}

/** The time filter on a solver whose convection is explicit, at the extrapolated state (DeCaria and Schneier). */
export function imex(solver: Openable<Subdomain>, options: ImexOptions = {}): Participant {
  checkKeys(options, [...multistepKeys, 'orders']);
  const formula = { ...filterFormula(options), controller: { ...standardController, leastOnRetry: 1e-3 } };
  return multistepScheme(solver, options, { export: 'imex', name: 'imex', formula, needs: ['explicit'] });
}
