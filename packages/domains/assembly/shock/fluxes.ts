// The equations, on the states and strips of compact.ts. A strip takes the flux in lane 0 and the state in lane 1.
// One component is Burgers' u; two are the density and momentum of an isothermal gas, whose `constant` is the speed of
// sound; three also have the total energy of a perfect gas, whose `constant` is γ.
import { real } from '../kernels/memory';

// @inline
function storePair(at: usize, flux: f64, value: f64): void {
  store<f64>(at, flux);
  store<f64>(at, value, 8);
}

// @inline
function pressure(n: i32, m: i32, constant: f64, state: usize, j: i32, velocity: f64): f64 {
  if (m === 2) return constant * constant * real(state, j);
  return (constant - 1) * (real(state, 2 * n + j) - 0.5 * real(state, n + j) * velocity);
}

/** u²/2 − ν uₓ. Unless ν is 0, lane 0 of `slopes` holds uₓ. */
export function burgersFluxes(n: i32, viscosity: f64, state: usize, slopes: usize, strip: usize): void {
  for (let j = 0; j < n; j++) {
    const u = real(state, j);
    storePair(strip + 16 * <usize>j, 0.5 * u * u - (viscosity > 0 ? viscosity * real(slopes, 2 * j) : 0), u);
  }
}

export function gasFluxes(n: i32, m: i32, constant: f64, state: usize, strip: usize): void {
  for (let j = 0, to = strip; j < n; j++, to += 16 * <usize>m) {
    const density = real(state, j);
    const momentum = real(state, n + j);
    const velocity = momentum / density;
    const p = pressure(n, m, constant, state, j, velocity);
    storePair(to, momentum, density);
    storePair(to + 16, momentum * velocity + p, momentum);
    if (m === 3) storePair(to + 32, (real(state, 2 * n + j) + p) * velocity, real(state, 2 * n + j));
  }
}

/** An unfiltered state may ring below zero pressure, and still has a step. */
export function fastestWave(n: i32, m: i32, constant: f64, state: usize): f64 {
  let fastest: f64 = 0;
  for (let j = 0; j < n; j++) {
    let speed = abs(real(state, j));
    if (m > 1) {
      const volume = 1 / real(state, j);
      const velocity = real(state, n + j) * volume;
      const p = pressure(n, m, constant, state, j, velocity);
      speed = abs(velocity) + (m === 2 ? constant : sqrt(abs(constant * p * volume)));
    }
    if (speed > fastest) fastest = speed;
  }
  return fastest;
}

/**
 * The first node of a gas whose density is not positive, or whose pressure is below −`slack` times the largest; or −1.
 * The pressure of γ = 2 stands for that of any other.
 */
export function firstUnphysical(n: i32, m: i32, slack: f64, state: usize): i32 {
  let largest: f64 = 0;
  for (let j = 0; j < n; j++) {
    const density = real(state, j);
    const momentum = real(state, n + j);
    if (!(density > 0)) return j;
    if (m === 2 || 2 * density * real(state, 2 * n + j) > momentum * momentum) continue;
    for (let i = largest > 0 ? n : 0; i < n; i++)
      largest = max(largest, pressure(n, 3, 2, state, i, real(state, n + i) / real(state, i)));
    if (!(pressure(n, 3, 2, state, j, momentum / density) > -slack * largest)) return j;
  }
  return -1;
}
