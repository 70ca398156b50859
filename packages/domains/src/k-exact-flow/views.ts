import {
  type FieldValues,
  type PictureField,
  type Quadrature,
  type Snapshot,
  type State,
  taylorBasis,
} from '@halocline/core';
import { forEachPoint } from '../unstructured/averages.ts';
import { axes, type Discretisation, pressure, tracer } from './discretisation.ts';
import { terms, weighed } from './forms.ts';
import { blended, instant } from './sources.ts';
import type { Wall } from './walls.ts';

/** Where to read a polynomial: a volume, and the offset from its vertex. A volume of −1 is outside the mesh. */
type Place = readonly [volume: number, dx: number, dy: number];

function fieldsAt(
  discretisation: Discretisation,
  state: State,
  count: number,
  at: (q: number) => Place,
): FieldValues[] {
  const shown = { velocity: axes, pressure: [pressure], ...(discretisation.model.tracer && { tracer: [tracer] }) };
  const polynomials = discretisation.expand(state, Object.values(shown).flat());
  const fields = Object.entries(shown).map(([name, scalars]) => ({
    name,
    scalars,
    values: new Float64Array(scalars.length * count).fill(NaN),
  }));
  const basis = new Float64Array(terms);
  for (let q = 0; q < count; q++) {
    const [volume, ...offset] = at(q);
    if (volume < 0) continue;
    taylorBasis(2, offset, basis);
    for (const { scalars, values } of fields) {
      for (const [c, s] of scalars.entries())
        values[scalars.length * q + c] = weighed(basis, 0, polynomials[s], terms * volume);
    }
  }
  return fields.map(({ name, scalars, values }) => ({ name, components: scalars.length, values }));
}

export function sample(
  discretisation: Discretisation,
  locate: (x: number, y: number) => number,
  state: State,
  points: ArrayLike<number>,
): FieldValues[] {
  const { mesh, volumeOf } = discretisation.volumes;
  return fieldsAt(discretisation, state, points.length / 2, (q) => {
    const [x, y] = [points[2 * q], points[2 * q + 1]];
    const vertex = locate(x, y);
    return vertex < 0
      ? [-1, 0, 0]
      : [volumeOf[vertex], x - mesh.vertices[2 * vertex], y - mesh.vertices[2 * vertex + 1]];
  });
}

/** The reconstructed values at the vertices. */
export function picture(discretisation: Discretisation, state: State): PictureField[] {
  const { volumeOf } = discretisation.volumes;
  const fields = fieldsAt(discretisation, state, volumeOf.length, (vertex) => [volumeOf[vertex], 0, 0]);
  return fields.map((field) => ({ ...field, vector: field.name === 'velocity' }));
}

export function quadrature({ volumes, model }: Discretisation): Quadrature {
  const [points, weights]: number[][] = [[], []];
  forEachPoint(volumes, 2 * model.degree, (_, x, y, weight) => {
    points.push(x, y);
    weights.push(weight);
  });
  return { points: Float64Array.from(points), weights: Float64Array.from(weights) };
}

/** The force of the fluid on a boundary, per unit density: the very flux that the equations have there. */
export function force(discretisation: Discretisation, { state, time }: Snapshot, boundary: string): number[] {
  const { model, walls, driven } = discretisation;
  const { parts, outline, viscosity } = model;
  const rest = boundary === 'others' ? parts.find(({ name }) => name === boundary) : undefined;
  const facets = new Set(rest?.facets ?? outline.named(boundary));
  const polynomials = discretisation.expand(state, [...axes, pressure]);
  const given = discretisation.boundaryVelocity(state);
  const ranks = new Map(driven.map((wall, k) => [wall, k]));
  function onWall(wall: Wall, c: number): number {
    const { part, points, facet, volume } = wall;
    const { normal } = facet;
    const of = (integral: Float64Array, s: number): number => weighed(integral, 0, polynomials[s], terms * volume);
    const across = (integral: Float64Array): number =>
      normal[c] * (normal[0] * of(integral, 0) + normal[1] * of(integral, 1));
    const total = (value: (q: number) => number): number =>
      points.reduce((sum, { weight }, q) => sum + weight * value(q), 0);
    if (part.kind === 'flux') return -total((q) => blended(part.data[c], points[q], instant(time)));
    const rank = ranks.get(wall);
    // A snapshot does not hold a port's stress, so the slope stands in for it.
    const pull =
      rank === undefined
        ? across(wall.held) + (part.kind === 'port' ? of(wall.slope, c) - across(wall.slope) : 0)
        : of(wall.held, c) + wall.penalty * total((q) => given[2 * (rank * points.length + q) + c]);
    return normal[c] * of(wall.total, pressure) - viscosity * pull;
  }
  const chosen = walls.filter(({ facet }) => facets.has(facet));
  return axes.map((c) => chosen.reduce((sum, wall) => sum + onWall(wall, c), 0));
}
