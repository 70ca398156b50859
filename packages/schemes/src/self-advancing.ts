import {
  type Awaitable,
  type ByPort,
  type Condition,
  checkKeys,
  checkNumber,
  combine,
  mapValues,
  type Participant,
  type Plan,
  type Solver,
  type Span,
  type StageCondition,
  type State,
  timeSlack,
} from '@halocline/core';
import type { CheckedSolver } from './participant/checked-solver.ts';
import type { Conditions, Level, Method } from './participant/method.ts';
import { participant } from './participant/participant.ts';
import { type StepOptions, stepKeys } from './participant/substeps.ts';

export interface Advance {
  readonly start: number;
  readonly end: number;
  /** Each port's condition at any time from `start` to `end`. */
  readonly ports: ByPort<(time: number) => Condition>;
}

export interface Advanced {
  /** The time that the code has reached, by its own clock. */
  readonly time: number;
  readonly state: State;
  /** The time integral of the flux that it applied, at each point of each port. */
  readonly received: ByPort<Float64Array>;
}

/** A code that keeps its own state and can only move it forwards. `initial` sets it to the start of a run. */
export interface AdvancingCode<Saved = unknown> extends Solver {
  advance(request: Advance): Awaitable<Advanced>;
  /** With `restore`, this lets a window be crossed again: for second-order coupling, and for `iterate`. */
  save?(): Awaitable<Saved>;
  restore?(saved: Saved): Awaitable<void>;
}

export interface SelfAdvancingOptions extends StepOptions {
  /** Crossings of each window: 1 (first-order coupling) or 2 (second order). By default 2, if the code can be restored. */
  readonly passes?: number;
}

/** The line between the conditions at a step's start and at its end. */
function inTime({ start, length }: Span, atEnd: StageCondition): (time: number) => Condition {
  const atStart = atEnd.inner?.[0] ?? atEnd;
  return (time) => {
    const s = (time - start) / length;
    return {
      alpha: combine([1 - s, s], [atStart.alpha, atEnd.alpha]),
      beta: combine([1 - s, s], [atStart.beta, atEnd.beta]),
    };
  };
}

class Advancing implements Method {
  readonly #box: CheckedSolver<AdvancingCode>;
  readonly #passes: number;
  #steps: readonly (readonly Span[])[] = [];
  #levels: Level[][] = [];
  /** The code at the start of the block, once it has left it. */
  #start?: { readonly saved: unknown };

  constructor(box: CheckedSolver<AdvancingCode>, passes: number) {
    this.#box = box;
    this.#passes = passes;
  }

  span(): number {
    return 1;
  }

  plan(steps: readonly (readonly Span[])[]): Plan {
    this.#steps = steps;
    this.#levels = [];
    const stages = steps.map((window) => window.map((step) => ({ ...step, time: step.end, inner: [step.start] })));
    return { stages, passes: this.#passes };
  }

  async sweep(_sweep: number, window: number, conditions: Conditions): Promise<ByPort<Float64Array>[]> {
    const code = this.#box.solver;
    if (window === 0 && this.#start) await code.restore?.(this.#start.saved);
    this.#start ??= { saved: await code.save?.() };
    const levels: Level[] = [];
    for (const [s, step] of this.#steps[window].entries()) levels.push(await this.#advance(step, conditions(s)));
    this.#levels[window] = levels;
    return levels.map(({ traces }) => traces);
  }

  async #advance(step: Span, given: ByPort<StageCondition>): Promise<Level> {
    const box = this.#box;
    const { start, end, length } = step;
    box.solves++;
    const reached = await box.solver.advance({ start, end, ports: mapValues(given, (atEnd) => inTime(step, atEnd)) });
    // A code that sums its own steps drifts by round-off, in proportion to the time itself.
    if (!(Math.abs(reached.time - end) <= timeSlack * (length + Math.abs(end)))) {
      throw new Error(
        `the code was asked to advance to t = ${end}, but reports t = ${reached.time}. Make it stop on time.`,
      );
    }
    // Such a code usually hands out its live arrays.
    const state = box.checked('advance', reached.state, end).slice();
    const received = mapValues(given, (_, port) => box.checkedOnPort('advance', reached.received?.[port], port));
    return { time: end, length, state, traces: await box.traces(state), received };
  }

  commit(): Level[][][] {
    this.#start = undefined;
    return [this.#levels];
  }
}

/** Couples a code that can only advance itself, as it stands. */
export function selfAdvancing<Saved>(code: AdvancingCode<Saved>, options: SelfAdvancingOptions = {}): Participant {
  checkKeys(options, [...stepKeys, 'passes']);
  const restorable = Boolean(code?.save && code.restore);
  const passes = checkNumber('passes', options.passes ?? (restorable ? 2 : 1), { whole: true, least: 1, most: 2 });
  return participant<AdvancingCode>(code, {
    export: 'selfAdvancing',
    options,
    needs: passes > 1 ? ['advance', 'save', 'restore'] : ['advance'],
    traits: {
      scheme: 'self-advancing',
      order: passes,
      lagged: true,
      sweeps: 1,
      resets: false,
      unrepeatable: restorable ? undefined : 'its code has no "save" and "restore"',
      unadaptive: 'a code that advances itself gives no estimate of its error',
    },
    begin: (box) => new Advancing(box, passes),
  });
}
