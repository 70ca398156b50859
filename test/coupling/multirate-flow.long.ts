import { expect, test } from 'vitest';
import { inTurn, recordCase, selfOrders } from '../support/runs.ts';

test('two fluids under drag at 8:1, on 24 and 16 cells, are second order in time', async () => {
  const set = { H: 0, 'domains.air.substeps': 8, 'domains.air.mesh.rectangle.cells': [24, 24], N: 16 };
  const velocities = await inTurn([32, 64, 128], async (steps) => {
    const points = Array.from({ length: 800 }, (_, k) => ((k * (k % 2 ? 0.618034 : 0.754878)) % 1) * 0.998 + 0.001);
    const values = [];
    const sample = async ({ last }, view) => {
      if (!last) return;
      for (const [name, shift] of [
        ['air', 0],
        ['sea', -1],
      ]) {
        const [velocity] = await view.domain(name).sample(points.map((value, k) => value + (k % 2) * shift));
        values.push(...velocity.values);
      }
    };
    await recordCase('two-fluid', { ...set, steps }, { observers: [sample] });
    return values;
  });
  const [order] = selfOrders(velocities);
  console.log(`order in time at 8:1: ${order.toFixed(3)}`);
  expect(order).toBeGreaterThan(1.9);
});
