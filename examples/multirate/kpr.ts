// The Kværnø-Prothero-Robinson problem, with the constants of SUNDIALS ARKODE's multirate example:
//   u′ = −100 a + b/2 + r′/2u        a = (u² − 1 − r)/2u,   r = cos(t)/2         slow and stiff
//   v′ = a/2 − b + s′/(2√(2 + s))    b = (v² − 2 − s)/2v,   s = cos 100t         fast
import type { ErrorNorms, ExchangeLaw, LawPoint, Request, Snapshot, State, Subdomain } from 'halocline';

const slowExact = (t: number): number => Math.sqrt(1 + Math.cos(t) / 2);
const fastExact = (t: number): number => Math.sqrt(2 + Math.cos(100 * t));

/** y′ = p(t) y + q(t) / y + g(t), whose backward-Euler step is the positive root of a quadratic. */
function scalar(
  exact: (t: number) => number,
  p: number,
  q: (t: number) => number,
  g: (t: number) => number,
): Subdomain {
  return {
    fields: [{ name: 'y', size: 1 }],
    ports: { value: { weights: [1] } },
    initial: (time: number): State => Float64Array.of(exact(time)),
    trace: (state: State): State => state,
    residual: ([y]: State, time: number): State => Float64Array.of(p * y + q(time) / y + g(time)),
    errors: ({ state, time }: Snapshot): ErrorNorms => ({ l2: Math.abs(state[0] - exact(time)), h1: 0 }),
    solve({ from, time, step, load, ports: { value } }: Request): State {
      const square = 1 + step * (value.alpha[0] - p);
      const linear = from[0] + step * (g(time) + value.beta[0] + (load?.[0] ?? 0));
      return Float64Array.of((linear + Math.sqrt(linear ** 2 + 4 * square * step * q(time))) / (2 * square));
    },
  };
}

export const slow = scalar(
  slowExact,
  -50,
  (t) => 50 * slowExact(t) ** 2 - Math.sin(t) / 4,
  () => 0,
);
export const fast = scalar(
  fastExact,
  -1 / 2,
  (t) => fastExact(t) ** 2 / 2,
  (t) => (-50 * Math.sin(100 * t)) / fastExact(t),
);

/** The terms by which each equation feels the other: a/2 for the fast one, and b/2 for the slow one. */
export const law: ExchangeLaw = {
  type: 'kpr',
  conductance: (): number => 0,
  source: ([v]: Float64Array, [u]: Float64Array, { time }: LawPoint): [number, number] => [
    (u * u - slowExact(time) ** 2) / (4 * u),
    (v * v - fastExact(time) ** 2) / (4 * v),
  ],
};
