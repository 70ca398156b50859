// The drifting vortices on the periodic square, where the model reduces to two complex amplitudes:
//     a c′ + (aνK + 3πi) c = −iπ exp(−(νK + 4πi) t)        d′ = −νK d
const K = 8 * Math.PI ** 2;

const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const over = (z, [c, d]) => times(z, [c, -d]).map((part) => part / (c * c + d * d));
const plus = ([a, b], [c, d]) => [a + c, b + d];
const exp = ([a, b], t) => [Math.exp(a * t) * Math.cos(b * t), Math.exp(a * t) * Math.sin(b * t)];

/** A black box for the state (Re c, Im c, d), whose mass is a and not 1. Errors are from the `filtered` flow or the `model`. */
export function amplitudes(nu, radius, against) {
  const a = 1 + K * radius ** 2;
  const friction = [a * nu * K, 3 * Math.PI];
  const travelling = [-nu * K, -4 * Math.PI];
  const force = (t) => times([0, -Math.PI], exp(travelling, t));
  const forced = over([0, -Math.PI], plus(friction, times([a, 0], travelling)));
  const solutions = {
    filtered: (t) => over(exp(travelling, t), [a, 0]),
    model: (t) =>
      plus(times(forced, exp(travelling, t)), times([1 / a - forced[0], -forced[1]], exp(over(friction, [-a, 0]), t))),
  };
  return {
    fields: [{ name: 'amplitudes', size: 3 }],
    ports: {},
    mass: a,
    initial: () => Float64Array.of(1 / a, 0, 1 / a),
    trace: () => new Float64Array(),
    solve({ from, time, step, load = [0, 0, 0] }) {
      const known = [...force(time), 0].map((f, i) => f + load[i] + (a * from[i]) / step);
      return Float64Array.of(...over(known, plus([a / step, 0], friction)), known[2] / (a / step + friction[0]));
    },
    residual: (u, time) => Float64Array.of(...plus(force(time), times(friction, [-u[0], -u[1]])), -friction[0] * u[2]),
    errors({ state, time }) {
      const exact = [...solutions[against](time), Math.exp(-nu * K * time) / a];
      return { l2: Math.hypot(...exact.map((value, i) => state[i] - value)) / 8, h1: 0 };
    },
  };
}
