/** Nodes and weights on [0, 1]. */
export interface LineRule {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

/** The Legendre polynomial of degree n and its derivative, inside (−1, 1). */
function legendre(n: number, x: number): [number, number] {
  let [before, value] = [1, x];
  for (let k = 2; k <= n; k++) [before, value] = [value, ((2 * k - 1) * x * value - (k - 1) * before) / k];
  return [value, (n * (before - x * value)) / (1 - x * x)];
}

/** The Gauss rule with `count` nodes, from left to right. */
export function gaussLegendre(count: number): LineRule {
  const roots = Array.from({ length: count }, (_, q) => {
    let x = -Math.cos((Math.PI * (q + 0.75)) / (count + 0.5));
    for (let pass = 0; pass < 6; pass++) {
      const [value, slope] = legendre(count, x);
      x -= value / slope;
    }
    return x;
  });
  return {
    nodes: roots.map((x) => (1 + x) / 2),
    weights: roots.map((x) => 1 / ((1 - x * x) * legendre(count, x)[1] ** 2)),
  };
}

/** The weights that give p(x) from the values of the polynomial p at the nodes. */
export function valueWeights(nodes: readonly number[], x: number): number[] {
  return nodes.map((own, i) => nodes.reduce((w, node, j) => (j === i ? w : (w * (x - node)) / (own - node)), 1));
}

const threePoints = gaussLegendre(3);

/** The weights that give the mean of p over [a, b], up to degree 5. */
export function meanWeights(nodes: readonly number[], a: number, b: number): number[] {
  const shifted = nodes.map((node) => node - a);
  const values = threePoints.nodes.map((s) => valueWeights(shifted, s * (b - a)));
  return nodes.map((_, i) => values.reduce((sum, at, q) => sum + threePoints.weights[q] * at[i], 0));
}

/**
 * The range of nodes whose polynomial serves the step from node `step` to the next. Steps share a polynomial in groups
 * of `degree`, counted from node `origin`; a group cut short by the last of `count` nodes reaches back instead.
 */
export function stencil(step: number, degree: number, origin: number, count: number): [start: number, end: number] {
  const group = origin + Math.floor((step - origin) / degree) * degree;
  const start = Math.max(0, Math.min(group, count - 1 - degree));
  return [start, Math.min(count, start + degree + 1)];
}
