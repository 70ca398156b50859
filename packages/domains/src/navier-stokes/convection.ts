import type { State } from '@halocline/core';
import { type Table, tabulate } from '../fem/element.ts';
import { assembler, referenceTensor } from '../fem/forms.ts';
import type { Layout } from '../fem/layout.ts';
import { lazy } from '../fem/lazy.ts';
import type { Term } from '../fem/model.ts';
import { type Facet, facetRule } from '../fem/outline.ts';
import { simplexRule } from '../fem/quadrature.ts';
import type { Convection } from '../fem/setup.ts';
import { slices, type Variable } from '../fem/space.ts';
import { Trace } from '../fem/trace.ts';

/**
 * For each node m and reference direction r, the matrix of ∫ (a φₘ ∂ᵣφⱼ + b ∂ᵣφₘ φⱼ) φᵢ. With (1, ½) they make up the
 * term as a function of u, and with (½, 1) as a function of w.
 */
function tensors(table: Table, weights: Float64Array, a: number, b: number): Float64Array[] {
  const [phi] = table;
  const width = phi.length / weights.length;
  return Array.from({ length: 2 * width }, (_, k) => {
    const [m, slope] = [k >> 1, table[1 + (k % 2)]];
    const trial = phi.map((value, at) => {
      const own = at - (at % width) + m;
      return a * phi[own] * slope[at] + b * slope[own] * value;
    });
    return referenceTensor(weights, phi, trial);
  });
}

/**
 * On a polygon that stands for a curve, w·n vanishes only in the mean. This gives the walls' trace, and the Robin
 * coefficient −½ w·n that takes back the energy which that lets through.
 */
function seepage(field: Variable, walls: readonly Facet[]): { trace: Trace; alpha(w: State): Float64Array } {
  const trace = new Trace(field, walls, facetRule(2, field.space.element.degree + 1, walls));
  const coefficient = new Float64Array(trace.length);
  function alpha(w: State): Float64Array {
    trace.values(w, coefficient);
    for (let k = 0; k < coefficient.length; k += 2) {
      const { normal } = walls[trace.rule.segment[k >> 1]];
      coefficient[k] = coefficient[k + 1] = -0.5 * (coefficient[k] * normal[0] + coefficient[k + 1] * normal[1]);
    }
    return coefficient;
  }
  return { trace, alpha };
}

/** (w·∇u, v) + ½ (div w, u·v), integrated exactly: it does no work in a closed box, whatever div w is. */
export function convection(
  { workspace, field, pairing }: Layout,
  treatment: Convection,
  walls: readonly Facet[],
): Term {
  const { space } = field;
  const { members, width } = space;
  const { metric } = space.grid;
  const { points, weights } = simplexRule(2, 3 * space.element.degree - 1);
  const table = tabulate(space.element, points);
  const inU = lazy(() => assembler(pairing(), tensors(table, weights, 1, 0.5)));
  const inW = lazy(() => assembler(pairing(), tensors(table, weights, 0.5, 1)));
  const components = slices(field);
  const { trace, alpha } = seepage(field, walls);
  const interleaved = new Float64Array(3 * table[0].length).map((_, k) => table[k % 3][Math.floor(k / 3)]);
  const tables = [
    workspace.hold(weights),
    workspace.hold(interleaved),
    workspace.reals(4 * width + 2 * weights.length),
  ];
  const cells = [space.grid.count, width, workspace.address(members), workspace.address(metric)];
  const rule = [weights.length, ...workspace.addresses(...tables)];
  return {
    varies: treatment === 'implicit' ? 'state' : 'about',
    explicit: treatment === 'explicit',
    symmetric: false,
    subtract(u, { about }, out): void {
      workspace.run.subtractConvection(...cells, ...rule, ...workspace.addresses(about, u, out));
      trace.addLoad(alpha(about), out, u);
    },
    addTo(matrix, { about }, newton): void {
      const carried = inU()((cell, factors) => {
        for (let k = 0; k < factors.length; k++) {
          const node = 2 * members[cell * width + (k >> 1)];
          const at = 5 * cell + 2 * (k & 1);
          factors[k] = metric[5 * cell + 4] * (about[node] * metric[at] + about[node + 1] * metric[at + 1]);
        }
      });
      for (const slice of components) matrix.add(1, { matrix: carried, rows: slice, columns: slice });
      trace.addRobin(alpha(about), matrix);
      for (let block = 0; newton && block < 4; block++) {
        const c = block >> 1;
        const d = block & 1;
        const carrying = inW()((cell, factors) => {
          for (let k = 0; k < factors.length; k++) {
            const u = about[2 * members[cell * width + (k >> 1)] + c];
            factors[k] = metric[5 * cell + 4] * u * metric[5 * cell + 2 * (k & 1) + d];
          }
        });
        matrix.add(1, { matrix: carrying, rows: components[c], columns: components[d] });
      }
    },
  };
}
