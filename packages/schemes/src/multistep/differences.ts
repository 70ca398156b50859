import { sum, valueWeights } from '@halocline/core';

/**
 * Coefficients on uneven steps. `d[i]` is how far the i-th latest old level lies behind the new time.
 * A combination lists the weight of the new value, then those of the old levels, latest first.
 */
export type Distances = readonly number[];
export type Combination = readonly number[];

export function distancesOf(length: number, older: readonly { readonly length: number }[]): number[] {
  const d = [length];
  for (const level of older.slice(0, -1)) d.push(d[d.length - 1] + level.length);
  return d;
}

/** The weights of the latest q levels in their extrapolation to `lag` before the new time. */
export function extrapolation(d: Distances, q: number, lag = 0): number[] {
  return valueWeights(d.slice(0, q), lag);
}

/** a₀ of BDFp, whose derivative is a₀ y + Σ aᵢ Yᵢ. */
export function leadingWeight(d: Distances, p: number): number {
  return sum(d.slice(0, p).map((distance) => 1 / distance));
}

export function add(a: Combination, weight: number, b: Combination): number[] {
  return Array.from({ length: Math.max(a.length, b.length) }, (_, i) => (a[i] ?? 0) + weight * (b[i] ?? 0));
}

/** N_q(y) = y − its extrapolation from q levels: the q-th divided difference, with weight 1 on y. */
export function difference(d: Distances, q: number, y: Combination = [1]): number[] {
  return add(y, -1, [0, ...extrapolation(d, q)]);
}

/** κ_p N_{p+1}(y): the leading local error of y under BDFp. Subtracting it gains an order. */
export function localError(d: Distances, p: number, y: Combination = [1]): number[] {
  return add([], 1 / (d[p] * leadingWeight(d, p + 1)), difference(d, p + 1, y));
}
