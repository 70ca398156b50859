import { expect, test } from 'vitest';
import { centre, centroid, flow, isothermal, packet, robert, twoBubbles, weightless } from './support.ts';

test('in a deep atmosphere, viscosity takes the energy that the stress tensor says', () => {
  // P̄u is the curl of sin(kx) sin(mz), in a box one scale height deep.
  const [L, nu, n, H] = [9000, 1e4, 48, (287 * 300) / 9.81];
  const [k, m, s] = [(2 * Math.PI) / L, Math.PI / L, 5 / (7 * H)];
  const velocity = [`${m}*exp(${s}*z)*sin(${k}*x)*cos(${m}*z)`, `-${k}*exp(${s}*z)*cos(${k}*x)*sin(${m}*z)`];
  const energy = (viscosity) => {
    const grid = { x: [0, L], z: [0, L], cells: n };
    const { code, state } = flow({
      grid,
      background: isothermal,
      viscosity,
      tolerance: 1e-15,
      initial: { velocity },
    }).go(1, 0.05);
    return code.inner(state, state) / 2;
  };
  let expected = 0;
  for (let j = 0; j < 1000; j++) {
    const z = L * centre(1000, j);
    const [sin, cos] = [Math.sin(m * z), Math.cos(m * z)];
    const [ux, wz, shear] = [m * k * cos, -k * (s * sin + m * cos), m * (s * cos - m * sin) + k * k * sin];
    const eta = (nu * 1e5 * Math.exp(-z / H)) / (287 * 300);
    expected +=
      (eta * Math.exp(2 * s * z) * (2 * ux ** 2 + 2 * wz ** 2 + shear ** 2 - (2 / 3) * (ux + wz) ** 2) * L * L) / 2000;
  }
  expect(Math.abs((energy(0) - energy(nu)) / 0.05 / expected - 1)).toBeLessThan(0.003);
});

test('a sponge takes up a packet that a lid reflects', () => {
  const left = (sponge) => {
    const run = packet(6e3, 600, 12, { sponge });
    const { waveEnergy } = run.figures();
    return run.go(250, 20).figures().waveEnergy / waveEnergy;
  };
  const [lid, sponge] = [undefined, { from: 4000, rate: 0.004 }].map(left);
  expect(lid).toBeGreaterThan(0.5);
  expect(sponge).toBeLessThan(0.01);
});

// As published, ALDM lets this noise grow a hundredfold and more.
test.each(['aldm', 'central', 'muscl'])('noise decays in a diagonal wind at the longest step, under %s', (flux) => {
  const noise = (seed) => `0.05*sin(${seed}*x*y + z*x + y*z)`;
  const run = flow({
    ...weightless,
    grid: { x: [0, 1000], y: [0, 1000], z: [0, 400], cells: [10, 10, 4] },
    flux,
    cfl: 1,
    tolerance: 1e-9,
    initial: { velocity: [`10 + ${noise(1)}`, `10 + ${noise(2)}`, noise(3)], temperatureAnomaly: noise(4) },
  });
  const sizes = () => [run.figures().waveEnergy, run.part(3).reduce((sum, theta) => sum + (theta - 300) ** 2, 0)];
  const before = sizes();
  expect(run.go(1, 1000).figures().steps / 200).toBeCloseTo(1, 1);
  for (const [k, size] of sizes().entries()) expect(size).toBeLessThan(before[k]);
});

test("a wind that carries Robert's bubbles once around leaves their height alone", () => {
  const initial = { velocity: [1000 / 600, 0], temperatureAnomaly: twoBubbles };
  expect(Math.abs(centroid(robert(100, { initial }).go(200, 3).figures()) - 686)).toBeLessThan(8);
});

test('a bubble in a column 150 km deep meets the constraint up to the top', () => {
  const run = flow({
    grid: { x: [0, 16e3], z: [0, 150e3], cells: [16, 150] },
    background: isothermal,
    initial: { buoyancy: '0.1*exp(-((x - 8000)^2 + (z - 5000)^2)/2000^2)' },
  }).go(20, 1);
  // Nothing can cross a level in sum, however thin its air.
  const w = run.part(1);
  const rises = Array.from({ length: 150 }, (_, k) => w.subarray(16 * k, 16 * k + 16).reduce((a, b) => a + b) / 16);
  expect(Math.max(...w)).toBeGreaterThan(0.5);
  // Each layer below may miss by 1e-9 of its P̄, but the misses sum to zero, so only those above count: 13 km of them.
  expect(Math.max(...rises.map(Math.abs))).toBeLessThan(13e3 * 1e-9);
});
