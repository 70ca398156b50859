import {
  checkChoice,
  checkKeys,
  combine,
  type Load,
  type Openable,
  type Participant,
  type State,
  type Subdomain,
} from '@halocline/core';
import { standardController } from '../controller.ts';
import { add, type Distances, difference, extrapolation, leadingWeight } from '../multistep/differences.ts';
import { type Answer, type Evidence, normOf, type Step } from '../multistep/formula.ts';
import { type MultistepOptions, multistepKeys, multistepScheme } from '../multistep/scheme.ts';
import { bdfAnswer, bdfSolve } from './bdf.ts';
import { allowed, checkOrders } from './orders.ts';
import { filteredAnswer } from './time-filter.ts';

/** Any value from 1/14 to 1/7 makes the filtered BDF3 G-stable. */
const mu = 9 / 125;

/** y + μ N₃(y): second order, and A-stable. */
function stabilisedAnswer(d: Distances): Answer {
  const change = add([], mu, difference(d, 3));
  return { order: 2, value: add([1], 1, change), error: normOf(() => change) };
}

/** The paper's estimate, (f(y³) − f(y⁴)) / a₀. It is blind to errors that forcing causes. */
function residualEstimate(d: Distances, fourth: Answer): Answer['error'] {
  return async ({ box, time, value }: Evidence): Promise<number> => {
    const y3 = value([1]);
    const y4 = box.withMultipliers(value(fourth.value), () => y3);
    const loads: Load[] = [];
    for (const y of [y3, y4]) loads.push(box.checked('residual', (await box.solver.residual?.(y, time)) as Load, time));
    const rate = (await box.solver.rate?.(combine([1, -1], loads))) as State;
    return (await box.norm(box.checked('rate', rate, time))) / leadingWeight(d, 4);
  };
}

export interface Moose234Options extends MultistepOptions {
  /** The orders that an adaptive step chooses from; a fixed step takes the highest. 2, 3 and 4 by default. */
  readonly orders?: readonly number[];
  /** The estimate for order 4: the fifth `difference` (the default), or the paper's `residual`. */
  readonly estimator?: 'difference' | 'residual';
}

/** One BDF3 solve, filtered to the orders 2, 3 and 4 (DeCaria, Guzel, Layton and Li). */
export function moose234(solver: Openable<Subdomain>, options: Moose234Options = {}): Participant {
  checkKeys(options, [...multistepKeys, 'orders', 'estimator']);
  const orders = checkOrders(options.orders, [2, 3, 4]);
  const byResidual =
    checkChoice('estimator', options.estimator ?? 'difference', ['difference', 'residual']) === 'residual';
  const step = (d: Distances): Step => {
    const fourth = filteredAnswer(d, 3);
    const answers = [
      stabilisedAnswer(d),
      bdfAnswer(d, 3),
      byResidual ? { ...fourth, error: residualEstimate(d, fourth) } : fourth,
    ];
    return { ...bdfSolve(d, 3), about: extrapolation(d, 4), answers: allowed(answers, orders) };
  };
  return multistepScheme(solver, options, {
    export: 'moose234',
    name: 'moose234',
    needs: byResidual ? ['residual', 'rate'] : [],
    formula: {
      order: Math.max(...orders),
      levels: 4,
      checked: orders.includes(4) && !byResidual ? 5 : 4,
      controller: standardController,
      step,
    },
  });
}
