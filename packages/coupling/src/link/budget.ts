import { combine, sum } from '@halocline/core';
import { both, type Pair } from '../mapping/common.ts';
import type { InterfaceReport, InterfaceSummary } from '../types.ts';

/** Fluxes below this fraction of the terms that they come from, or go into, are round-off. */
const noise = 1e-9;

/** The time integrals over one window, point by point. */
export interface Entry {
  readonly received: Pair<Float64Array>;
  /** What the law's sources add to the two sides together. */
  readonly supply?: Float64Array;
  /** What each side received as repayment, which is no error of this window. */
  readonly repaid?: Float64Array;
  /** The size of the Robin terms and of the subdomains' contents, in all. */
  readonly gross: number;
}

/** What the two sides of an interface have received. */
export class Budget {
  readonly #weights: Float64Array;
  readonly #components: number;
  /** The time integral of both sides' fluxes, point by point. */
  #debt: Float64Array;
  #totals: Pair<number[]>;
  #unmatched = 0;
  #exchanged = 0;

  constructor(weights: Float64Array, components: number) {
    this.#weights = weights;
    this.#components = components;
    this.#debt = new Float64Array(weights.length * components);
    this.#totals = both(() => this.integral(this.#debt));
  }

  /** Over the interface, by component. */
  integral(values: Float64Array): number[] {
    const totals = Array<number>(this.#components).fill(0);
    for (let q = 0, i = 0; q < this.#weights.length; q++) {
      for (let c = 0; c < totals.length; c++) totals[c] += this.#weights[q] * values[i++];
    }
    return totals;
  }

  #size(values: Float64Array): number {
    return sum(this.integral(values.map(Math.abs)));
  }

  /** The flux that, given to both sides for so long, clears the debt. */
  repayment(duration: number): Float64Array {
    return combine([-1 / (2 * duration)], [this.#debt]);
  }

  add({ received, supply, repaid, gross }: Entry): Omit<InterfaceReport, 'energy'> {
    const imbalance = supply ? combine([1, 1, -1], [...received, supply]) : combine([1, 1], received);
    this.#debt = combine([1, 1], [this.#debt, imbalance]);
    this.#unmatched += this.#size(repaid ? combine([1, -2], [imbalance, repaid]) : imbalance);
    this.#exchanged += (this.#size(received[0]) + this.#size(received[1])) / 2 + noise * gross;
    const totals = both((side) => this.integral(received[side]));
    this.#totals = both((side) => this.#totals[side].map((total, c) => total + totals[side][c]));
    return { received: totals, imbalance: this.integral(imbalance), debt: this.integral(this.#debt) };
  }

  get couplingError(): number {
    return this.#exchanged > 0 ? this.#unmatched / this.#exchanged : 0;
  }

  summary(): Omit<InterfaceSummary, 'between'> {
    return { received: this.#totals, imbalance: this.integral(this.#debt), couplingError: this.couplingError };
  }
}
