import { converge } from 'halocline';
import { expect, test } from 'vitest';
import { dataPassing, defaults } from '../schemes/catalogue.ts';
import { distance, exampleCase, inTurn, recordCase, selfOrders } from '../support/runs.ts';

const substeps = (air, sea) => ({
  'domains.air.step': null,
  'domains.sea.step': null,
  'domains.air.substeps': air,
  'domains.sea.substeps': sea,
});

/** The sea's surface temperature every six hours. */
async function temperatures(set) {
  const { reports } = await recordCase('daily-cycle', { 'time.end': '1 d', ...set });
  return reports
    .filter(({ time }) => time % 21_600 === 0)
    .map(({ domains }) => domains.sea.diagnostics.surfaceTemperature);
}

const reference = temperatures({ ...substeps(1, 1), 'time.end': '12 h', 'time.window': 30 });

test.each([
  ['corrected', 2, {}],
  ['corrected and conserving', 2, { 'interfaces.0.conserve': true }],
  ['corrected, with substeps', 2, substeps(3, 2)],
  ['lagged', 1, { scheme: 'backward-euler' }],
])('%s, the daily cycle has order %d in the window', async (_, order, set) => {
  const results = await inTurn([3600, 1800, 900], (window) =>
    temperatures({ ...substeps(1, 1), ...set, 'time.window': window }),
  );
  expect(Math.abs(selfOrders(results)[0] - order)).toBeLessThan(0.2);
});

test.each([{}, { scheme: 'backward-euler', 'time.window': '6 h' }, { scheme: 'dln', ...substeps(3, 2) }])(
  'with conserve the heat budget closes once the open debt is counted: %j',
  async (set) => {
    // Sunlight that is constant is integrated exactly by every scheme.
    const closed = { 'domains.air.restoring': null, 'domains.sea.sunlight': 260, ...set };
    const budget = async (conserve) => {
      const { reports } = await recordCase('daily-cycle', { ...closed, 'interfaces.0.conserve': conserve });
      const [first, final] = [reports[0], reports.at(-1)];
      const gain = (name, c) => final.domains[name].integral[c] - first.domains[name].integral[c];
      const supplied = (260 - 60) * final.time;
      const { debt } = final.interfaces[0];
      return {
        drift: (gain('air', 2) + 2.5e6 * gain('air', 3) + gain('sea', 2) - supplied) / supplied,
        debt: (debt[2] + 2.5e6 * debt[3]) / supplied,
      };
    };
    const [kept, free] = await inTurn([true, false], budget);
    expect(Math.abs(kept.drift - kept.debt)).toBeLessThan(1e-10);
    expect(Math.abs(kept.drift)).toBeLessThan(Math.abs(free.drift) / 10);
  },
);

// The impulsive start, and the corner in the sunlight at dawn, hold every scheme to an order of about 2 or less.
test.each([...dataPassing, ...defaults])(
  '$name converges to the same cycle, with substeps and conserve',
  async ({ written, order }) => {
    const set = { ...substeps(2, 1), 'time.end': '12 h', 'interfaces.0.conserve': true };
    const [coarse, fine] = await inTurn([2400, 600], async (window) =>
      distance(await temperatures({ ...set, scheme: written, 'time.window': window }), await reference),
    );
    expect(Math.log2(coarse / fine) / 2).toBeGreaterThan(order > 1 ? 1.4 : 0.9);
  },
);

test('the correction removes most of the coupling error of lagged exchange', async () => {
  const vary = { key: 'time.window', values: ['6 h', '3 h', '1 h'] };
  const { series } = await converge(exampleCase('daily-cycle'), { vary, coupling: true, set: { 'time.end': '1 d' } });
  const [corrected, lagged] = ['coupling', 'lagged'].map((name) => series.find(({ of }) => of === name));
  for (const [k, error] of corrected.errors.entries()) expect(error).toBeLessThan(lagged.errors[k] / 2);
  expect(lagged.orders[2]).toBeCloseTo(1, 0);
});

test('a calm, with mixing by the Richardson number, runs without a warning', async () => {
  const set = { wind: 0, 'domains.sea.richardson': { neutral: 0.01 }, 'time.end': '1 d', iterate: {} };
  const { summary } = await recordCase('daily-cycle', set);
  expect(summary.warnings).toEqual([]);
  expect(summary.interfaces[0].received[0][3]).toBeGreaterThan(0.1);
});

test('the correction resolves a warm layer under Richardson mixing with hourly steps', async () => {
  const peak = async (window) => {
    const { reports } = await recordCase('mooring', { 'time.end': '1 d', 'time.window': window });
    return Math.max(...reports.map(({ domains }) => domains.sea.diagnostics.surfaceTemperature)) - 293.15;
  };
  const [coarse, fine] = await inTurn(['1 h', '15 min'], peak);
  expect(fine).toBeGreaterThan(1);
  expect(coarse / fine).toBeCloseTo(1, 1.5);
});
