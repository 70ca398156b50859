import { combine, dot, maxAbs, valueWeights } from '@halocline/core';
import type { InterfaceView } from '../types.ts';

const limits = {
  /** Misses, as fractions of the largest value so far: one that spoils the result, and one that is noise. */
  large: 0.1,
  noise: 1e-6,
  growth: 10,
  /** So many windows without a reversal end an oscillation. */
  calm: 4,
};

export interface Sighting {
  readonly time: number;
  readonly last: boolean;
  /** How far the last pass of a start-up moved the values. */
  readonly unsettled: number;
}

/**
 * Notices an unstable extrapolation while it is still small. Its two sides swing against each other, so their fluxes
 * cancel and no budget shows it. What does is the extrapolation's miss, which changes sign again and again; after a
 * jump in the data it does so at most `order` times.
 */
export class Zigzag {
  readonly #order: number;
  /** Latest first. */
  #past: { time: number; values: Float64Array }[] = [];
  #miss?: Float64Array;
  #peak = 0;
  #unsettled = 0;
  /** The largest miss while the present oscillation was young. */
  #base = 0;
  #reversals = 0;
  #calm = 0;

  constructor(order: number) {
    this.#order = order;
  }

  /** Takes the interface at the end of a window. Returns the miss, over the values' size, if it calls for a warning. */
  watch({ values: [first, second] }: InterfaceView, { time, last, unsettled }: Sighting): number | undefined {
    const values = new Float64Array(2 * first.length);
    values.set(first);
    values.set(second, first.length);
    const past = this.#past;
    this.#past = [{ time, values }, ...past].slice(0, this.#order);
    this.#peak = Math.max(this.#peak, maxAbs(values));
    this.#unsettled = Math.max(this.#unsettled, unsettled);
    // A run may end before any reversal can show. The start-up's own passes then tell.
    if (last && !this.#miss && this.#unsettled > limits.large * this.#peak) return this.#unsettled / this.#peak;
    if (past.length < this.#order) return undefined;
    const weights = valueWeights(
      past.map((level) => level.time),
      time,
    );
    const miss = combine([-1, ...weights], [values, ...past.map((level) => level.values)]);
    const before = this.#miss ?? miss;
    this.#miss = miss;
    this.#count(dot(miss, before) < 0);
    // With the miss before, since a window may be short, or fall on a zero of the oscillation.
    const size = Math.max(maxAbs(miss), maxAbs(before));
    const lasting = this.#reversals > this.#order + 1;
    if (!lasting) this.#base = this.#reversals > 0 ? Math.max(this.#base, size) : 0;
    const large = size > limits.large * this.#peak && (lasting || (last && this.#reversals > 0));
    const growing = lasting && size > Math.max(limits.growth * this.#base, limits.noise * this.#peak);
    return large || growing ? size / this.#peak : undefined;
  }

  #count(reversed: boolean): void {
    this.#calm = reversed ? 0 : this.#calm + 1;
    if (reversed) this.#reversals++;
    else if (this.#calm >= limits.calm) this.#reversals = 0;
  }
}
