import { add, type Combination, type Distances } from '../multistep/differences.ts';

/** The one-leg method y_α / k̂ = f(t_β, y_β). Each combination is over the levels n + 1, n and n − 1. */
export interface DlnCoefficients {
  readonly alpha: Combination;
  readonly beta: Combination;
  /** y_γ² is what a step dissipates by itself. */
  readonly gamma: Combination;
  readonly kHat: number;
  /** tₙ₊₁ − t_β. */
  readonly lag: number;
}

export function dlnCoefficients(theta: number, step: number, before: number): DlnCoefficients {
  const epsilon = (step - before) / (step + before);
  const q = (1 - theta ** 2) / (1 + epsilon * theta) ** 2;
  const skew = theta * (epsilon ** 2 * q + 1);
  const alpha = [(1 + theta) / 2, -theta, (theta - 1) / 2];
  const beta = [(1 + q + skew) / 4, (1 - q) / 2, (1 + q - skew) / 4];
  const middle = -Math.sqrt((theta * (1 - theta ** 2)) / 2) / (1 + epsilon * theta);
  return {
    alpha,
    beta,
    gamma: [(-(1 - epsilon) * middle) / 2, middle, (-(1 + epsilon) * middle) / 2],
    kHat: alpha[0] * step - alpha[2] * before,
    lag: beta[1] * step + beta[2] * (step + before),
  };
}

/**
 * Milne's estimate of the local error of `next`, from an explicit predictor on the slopes of the two steps before.
 * The slopes belong to those steps' own t_β; Pei's formula (5.1) attaches them one step too late.
 */
export function dlnLocalError(theta: number, d: Distances, next: Combination): number[] {
  const k = d[0];
  const slopes = [0, 1].map((j) => {
    const { alpha, kHat, lag } = dlnCoefficients(theta, d[j + 1] - d[j], d[j + 2] - d[j + 1]);
    return { sigma: (k - d[j] - lag) / k, change: add([], k / kHat, [...Array<number>(j + 1).fill(0), ...alpha]) };
  });
  const [s1, s2] = slopes.map(({ sigma }) => sigma);
  const newer = (1 / 2 - s2) / (s1 - s2);
  const predicted = add(add([0, 1], newer, slopes[0].change), 1 - newer, slopes[1].change);

  const r = (d[1] - k) / k;
  const { alpha, beta } = dlnCoefficients(theta, k, d[1] - k);
  const ratio = alpha[2] / alpha[0];
  const own = (1 / 2 - (ratio * r) / 2) * (beta[0] - beta[2] * r) ** 2 + (ratio * r ** 3) / 6 - 1 / 6;
  const predictors = 1 / 6 - (s1 + s2) / 4 + (s1 * s2) / 2;
  return add([], own / (own + predictors), add(next, -1, predicted));
}
