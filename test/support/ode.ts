import { ConvergenceError } from 'halocline';

function solveDense(matrix, b) {
  const rows = matrix.map((row, i) => [...row, b[i]]);
  const n = b.length;
  for (let k = 0; k < n; k++) {
    const pivot = rows.slice(k).reduce((best, row) => (Math.abs(row[k]) > Math.abs(best[k]) ? row : best));
    [rows[rows.indexOf(pivot)], rows[k]] = [rows[k], pivot];
    for (const row of rows.filter((other) => other !== pivot)) {
      const factor = row[k] / pivot[k];
      for (let j = k; j <= n; j++) row[j] -= factor * pivot[j];
    }
  }
  return rows.map((row, i) => row[n] / row[i]);
}

/** Newton's method with a Jacobian by differences, run to round-off. */
function newton(equation, guess) {
  let y = [...guess];
  for (let iteration = 0; iteration < 100; iteration++) {
    const r = equation(y);
    const columns = y.map((value, j) => {
      const h = 1e-7 * (1 + Math.abs(value));
      return equation(y.with(j, value + h)).map((moved, i) => (moved - r[i]) / h);
    });
    const change = solveDense(
      y.map((_, i) => columns.map((column) => column[i])),
      r,
    );
    y = y.map((value, i) => value - change[i]);
    if (Math.hypot(...change) <= 1e-12 * Math.hypot(...y, ...guess)) return Float64Array.from(y);
  }
  throw new ConvergenceError('Newton did not converge');
}

/**
 * y' = f(t, y, about) as a black box with only `solve`. `about` is the state for lagged terms.
 * Each port is one place, where the flux feeds the component with the given index.
 */
export function ode({ f = (_time, y, _about) => y.map(() => 0), initial, ports = {} }) {
  const start = typeof initial === 'function' ? initial : () => initial;
  return {
    fields: [{ name: 'y', size: start(0).length }],
    ports: Object.fromEntries(Object.keys(ports).map((name) => [name, { weights: [1] }])),
    initial: (time) => Float64Array.from(start(time)),
    trace: (state, port) => Float64Array.of(state[ports[port]]),
    integral: (state) => [state.reduce((a, b) => a + b)],
    solve({ from, time, step, about = from, guess = about, load, ports: conditions }) {
      return newton((y) => {
        const rate = f(time, y, [...about]).map((value, i) => value + (load?.[i] ?? 0));
        for (const [name, i] of Object.entries(ports))
          rate[i] += conditions[name].beta[0] - conditions[name].alpha[0] * y[i];
        return y.map((value, i) => value - from[i] - step * rate[i]);
      }, guess);
    },
  };
}

/** The same, with a `residual`. */
export function odeWithResidual(options) {
  const { f = (_time, y, _about) => y.map(() => 0) } = options;
  return { ...ode(options), residual: (state, time) => Float64Array.from(f(time, [...state], [...state])) };
}

/** A well-mixed layer that only its port changes. */
export const slab = (value) => ({ ...odeWithResidual({ initial: [value], ports: { face: 0 } }), unforced: true });
