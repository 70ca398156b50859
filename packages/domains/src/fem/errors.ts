import { derivative, type ErrorNorms, type Snapshot } from '@halocline/core';
import { axes, type Datum, datumOf, formulaOf } from './coefficient.ts';
import type { Discretisation } from './discretisation.ts';
import { tabulate } from './element.ts';
import { evaluate } from './evaluate.ts';
import { addIntegrals } from './forms.ts';
import { mapPoints } from './grid.ts';
import { simplexRule } from './quadrature.ts';
import { slices, type Variable } from './space.ts';

/** The squared L² distances of the value and of each derivative that `jets` lists, summed over the components. */
function squaredErrors(variable: Variable, jets: readonly Datum[][], { state, time }: Snapshot): Float64Array {
  const { space } = variable;
  const { grid, element } = space;
  // The error is mostly of one degree more than the elements; its square gets a degree to spare.
  const { points, weights } = simplexRule(element.dimension, 2 * element.degree + 4);
  const table = tabulate(element, points);
  const xy = new Float64Array(points.length);
  const found = new Float64Array(3);
  const sums = new Float64Array(3);
  slices(variable).forEach((slice, c) => {
    const jet = jets[c];
    for (let cell = 0; cell < grid.count; cell++) {
      mapPoints(grid, cell, points, xy);
      for (let q = 0; q < weights.length; q++) {
        evaluate(space, table, cell, q, state, slice, found);
        for (let d = 0; d < jet.length; d++) {
          const error = found[d] - jet[d].at(xy[2 * q], xy[2 * q + 1], time);
          sums[d] += weights[q] * grid.metric[5 * cell + 4] * error * error;
        }
      }
    }
  });
  return sums;
}

/** A function that measures a state against the exact solution. In a closed box, pressures are compared at equal means. */
export function errorMeter(
  { layout, model, gauge }: Discretisation,
  exact: readonly Datum[],
): (snapshot: Snapshot) => ErrorNorms {
  const jets = exact.map((u) => [
    u,
    ...axes.slice(0, model.setup.mesh.dimension).map((axis) => datumOf(u.path, derivative(formulaOf(u), axis))),
  ]);
  return ({ state, time }) => {
    const [value, byX, byY] = squaredErrors(layout.field, jets, { state, time });
    const norms = { l2: Math.sqrt(value), h1: Math.sqrt(byX + byY) };
    if (!layout.pressure || !model.pressure) return norms;
    const integrals = new Float64Array(layout.pressure.space.size);
    addIntegrals(layout.pressure.space, model.pressure.exact.at, time, integrals, { offset: 0, stride: 1 });
    const shifted = state.slice();
    gauge?.centre(shifted, integrals);
    const [pressure] = squaredErrors(layout.pressure, [[model.pressure.exact]], { state: shifted, time });
    return { ...norms, pressure: Math.sqrt(pressure) };
  };
}
