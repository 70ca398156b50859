import { backwardEuler, couple, crankNicolson, nsOmega, rectangle, workers } from 'halocline';
import { expect, test } from 'vitest';
import { record, recordCase } from '../support/runs.ts';

test('a solver sees its last steps after each window, and its first warning is given once', async () => {
  const seen = [];
  const clock = {
    fields: [{ name: 'u', size: 1 }],
    ports: {},
    initial: () => Float64Array.of(0),
    trace: (u) => u,
    solve: ({ from, step }) => Float64Array.of(from[0] + 10 * step),
    warning(recent) {
      seen.push(recent.map(({ state }) => state[0]));
      return recent[0].time > 1 ? `late at ${recent[0].time}` : undefined;
    },
  };
  const run = couple({ domains: { clock: backwardEuler(clock) } }).run({ end: 3, window: 1 });
  const heard = [];
  run.warnings$.subscribe((warning) => heard.push(warning));
  expect((await run.done).warnings).toEqual(['Domain "clock": late at 2']);
  expect(heard).toEqual(['Domain "clock": late at 2']);
  expect(seen.map(String)).toEqual(['10,0', '20,10,0', '30,20,10,0']);
});

async function stream(window, host) {
  const solver = nsOmega({
    mesh: rectangle({ x: [0, 1], y: [0, 1], cells: [8, 8] }),
    periodic: [
      ['left', 'right'],
      ['bottom', 'top'],
    ],
    viscosity: 0.01,
    radius: 0.02,
    initial: ['1+sin(2*pi*x)*cos(2*pi*y)', '-cos(2*pi*x)*sin(2*pi*y)'],
  });
  return (await record(couple({ domains: { f: crankNicolson(solver) } }), { end: 0.5, window, host })).summary;
}

test('NS-ω warns when its step loses the momentum of a stream, from a worker too', async () => {
  const [long, short] = [await stream(0.1, workers(1)), await stream(0.01)];
  expect(long.domains.f.integral[0]).toBeLessThan(0.9);
  expect(long.warnings).toEqual([expect.stringMatching(/^Domain "f": .*too long for NS-ω.*Shorten the window/)]);
  expect(short.domains.f.integral[0]).toBeGreaterThan(0.98);
  expect(short.warnings).toEqual([]);
});

test.each([
  ['[sin(x), 0, 0]', [expect.stringMatching(/removed 100 % of its energy/)]],
  ['[sin(x) + sin(y), 0, 0]', [expect.stringMatching(/removed 50 % of its energy/)]],
  ['[sin(y), 0, 0]', []],
  ['[0, 0, 0]', []],
])('implicit LES says what the projection takes of %s', async (initial, warnings) => {
  const { summary } = await recordCase('taylor-green', { N: 8, 'domains.box.initial': initial, 'time.end': 0.2 });
  expect(summary.warnings).toEqual(warnings);
});
