import { expect, test } from 'vitest';

test('the unsteady cylinder (2D-3) under the time filter meets the peaks of John', async () => {
  const { history, mostDrag, mostLift } = await import('../examples/cylinder.ts');
  expect(history).toHaveLength(3201);
  expect(Math.abs(mostDrag.drag / 2.950921575 - 1)).toBeLessThan(0.002);
  expect(Math.abs(mostLift.lift / 0.47795 - 1)).toBeLessThan(0.03);
  // Successive peaks of the lift are about 0.4 apart, so this is the reference's own.
  expect(Math.abs(mostLift.time - 5.693125)).toBeLessThan(0.05);
  expect(Math.abs(mostDrag.time - 3.93625)).toBeLessThan(0.005);
  expect(Math.abs(history.at(-1).pressureDrop / -0.1116 - 1)).toBeLessThan(0.01);
});
