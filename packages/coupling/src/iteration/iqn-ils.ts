import { combine, dot, maxAbs } from '@halocline/core';
import type { Accelerator } from './accelerators.ts';

/** A change of the residual, of length 1, with the change of the image that went with it. */
interface Secant {
  readonly residual: Float64Array;
  readonly image: Float64Array;
  readonly problem: number;
  /** Products with the residuals of older secants. */
  readonly products: WeakMap<Secant, number>;
}

const mostSecants = 100;
/** Earlier windows pose nearly the same problem, so their secants are kept for so long. */
const problemsKept = 10;
/** A secant with less than this outside the span of newer ones adds only round-off. */
const leastSine = 1e-5;

/** The coefficients that bring Σ cₖ residualₖ nearest to `target`, by Cholesky. Newer secants win over dependent older ones. */
function leastSquares(secants: readonly Secant[], target: Float64Array): { kept: Secant[]; coefficients: number[] } {
  const kept: Secant[] = [];
  const rows: number[][] = [];
  const y: number[] = [];
  for (const secant of secants) {
    const row: number[] = [];
    for (const [j, newer] of kept.entries())
      row.push(((newer.products.get(secant) ?? 0) - dot(row, rows[j])) / rows[j][j]);
    const rest = 1 - dot(row, row);
    if (rest < leastSine ** 2) continue;
    y.push((dot(secant.residual, target) - dot(row, y)) / Math.sqrt(rest));
    rows.push([...row, Math.sqrt(rest)]);
    kept.push(secant);
  }
  for (let i = kept.length - 1; i >= 0; i--) {
    y[i] /= rows[i][i];
    for (let j = 0; j < i; j++) y[j] -= rows[i][j] * y[i];
  }
  return { kept, coefficients: y };
}

/** Interface quasi-Newton with an inverse Jacobian from least squares (Degroote, Bathe and Vierendeels, 2009). */
export function iqnIls(relaxation: number): Accelerator {
  let secants: Secant[] = [];
  let problem = 0;
  let before: { residual: Float64Array; image: Float64Array } | undefined;

  function learn(residualChange: Float64Array, imageChange: Float64Array): void {
    // Scaled in two steps, so that quiet data do not underflow when squared.
    const peak = maxAbs(residualChange);
    if (!(peak > 1e-300)) return;
    const scaled = combine([1 / peak], [residualChange]);
    const length = Math.sqrt(dot(scaled, scaled));
    const residual = combine([1 / length], [scaled]);
    const products = new WeakMap(secants.map((older) => [older, dot(older.residual, residual)]));
    const image = combine([1 / (peak * length)], [imageChange]);
    secants = [{ residual, image, problem, products }, ...secants].slice(0, mostSecants);
  }

  return {
    restart(): void {
      problem++;
      before = undefined;
      secants = secants.filter((secant) => secant.problem >= problem - problemsKept);
    },
    next(x: Float64Array, image: Float64Array): Float64Array {
      if (secants[0]?.residual.length !== x.length) secants = [];
      const residual = combine([1, -1], [image, x]);
      if (before) learn(combine([1, -1], [residual, before.residual]), combine([1, -1], [image, before.image]));
      before = { residual, image };
      if (secants.length === 0) return combine([1, relaxation], [x, residual]);
      const { kept, coefficients } = leastSquares(secants, residual);
      secants = kept;
      return combine([1, ...coefficients.map((c) => -c)], [image, ...kept.map((secant) => secant.image)]);
    },
  };
}
