import { type ByPort, type Plan, type Span, type Stage, strictest, type Verdict } from '@halocline/core';
import type { Conditions, Level, Method } from '../participant/method.ts';
import { distancesOf } from './differences.ts';
import { startUpTimes } from './start-up.ts';
import {
  exactStep,
  type Filtered,
  formulaStep,
  type Setting,
  startUpStep,
  type Task,
  unchecked,
  withChange,
  withConstantPast,
} from './take-step.ts';

/** Where the first few levels come from. */
export const starts = ['computed', 'exact', 'backward-euler', 'constant'] as const;
export type Start = (typeof starts)[number];

interface Planned {
  readonly stage: Stage;
  take(task: Task): Promise<Filtered>;
  /** How many levels of the history count once the step is taken. */
  readonly depth: number;
}

/** Any formula, with its history and its start-up. */
export class Multistep implements Method {
  readonly #setting: Setting;
  readonly #start: Start;
  /** Old levels that a step of the formula needs in this run. */
  readonly #needed: number;
  /** Latest first. */
  #history: readonly Filtered[];
  #plan: Planned[][] = [];
  /** The block so far: each window's levels, and the history after it. */
  #trial: { levels: Filtered[]; history: readonly Filtered[] }[] = [];

  constructor(setting: Setting, start: Start, initial: Level) {
    this.#setting = setting;
    this.#start = start;
    this.#needed = setting.tolerance === undefined ? setting.formula.levels : setting.formula.checked;
    this.#history = [{ ...initial, raw: initial, verdict: unchecked }];
  }

  get memory(): readonly Filtered[] {
    return this.#history;
  }

  set memory(history: readonly Filtered[]) {
    this.#history = history;
  }

  /** At first the neighbours have no past to extrapolate from, so the first windows are crossed together, repeatedly. */
  #coupledStart(): boolean {
    return this.#history[0].length === 0 && this.#setting.box.ports.length > 0;
  }

  span(): number {
    return this.#coupledStart() ? Math.max(1, this.#setting.formula.order - 1) : 1;
  }

  plan(windows: readonly (readonly Span[])[]): Plan {
    let history: readonly Pick<Level, 'length'>[] = this.#history;
    this.#trial = [];
    this.#plan = windows.map((steps) =>
      steps.map((step) => {
        const planned = this.#planStep(step, history);
        history = [step, ...history].slice(0, planned.depth);
        return planned;
      }),
    );
    const stages = this.#plan.map((window) => window.map(({ stage }) => stage));
    // Each pass gains an order.
    return { stages, passes: this.#coupledStart() ? this.#setting.formula.order : 1 };
  }

  #planStep(span: Span, history: readonly Pick<Level, 'length'>[]): Planned {
    const setting = this.#setting;
    const { formula } = setting;
    const adaptive = setting.tolerance !== undefined;
    const restart = adaptive && span.length < (formula.restartBelow ?? 0) * history[0].length;
    // Two levels give a guess for the solver's iteration, even where the formula needs only one.
    const depth = Math.max(2, this.#needed);
    if (history.length >= this.#needed && !restart) {
      const step = formula.step(distancesOf(span.length, history));
      const stage = { ...span, time: span.end - (step.lag ?? 0) };
      return { stage, depth, take: (task): Promise<Filtered> => formulaStep(setting, task, step) };
    }
    const stage = { ...span, time: span.end };
    const fromInitial = history[history.length - 1].length === 0;
    if (this.#start === 'constant' && fromInitial && !restart) return { ...this.#planConstant(span, history), depth };
    if (this.#start === 'exact' && fromInitial && !restart)
      return { stage, depth, take: (task): Promise<Filtered> => exactStep(setting, task) };
    // An estimate needs at least the step doubled.
    const plain = formula.plainStart || this.#start === 'backward-euler';
    const order = adaptive ? Math.max(2, formula.order) : plain ? 1 : formula.order;
    return {
      stage: { ...stage, inner: startUpTimes(span, order) },
      // The initial state may miss the solver's constraints, and no shorter step would shrink an estimate through it.
      depth: restart || (adaptive && fromInitial) ? 1 : depth,
      take: (task): Promise<Filtered> => startUpStep(setting, task, order),
    };
  }

  #planConstant(span: Span, history: readonly Pick<Level, 'length'>[]): Omit<Planned, 'depth'> {
    // The initial multipliers were never solved for, so nothing is made of them.
    const setting = { ...this.#setting, formula: { ...this.#setting.formula, multipliers: 'solved' as const } };
    const padded = <L extends Pick<Level, 'length'>>(levels: readonly L[]): L[] =>
      withConstantPast(levels, this.#needed, span.length);
    const step = setting.formula.step(distancesOf(span.length, padded(history)));
    return {
      stage: { ...span, time: span.end - (step.lag ?? 0) },
      take: (task): Promise<Filtered> => formulaStep(setting, { ...task, history: padded(task.history) }, step),
    };
  }

  async sweep(_sweep: number, window: number, conditions: Conditions): Promise<ByPort<Float64Array>[]> {
    let history = window === 0 ? this.#history : this.#trial[window - 1].history;
    const levels: Filtered[] = [];
    for (const [s, { stage, take, depth }] of this.#plan[window].entries()) {
      const repeated = this.#trial[window]?.levels[s];
      const taken = await take({ stage, history, given: conditions(s), repeated });
      const level = repeated && this.#coupledStart() ? await withChange(this.#setting, taken, repeated) : taken;
      levels.push(level);
      history = [level, ...history].slice(0, depth);
    }
    this.#trial[window] = { levels, history };
    // Neighbours iterate on the solver's own answers: filtered ones miss a stiff interface condition.
    return levels.map(({ raw }) => raw.traces);
  }

  async judge(): Promise<Verdict> {
    return strictest(this.#trial.flatMap(({ levels }) => levels.map(({ verdict }) => verdict)));
  }

  commit(): Level[][][] {
    this.#history = this.#trial[this.#trial.length - 1].history;
    return [this.#trial.map(({ levels }) => levels)];
  }
}
