import type { Request, State, Subdomain } from '@halocline/core';
import type { Controller } from '../controller.ts';
import type { CheckedSolver } from '../participant/checked-solver.ts';
import type { Combination, Distances } from './differences.ts';

/** One step: combine old levels, solve, combine again. */
export interface Step {
  /** Weights of the old levels, latest first. */
  readonly from: readonly number[];
  readonly about: readonly number[];
  /** The length that the solver is given. */
  readonly step: number;
  /** How long before the new time the solver's answer holds; 0 by default. */
  readonly lag?: number;
  /** The new levels on offer, by rising order. A step of fixed length keeps the last. */
  readonly answers: readonly Answer[];
  /** More of the request, from the new time and the old levels. */
  request?(time: number, old: readonly Old[]): Partial<Request>;
}

export interface Old {
  readonly time: number;
  readonly state: State;
}

/** What an estimate may look at. */
export interface Evidence {
  readonly box: CheckedSolver<Subdomain>;
  readonly time: number;
  /** A combination of the solver's answer and the old levels. */
  value(combination: Combination): State;
}

export interface Answer {
  readonly order: number;
  readonly value: Combination;
  /** Its local error. Called only when there are `checked` old levels. */
  error(evidence: Evidence): Promise<number>;
  /** The order that steers the step, if `error` is that of another answer. */
  readonly steering?: number;
}

export interface Formula {
  /** The highest order among its answers. */
  readonly order: number;
  /** Old levels that a step needs. */
  readonly levels: number;
  /** Old levels that its estimates need. */
  readonly checked: number;
  /** Whether fixed steps start with a plain backward-Euler step, which keeps order 2 and no more. */
  readonly plainStart?: boolean;
  readonly controller: Controller;
  /** What the tolerance bounds: the error (by default), the error over the state's norm, or something else. */
  readonly bound?: 'relative' | 'other';
  /** An adaptive step below this fraction of the one before starts afresh, with no history. */
  readonly restartBelow?: number;
  /** The multipliers of a new level: as solved (by default), filtered like the rest, or extrapolated from two solves. */
  readonly multipliers?: 'solved' | 'filtered' | 'extrapolated';
  step(d: Distances): Step;
  /** More of the request in each backward-Euler step of the start-up, from the state that it leaves. */
  startRequest?(from: State): Partial<Request>;
}

/** The usual estimate: the norm of a combination. */
export function normOf(combination: () => Combination): Answer['error'] {
  return ({ box, value }) => box.norm(value(combination()));
}
