import { combine, dot, maxAbs } from '@halocline/core';
import type { InterfaceView } from '../types.ts';

const reversalsNeeded = 3;
const growthNeeded = 1e3;
/** So many windows without a reversal end an oscillation. */
const calmWindows = 6;

/**
 * Tells an unstable coupling from a growing solution. A solution that the windows resolve changes direction seldom;
 * an instability reverses every few windows while it outgrows all that came before.
 */
export class Divergence {
  #values?: Float64Array;
  #change?: Float64Array;
  #peak = 0;
  /** The peak when the present oscillation began. */
  #base = 0;
  #reversals = 0;
  #calm = 0;

  /** Takes the interface's values at the end of a window, and returns their growth if they diverge. */
  watch({ values: [first, second] }: InterfaceView): number | undefined {
    const values = new Float64Array(2 * first.length);
    values.set(first);
    values.set(second, first.length);
    const change = this.#values && combine([1, -1], [values, this.#values]);
    const reversed = change && this.#change && dot(change, this.#change) < 0;
    [this.#values, this.#change] = [values, change];
    this.#calm = reversed ? 0 : this.#calm + 1;
    // A wiggle that is small beside the values, such as round-off, belongs to no oscillation that matters yet.
    if (this.#calm >= calmWindows || (reversed && maxAbs(change) < 0.1 * this.#peak)) this.#reversals = 0;
    else if (reversed && this.#reversals++ === 0) this.#base = this.#peak;
    this.#peak = Math.max(this.#peak, maxAbs(values));
    const growth = this.#peak / this.#base;
    return reversed && this.#reversals >= reversalsNeeded && growth > growthNeeded ? growth : undefined;
  }
}
