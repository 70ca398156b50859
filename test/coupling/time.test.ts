import { backwardEuler, deferredCorrection, linear, selfAdvancing } from 'halocline';
import { expect, test } from 'vitest';
import { ode, slab } from '../support/ode.ts';
import { failure, inTurn, orders, pairOf, record } from '../support/runs.ts';

const unit = linear({ kappa: 1 });

/** A slab that advances itself by the trapezoid rule, with a clock of its own. */
function trapezoid(value, { restorable = true, overshoot = 0 } = {}) {
  let [time, u] = [0, value];
  const code = {
    ...slab(value),
    initial(start) {
      [time, u] = [start, value];
      return Float64Array.of(u);
    },
    advance({ start, end, ports }) {
      const [left, right] = [ports.face(start), ports.face(end)];
      const h = end - start;
      const before = u;
      u = (u + (h / 2) * (left.beta[0] - left.alpha[0] * u + right.beta[0])) / (1 + (h / 2) * right.alpha[0]);
      time += h + overshoot;
      return { time, state: Float64Array.of(u), received: { face: Float64Array.of(u - before) } };
    },
  };
  const restore = (saved) => {
    [time, u] = saved;
  };
  return restorable ? { ...code, save: () => [time, u], restore } : code;
}

/** A solver whose value is the time. */
const clock = () => ({ ...slab(0), solve: ({ time }) => Float64Array.of(time) });

test('500 windows of 0.01 end exactly at 5', async () => {
  const summary = await pairOf(backwardEuler(slab(1)), backwardEuler(slab(0)), unit).run({ end: 5, window: 0.01 }).done;
  expect([summary.windows, summary.time]).toEqual([500, 5]);
});

test('a step of 0.1 makes exactly three substeps in a window of 0.3', async () => {
  const summary = await pairOf(backwardEuler(slab(1), { step: 0.1 }), backwardEuler(slab(0)), unit).run({
    end: 3,
    window: 0.3,
  }).done;
  expect([summary.windows, summary.domains.a.solves]).toEqual([10, 30]);
});

test('a step that does not divide the window is refused; one that does integrates g(t) = t exactly', async () => {
  const received = { conductance: () => 0, source: (_a, [g]) => [g, 0] };
  const model = (step) => pairOf(selfAdvancing(trapezoid(0), { step }), backwardEuler(clock()), received);
  const error = await failure(model(0.3).check({ end: 1, window: 1 }));
  expect(error.message).toMatch(/^domains\.a\.step: 0\.3 does not divide a window of 1\. Try 0\.333/);
  expect((await failure(model(0.25).check({ end: 1.1, window: 1 }))).message).toMatch(
    /does not divide a window of 0\.1/,
  );
  expect((await model(0.25).run({ end: 1, window: 1 }).states()).a[0]).toBeCloseTo(0.5, 14);
});

test('a code that overshoots is stopped, with both times', async () => {
  const model = pairOf(selfAdvancing(trapezoid(1, { overshoot: 0.15 })), backwardEuler(slab(0)), unit);
  expect((await failure(model.run({ end: 1, window: 0.1 }).done)).message).toMatch(
    /domain "a" .*advance to t = 0\.1, but reports t = 0\.25/,
  );
});

test("the lag is the documented one: the mean of the neighbour's steps in the window before", async () => {
  const seen = async (substeps, iterate) => {
    const log = new Map();
    const listener = {
      ...slab(0),
      solve({ time, ports }) {
        log.set(time, ports.face.beta[0]);
        return Float64Array.of(0);
      },
    };
    await pairOf(backwardEuler(clock(), { substeps }), backwardEuler(listener), unit).run({
      end: 3,
      window: 1,
      iterate,
    }).done;
    return [...log.values()];
  };
  expect(await seen(1)).toEqual([0, 1, 2]);
  expect(await seen(2)).toEqual([0, 0.75, 1.75]);
  expect(await seen(2, {})).toEqual([1, 2, 3]);
});

test.each([
  ['without restore', 1, () => selfAdvancing(trapezoid(0, { restorable: false }))],
  ['with a second pass', 2, () => selfAdvancing(trapezoid(0))],
  ['beside the correction', 2, () => deferredCorrection(ode({ initial: [0], ports: { face: 0 } }))],
])('codes that advance themselves, %s, couple at order %i', async (_, order, neighbour) => {
  const model = pairOf(selfAdvancing(trapezoid(1, { restorable: order > 1 }), { substeps: 3 }), neighbour(), unit);
  const errors = await inTurn([80, 160], async (steps) => {
    const { states } = await record(model, { end: 1, window: 1 / steps });
    return Math.hypot(states.a[0] - (1 + Math.exp(-2)) / 2, states.b[0] - (1 - Math.exp(-2)) / 2);
  });
  expect(orders(errors)[0]).toBeCloseTo(order, 1);
});

test('a code that cannot be restored is refused where a window must be repeated', async () => {
  const code = trapezoid(1, { restorable: false });
  const model = pairOf(selfAdvancing(code), backwardEuler(slab(0)), unit);
  expect((await failure(model.check({ end: 1, window: 1, iterate: {} }))).message).toMatch(
    /^iterate: domain "a" cannot repeat/,
  );
  expect(() => selfAdvancing(code, { passes: 2 })).toThrow('needs a solver with "save" and "restore"');
});
