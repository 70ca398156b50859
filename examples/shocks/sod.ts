// The exact solution of Sod's problem: from (1, 0, 1 | 0.125, 0, 0.1), a fan runs left and a shock right.
import { type Gas, gamma } from './godunov.ts';

const sound = Math.sqrt(gamma);
const mu = (gamma - 1) / (gamma + 1);
const behindFan = (p: number): number => ((2 * sound) / (gamma - 1)) * (1 - p ** ((gamma - 1) / (2 * gamma)));
const behindShock = (p: number): number => (p - 0.1) * Math.sqrt((1 - mu) / (0.125 * (p + 0.1 * mu)));

let pressure = 0.5;
for (let move = 0.25; move > 1e-17; move /= 2)
  pressure += move * Math.sign(behindFan(pressure) - behindShock(pressure));
const velocity = behindFan(pressure);
const squeezed = (0.125 * (pressure + 0.1 * mu)) / (0.1 + mu * pressure);

/** The speeds of the fan's head and tail, the contact and the shock. */
export const sodWaves = [-sound, velocity / (1 - mu) - sound, velocity, (squeezed * velocity) / (squeezed - 0.125)];

/** The gas at x / t = `speed`. */
export function sod(speed: number): Gas {
  if (speed > sodWaves[3]) return [0.125, 0, 0.1];
  if (speed > velocity) return [squeezed, velocity, pressure];
  const v = Math.max(0, Math.min(velocity, (1 - mu) * (sound + speed)));
  const density = (1 - ((gamma - 1) * v) / (2 * sound)) ** (2 / (gamma - 1));
  return [density, v, density ** gamma];
}
