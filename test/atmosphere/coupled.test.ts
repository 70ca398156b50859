import { conform, pseudoIncompressible } from 'halocline';
import { expect, test } from 'vitest';
import { recordCase } from '../support/runs.ts';
import { budget, isentropic, largest, smallOutbreak } from './support.ts';

test.each([true, false])('air and sea close their budgets with the open debt (conserve: %s)', async (conserve) => {
  const set = {
    ...smallOutbreak,
    'domains.air.tolerance': 1e-13,
    'interfaces.0.conserve': conserve,
    'domains.sea.tolerance': 1e-13,
  };
  const { reports } = await recordCase('cold-outbreak', set);
  const [momentum, heat] = [0, 2].map((component) => budget(reports, component));
  expect(largest(momentum.map(({ debt }) => debt))).toBeGreaterThan(1e-6);
  expect(largest(momentum.map(({ open }) => open))).toBeLessThan(1e-10);
  // The sea's heat content is 1e7 times its loss, so this is round-off.
  expect(largest(heat.map(({ open }) => open))).toBeLessThan(1e-7);
});

test('the atmosphere meets the contract', async () => {
  const air = pseudoIncompressible({
    grid: { x: [0, 400], z: [0, 200], cells: [8, 4] },
    background: isentropic,
    initial: { velocity: [4, 0] },
    boundaries: { bottom: 'interface' },
  });
  const { checks } = await conform(air, { step: 1 });
  expect(checks.filter(({ status }) => status !== 'passed')).toEqual([]);
});
