import {
  type ByPort,
  combine,
  last,
  mapValues,
  robinFlux,
  type Stage,
  type StageCondition,
  type State,
  type Subdomain,
  strictest,
  sum,
  type Verdict,
  valueWeights,
} from '@halocline/core';
import { choose, type Estimate } from '../controller.ts';
import type { CheckedSolver } from '../participant/checked-solver.ts';
import { withDeferred } from '../participant/deferred.ts';
import type { Level } from '../participant/method.ts';
import { once, solve } from '../participant/solve.ts';
import { add, type Combination, distancesOf, extrapolation } from './differences.ts';
import type { Formula, Old, Step } from './formula.ts';
import { startUp } from './start-up.ts';

export interface Setting {
  readonly box: CheckedSolver<Subdomain>;
  readonly formula: Formula;
  readonly tolerance?: number;
}

/** A level, with the solver's own answer before any filter. */
export interface Filtered extends Level {
  readonly raw: Old & { readonly traces: ByPort<Float64Array> };
  readonly verdict: Verdict;
}

/** One step's inputs. The history is latest first. */
export interface Task {
  readonly stage: Stage;
  readonly history: readonly Filtered[];
  readonly given: ByPort<StageCondition>;
  /** The same step in the pass before. */
  readonly repeated?: Filtered;
}

export const unchecked: Verdict = { accepted: true, factor: 1 };

async function judge(
  { box, formula, tolerance = Infinity }: Setting,
  state: State,
  estimates: Estimate[],
): Promise<Verdict & { index: number }> {
  const scale = formula.bound === 'relative' ? await box.norm(state) : 1;
  return choose(formula.controller, Math.max(tolerance * scale, Number.MIN_VALUE), estimates);
}

function unfiltered(
  { end, length }: Stage,
  state: State,
  traces: Level['traces'],
  received: Level['received'],
  verdict: Verdict,
): Filtered {
  return { time: end, length, state, traces, received, verdict, raw: { time: end, state, traces } };
}

export async function exactStep({ box }: Setting, { stage, given }: Task): Promise<Filtered> {
  const state = await box.initial(stage.end);
  const traces = await box.traces(state);
  const received = mapValues(traces, (trace, port) => combine([stage.length], [robinFlux(given[port], trace)]));
  return unfiltered(stage, state, traces, received, unchecked);
}

export async function startUpStep(setting: Setting, { stage, history, given }: Task, order: number): Promise<Filtered> {
  const { box, formula, tolerance } = setting;
  const { state, received, error } = await startUp(box, history[0].state, stage, order, given, formula.startRequest);
  const verdict =
    tolerance === undefined || formula.bound === 'other'
      ? unchecked
      : await judge(setting, state, [{ order: order - 1, error: await box.norm(error()) }]);
  return unfiltered(stage, state, await box.traces(state), received, verdict);
}

/** A start-up has no better data than its pass before, so what the last pass still moved counts as error. */
export async function withChange(setting: Setting, level: Filtered, before: Filtered): Promise<Filtered> {
  const { box, formula, tolerance } = setting;
  if (tolerance === undefined || formula.bound === 'other') return level;
  const error = await box.norm(combine([1, -1], [level.state, before.state]));
  const verdict = await judge(setting, level.state, [{ order: formula.order - 1, error }]);
  return { ...level, verdict: strictest([level.verdict, verdict]) };
}

/** The flux passes through the same filters as the state, so that budgets close under any formula. */
function receivedBy(
  value: Combination,
  step: Step,
  fluxes: ByPort<Float64Array>,
  history: readonly Level[],
): Level['received'] {
  const old = add(value.slice(1), value[0], step.from);
  const carried = old.slice(1).map((_, i) => -sum(old.slice(i + 1)));
  return mapValues(fluxes, (flux, port) =>
    combine([value[0] * step.step, ...carried], [flux, ...history.map(({ received }) => received[port])]),
  );
}

/** A history of so many levels, as if the initial state and its data had stood still for steps of this length. */
export function withConstantPast<L extends Pick<Level, 'length'>>(
  history: readonly L[],
  levels: number,
  length: number,
): L[] {
  const initial = last(history);
  const copies = Array<L>(levels - history.length).fill({ ...initial, length });
  return [...history.slice(0, -1), ...copies, initial];
}

export async function formulaStep(
  setting: Setting,
  { stage, history, given, repeated }: Task,
  step: Step,
): Promise<Filtered> {
  const { box, formula, tolerance } = setting;
  const old = history.map(({ state }) => state);
  const about = once(() => combine(step.about, old));
  const guess = once(() => combine(extrapolation(distancesOf(stage.length, history), 3, step.lag), old));
  const request = {
    ...step.request?.(stage.end, history),
    from: combine(step.from, old),
    latest: old[0],
    time: stage.time,
    step: step.step,
    ports: mapValues(given, ({ inner: _, ...condition }) => condition),
  };
  const solved = await solve(box, withDeferred(request, { about, guess: () => repeated?.raw.state ?? guess() }));
  const raw = { time: stage.time, state: solved.state, traces: solved.traces };
  const value = (combination: Combination): State => combine(combination, [raw.state, ...old]);

  let answer = last(step.answers);
  let verdict = unchecked;
  if (tolerance !== undefined) {
    const estimates: Estimate[] = [];
    for (const { order, steering = order, error } of step.answers) {
      estimates.push({ order: steering, error: await error({ box, time: stage.end, value }) });
    }
    const { index, ...judged } = await judge(setting, formula.bound ? value(answer.value) : raw.state, estimates);
    [answer, verdict] = [step.answers[index], judged];
  }

  const filtered = value(answer.value);
  const before = history[0].raw;
  const multipliers = {
    solved: (): State => raw.state,
    filtered: (): State => filtered,
    extrapolated: (): State => combine(valueWeights([raw.time, before.time], stage.end), [raw.state, before.state]),
  };
  const state = box.withMultipliers(filtered, multipliers[formula.multipliers ?? 'solved']);
  return {
    time: stage.end,
    length: stage.length,
    state,
    traces: state === raw.state ? raw.traces : await box.traces(state),
    received: receivedBy(answer.value, step, solved.fluxes, history),
    ...(tolerance !== undefined && step.answers.length > 1 ? { order: answer.order } : {}),
    raw,
    verdict,
  };
}
