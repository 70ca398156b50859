import { workers } from 'halocline';
import { expect, test } from 'vitest';
import { windowOrders } from '../../examples/coupling-order.ts';
import { scratchFolder } from '../support/folders.ts';
import { recordCase } from '../support/runs.ts';
import { budget, largest, smallOutbreak } from './support.ts';

test('the example closes its momentum budget in every window', async () => {
  const { reports, summary } = await recordCase('cold-outbreak');
  const momentum = budget(reports, 0);
  expect(summary.warnings).toEqual([]);
  expect(largest(momentum.map(({ debt }) => debt))).toBeGreaterThan(1e-6);
  expect(largest(momentum.map(({ open }) => open))).toBeLessThan(1e-10);
});

test.each([false, true])('a second pass gives order 2 in the window (conserve: %s)', async (conserve) => {
  for (const order of (await windowOrders(2, conserve, [8, 4, 2, 1])).flat()) expect(order).toBeGreaterThan(1.8);
});

test('a single pass gives the air order 1', async () => {
  const [wind, temperature] = await windowOrders(1, false, [8, 4, 2]);
  for (const order of [...wind, ...temperature]) expect(order).toBeCloseTo(1, 1);
});

test('the run has the same bits when it is resumed, and in a worker', async () => {
  const whole = await recordCase('cold-outbreak', smallOutbreak);
  const folder = scratchFolder();
  await recordCase('cold-outbreak', smallOutbreak, { stopAt: 120, checkpoints: { folder } });
  const resumed = await recordCase('cold-outbreak', smallOutbreak, {
    checkpoints: { folder, resume: true },
    host: workers(1),
  });
  expect(resumed.states).toEqual(whole.states);
  expect(resumed.summary).toEqual(whole.summary);
});
