import type { State } from '@halocline/core';
import { type Table, tabulate } from '../fem/element.ts';
import { assemble, referenceTensor } from '../fem/forms.ts';
import type { Layout } from '../fem/layout.ts';
import { lazy } from '../fem/lazy.ts';
import type { Term } from '../fem/model.ts';
import { simplexRule } from '../fem/quadrature.ts';
import type { Convection } from '../fem/setup.ts';
import { type Space, slices } from '../fem/space.ts';

function subtractConvection(space: Space, table: Table, weights: Float64Array, w: State, u: State, out: State): void {
  const { members, width, grid } = space;
  const { metric } = grid;
  const [phi, byXi, byEta] = table;
  for (let cell = 0; cell < grid.count; cell++) {
    for (let q = 0; q < weights.length; q++) {
      let a = 0;
      let b = 0;
      let div = 0;
      for (let i = 0; i < width; i++) {
        const n = 2 * members[cell * width + i];
        const alongXi = w[n] * metric[5 * cell] + w[n + 1] * metric[5 * cell + 1];
        const alongEta = w[n] * metric[5 * cell + 2] + w[n + 1] * metric[5 * cell + 3];
        a += alongXi * phi[q * width + i];
        b += alongEta * phi[q * width + i];
        div += alongXi * byXi[q * width + i] + alongEta * byEta[q * width + i];
      }
      let fx = 0;
      let fy = 0;
      for (let i = 0; i < width; i++) {
        const n = 2 * members[cell * width + i];
        const f = a * byXi[q * width + i] + b * byEta[q * width + i] + 0.5 * div * phi[q * width + i];
        fx += f * u[n];
        fy += f * u[n + 1];
      }
      for (let i = 0; i < width; i++) {
        const n = 2 * members[cell * width + i];
        const f = weights[q] * metric[5 * cell + 4] * phi[q * width + i];
        out[n] -= f * fx;
        out[n + 1] -= f * fy;
      }
    }
  }
}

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

/** (w·∇u, v) + ½ (div w, u·v), integrated exactly: it does no work in a closed box, whatever div w is. */
export function convection({ field, pairing }: Layout, treatment: Convection): Term {
  const { space } = field;
  const { members, width } = space;
  const { metric } = space.grid;
  const { points, weights } = simplexRule(2, 3 * space.element.degree - 1);
  const table = tabulate(space.element, points);
  const inU = lazy(() => tensors(table, weights, 1, 0.5));
  const inW = lazy(() => tensors(table, weights, 0.5, 1));
  const components = slices(field);
  return {
    varies: treatment === 'implicit' ? 'state' : 'about',
    explicit: treatment === 'explicit',
    symmetric: false,
    subtract: (u, { about }, out) => subtractConvection(space, table, weights, about, u, out),
    addTo(matrix, { about }, newton): void {
      const carried = assemble(pairing(), inU(), (cell, factors) => {
        for (let k = 0; k < factors.length; k++) {
          const node = 2 * members[cell * width + (k >> 1)];
          const at = 5 * cell + 2 * (k & 1);
          factors[k] = metric[5 * cell + 4] * (about[node] * metric[at] + about[node + 1] * metric[at + 1]);
        }
      });
      for (const slice of components) matrix.add(1, carried, slice, slice);
      for (let block = 0; newton && block < 4; block++) {
        const c = block >> 1;
        const d = block & 1;
        const carrying = assemble(pairing(), inW(), (cell, factors) => {
          for (let k = 0; k < factors.length; k++) {
            const u = about[2 * members[cell * width + (k >> 1)] + c];
            factors[k] = metric[5 * cell + 4] * u * metric[5 * cell + 2 * (k & 1) + d];
          }
        });
        matrix.add(1, carrying, components[c], components[d]);
      }
    },
  };
}
