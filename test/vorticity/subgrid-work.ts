// The work of the subgrid term, from samples of the velocity alone. It shares no code with the solver's own.
import { total } from './support.ts';

const inside = [0, 1, 2].map((k) => [0, 1, 2].map((i) => (i === k ? 2 / 3 : 1 / 6)));

/** Conjugate gradients, to round-off. */
function solve(apply, b) {
  const dot = (u, v) => u.reduce((sum, value, i) => sum + value * v[i], 0);
  let [x, r, p] = [b.map(() => 0), b, b];
  while (dot(r, r) > 1e-30 * dot(b, b)) {
    const [q, before] = [apply(p), dot(r, r)];
    const step = before / dot(p, q);
    x = x.map((value, i) => value + step * p[i]);
    r = r.map((value, i) => value - step * q[i]);
    const kept = dot(r, r) / before;
    p = r.map((value, i) => value + kept * p[i]);
  }
  return x;
}

/** A function that gives (α (curl u − S), curl u), with S from `before` and α the square of a cell's diameter. */
export function subgridWork(solver, { vertices, cells }) {
  const points = Array.from({ length: cells.length / 3 }, (_, c) => {
    const nodes = [...cells.subarray(3 * c, 3 * c + 3)];
    const [x, y] = [0, 1].map((d) => nodes.map((v) => vertices[2 * v + d]));
    const diameter = Math.max(...nodes.map((_, k) => Math.hypot(x[k] - x[(k + 1) % 3], y[k] - y[(k + 1) % 3])));
    const area = ((x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0])) / 2;
    return inside.map((shares) => {
      const at = [x, y].map((axis) => total(axis.map((value, k) => value * shares[k])));
      return { nodes, shares, at, h: area / diameter / 5, weight: (diameter ** 2 * area) / 3 };
    });
  }).flat();
  // Central differences within one cell are exact for quadratics.
  const stencils = points.flatMap(({ at: [x, y], h }) => [x + h, y, x - h, y, x, y + h, x, y - h]);
  function curl(state) {
    const [{ values: u }] = solver.sample({ state, time: 0 }, stencils);
    return points.map(({ h }, k) => (u[8 * k + 1] - u[8 * k + 3] - u[8 * k + 4] + u[8 * k + 6]) / (2 * h));
  }
  const atPoints = (s) => points.map(({ nodes: [a, b, c], shares: w }) => w[0] * s[a] + w[1] * s[b] + w[2] * s[c]);
  function tested(values) {
    const sums = Array(vertices.length / 2).fill(0);
    points.forEach(({ nodes, shares, weight }, k) => {
      for (let i = 0; i < 3; i++) sums[nodes[i]] += weight * shares[i] * values[k];
    });
    return sums;
  }
  return (state, before) => {
    const large = atPoints(solve((s) => tested(atPoints(s)), tested(curl(before))));
    return total(curl(state).map((value, k) => points[k].weight * (value - large[k]) * value));
  };
}
