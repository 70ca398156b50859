// A second-order Godunov scheme (MUSCL-Hancock with the HLLC flux) that shares no code with Halocline.

/** Density, velocity and pressure. */
export type Gas = readonly [number, number, number];

export const gamma = 1.4;

const energyOf = (rho: number, v: number, p: number): number => p / (gamma - 1) + (rho * v * v) / 2;

const sound = (gas: Float64Array, k: number): number => Math.sqrt((gamma * gas[k + 2]) / gas[k]);

/** The monotonised central slope. */
function slope(back: number, ahead: number): number {
  if (back * ahead <= 0) return 0;
  return Math.sign(back) * Math.min(2 * Math.abs(back), 2 * Math.abs(ahead), Math.abs(back + ahead) / 2);
}

/** The flux between the states at `a` and `b` of `ends`. */
function hllc(ends: Float64Array, a: number, b: number, flux: Float64Array, at: number): void {
  const low = Math.min(ends[a + 1] - sound(ends, a), ends[b + 1] - sound(ends, b));
  const high = Math.max(ends[a + 1] + sound(ends, a), ends[b + 1] + sound(ends, b));
  const massA = ends[a] * (low - ends[a + 1]);
  const massB = ends[b] * (high - ends[b + 1]);
  const contact = (ends[b + 2] - ends[a + 2] + massA * ends[a + 1] - massB * ends[b + 1]) / (massA - massB);
  const k = contact >= 0 ? a : b;
  const wave = contact >= 0 ? Math.min(low, 0) : Math.max(high, 0);
  const rho = ends[k];
  const v = ends[k + 1];
  const p = ends[k + 2];
  const energy = energyOf(rho, v, p);
  const star = wave === 0 ? 0 : (rho * (wave - v)) / (wave - contact);
  const starEnergy = wave === 0 ? 0 : star * (energy / rho + (contact - v) * (contact + p / (rho * (wave - v))));
  flux[at] = rho * v + wave * (star - rho);
  flux[at + 1] = rho * v * v + p + wave * (star * contact - rho * v);
  flux[at + 2] = (energy + p) * v + wave * (starEnergy - energy);
}

export interface Problem {
  readonly x: readonly [number, number];
  readonly cells: number;
  readonly end: number;
  readonly walls: boolean;
  initial(x: number): Gas;
}

/** The gas in each cell at the end. */
export function godunov({ x: [left, right], cells: n, end, walls, initial }: Problem): Gas[] {
  const h = (right - left) / n;
  // With two more cells at each end.
  const w = Float64Array.from(Array.from({ length: n + 4 }, (_, i) => initial(left + (i - 1.5) * h)).flat());
  const ends = new Float64Array(2 * w.length);
  const flux = new Float64Array(w.length);
  for (let time = 0; time < end; ) {
    for (const [ghost, image] of walls ? [0, 1, n + 2, n + 3].map((i) => [i, i < 2 ? 3 - i : 2 * n + 3 - i]) : [])
      w.set([w[3 * image], -w[3 * image + 1], w[3 * image + 2]], 3 * ghost);
    let fastest = 0;
    for (let k = 0; k < w.length; k += 3) fastest = Math.max(fastest, Math.abs(w[k + 1]) + sound(w, k));
    const step = Math.min((0.7 * h) / fastest, end - time);
    const r = step / h;
    for (let k = 3; k < w.length - 3; k += 3) {
      const dRho = slope(w[k] - w[k - 3], w[k + 3] - w[k]);
      const dV = slope(w[k + 1] - w[k - 2], w[k + 4] - w[k + 1]);
      const dP = slope(w[k + 2] - w[k - 1], w[k + 5] - w[k + 2]);
      const rho = w[k] - (r / 2) * (w[k + 1] * dRho + w[k] * dV);
      const v = w[k + 1] - (r / 2) * (w[k + 1] * dV + dP / w[k]);
      const p = w[k + 2] - (r / 2) * (w[k + 1] * dP + gamma * w[k + 2] * dV);
      const positive = 2 * rho > Math.abs(dRho) && 2 * p > Math.abs(dP);
      for (let side = 0; side < 2; side++) {
        ends[2 * k + 3 * side] = positive ? rho + (side - 0.5) * dRho : w[k];
        ends[2 * k + 3 * side + 1] = positive ? v + (side - 0.5) * dV : w[k + 1];
        ends[2 * k + 3 * side + 2] = positive ? p + (side - 0.5) * dP : w[k + 2];
      }
    }
    for (let k = 6; k < w.length - 3; k += 3) hllc(ends, 2 * k - 3, 2 * k, flux, k);
    for (let k = 6; k < w.length - 6; k += 3) {
      const momentum = w[k] * w[k + 1] + r * (flux[k + 1] - flux[k + 4]);
      const energy = energyOf(w[k], w[k + 1], w[k + 2]) + r * (flux[k + 2] - flux[k + 5]);
      w[k] += r * (flux[k] - flux[k + 3]);
      w[k + 1] = momentum / w[k];
      w[k + 2] = (gamma - 1) * (energy - (momentum * w[k + 1]) / 2);
    }
    time += step;
  }
  return Array.from({ length: n }, (_, i) => [w[3 * i + 6], w[3 * i + 7], w[3 * i + 8]]);
}
