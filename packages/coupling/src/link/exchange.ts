import { type Condition, combine, type StageCondition } from '@halocline/core';
import type { Averaging } from '../laws/types.ts';
import { both, type Pair } from '../mapping/common.ts';
import type { Conductance } from './conductance.ts';
import { type Block, type Query, type Rule, sampled } from './rule.ts';
import type { Side } from './side.ts';
import { stageMeans } from './stage-means.ts';
import type { Waveform } from './waveform.ts';

/** The rule of a law with the flux μ (other − own). */
export class Exchange implements Rule {
  readonly #sides: Pair<Side>;
  readonly #conductance: Conductance;
  readonly #averaging: Averaging;

  constructor(sides: Pair<Side>, conductance: Conductance, averaging: Averaging) {
    this.#sides = sides;
    this.#conductance = conductance;
    this.#averaging = averaging;
  }

  #values(level: number): Pair<Waveform> {
    return both((side) => this.#sides[side].at(level).values);
  }

  #mu([first, second]: Pair<Waveform>, time: number): Float64Array {
    return this.#conductance(first.at(time, 2), second.at(time, 2), time);
  }

  conductance(level: number, time: number): Float64Array {
    return this.#mu(this.#values(level), time);
  }

  conditions(query: Query, block: Block): StageCondition[] {
    const { side, level, window, repeated } = query;
    const { description, stages } = this.#sides[side];
    // A scheme with one trajectory must not take its data from a neighbour's predictor.
    const values = this.#values(description.sweeps === 1 && !repeated ? Infinity : level);
    if (description.lagged && !repeated) {
      const condition = this.#lagged(values, query, block);
      return stages[window].map((stage) => sampled(stage, () => condition));
    }
    return stages[window].map((stage) =>
      sampled(stage, (time) => {
        const traces = both((s) => values[s].at(time, description.order));
        const alpha = this.#conductance(...traces, time);
        return { alpha, beta: traces[1 - side].map((other, i) => alpha[i] * other) };
      }),
    );
  }

  /**
   *     α = μⁿ        β = √(μⁿ μⁿ⁻¹) ū
   *
   * ū is the mean of the other side's steps in the window before. With its last step instead, the energy has no bound.
   */
  #lagged(values: Pair<Waveform>, { side, window }: Query, { windows, previousStart }: Block): Condition {
    const { start } = windows[window];
    const mu = this.#mu(values, start);
    const steps = values[1 - side].before(window)?.values ?? [values[1 - side].at(start, 2)];
    const mean = combine(
      steps.map(() => 1 / steps.length),
      steps,
    );
    if (this.#averaging === 'explicit') {
      const own = values[side].at(start, 2);
      return { alpha: new Float64Array(mu.length), beta: mean.map((other, i) => mu[i] * (other - own[i])) };
    }
    const before = this.#averaging === 'lagged' ? mu : this.#mu(values, windows[window - 1]?.start ?? previousStart);
    return { alpha: mu, beta: mean.map((other, i) => Math.sqrt(mu[i] * before[i]) * other) };
  }

  /** The true flux between the trajectories of the sweep before, less the flux that their Robin data let in. */
  defects(level: number): (Float64Array[][] | undefined)[] {
    const sides = this.#sides;
    const order = Math.max(...sides.map(({ description }) => description.sweeps));
    if (level >= order) return [];
    const [first, second] = this.#values(level - 1);
    const intoFirst = (time: number): Float64Array => {
      const [a, b] = [first.at(time, order), second.at(time, order)];
      return this.#conductance(a, b, time).map((mu, i) => mu * (b[i] - a[i]));
    };
    const means = stageMeans(
      both((side) => sides[side].stages),
      intoFirst,
      order,
    );
    return both((side) => {
      if (sides[side].sweepAt(level) < level) return undefined;
      const applied = sides[side].at(level - 1).fluxes.current;
      const sign = side === 0 ? 1 : -1;
      return means[side].map((steps, w) => steps.map((mean, s) => combine([sign, -1], [mean, applied[w].values[s]])));
    });
  }
}
