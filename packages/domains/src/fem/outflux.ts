import type { Snapshot } from '@halocline/core';
import type { Discretisation } from './discretisation.ts';
import { onSide, tabulate } from './element.ts';
import { evaluate } from './evaluate.ts';
import { type Facet, facetRule, pointOn } from './outline.ts';
import { facetNodes, slices } from './space.ts';

/** What leaves through one facet, for one component. */
interface Passage {
  /** By diffusion and pressure, tested with the basis function of each of its nodes. */
  readonly tested: number[];
  /** With the given velocity. */
  readonly carried: number;
}

/** Integrates the flux from the gradient in the facet's cell, which is less accurate than the residual. */
function passage({ layout, model }: Discretisation, { state, time }: Snapshot, facet: Facet, c: number): Passage {
  const { field, pressure } = layout;
  const { element, grid } = field.space;
  const { fraction, weights } = facetRule(element.dimension, element.degree, [facet]);
  const reference = Array.from(fraction).flatMap((s) => onSide(element, facet.side, s));
  const tables = layout.variables.map(({ space }) => tabulate(space.element, reference));
  const [u, p] = [new Float64Array(3), new Float64Array(3)];
  const { normal } = facet;
  const nodes = element.sides[facet.side];
  const tested = nodes.map(() => 0);
  let carried = 0;
  weights.forEach((weight, q) => {
    const [x, y] = pointOn(facet, fraction[q]);
    evaluate(field.space, tables[0], grid.rank[facet.cell], q, state, slices(field)[c], u);
    if (pressure) evaluate(pressure.space, tables[1], grid.rank[facet.cell], q, state, slices(pressure)[0], p);
    const diffusive = -model.diffusivity.at(x, y, time) * (u[1] * normal[0] + u[2] * normal[1]);
    const flux = diffusive + (pressure ? p[0] * normal[c] : 0);
    for (const [k, i] of nodes.entries()) tested[k] += weight * flux * tables[0][0][q * element.size + i];
    for (const [d, b] of (model.drift ?? []).entries()) carried += weight * b.at(x, y, time) * normal[d] * u[0];
  });
  return { tested, carried };
}

/**
 * What leaves through some facets. At a node whose flux is not prescribed, the residual is the flux tested with the
 * node's basis function. Where the node also belongs to another boundary, each side takes its own integral from the
 * gradient, and they share the rest by length; so the boundaries add up to the whole residual.
 */
export function outflux(discretisation: Discretisation, snapshot: Snapshot, facets: readonly Facet[]): number[] {
  const { layout, model } = discretisation;
  const { space, components } = layout.field;
  const { state, time, rate } = snapshot;
  const residual = discretisation.residual(state, time, rate);
  const chosen = new Set(facets);
  const nodes = new Set(facets.flatMap((facet) => facetNodes(space, facet)));
  const { parts } = model.setup;
  const prescribed = new Map(
    parts.flatMap(({ kind, data, facets }) => (kind === 'flux' ? facets.map((f) => [f, data]) : [])),
  );
  const reacting = parts
    .flatMap((part) => (part.kind === 'flux' ? [] : part.facets))
    .filter((facet) => facetNodes(space, facet).some((node) => nodes.has(node)));
  return Array.from({ length: components }, (_, c) => {
    let total = 0;
    for (const facet of facets) {
      const { tested, carried } = passage(discretisation, snapshot, facet, c);
      const given = prescribed.get(facet)?.[c];
      const { fraction, weights } = facetRule(space.element.dimension, space.element.degree, [facet]);
      total += carried;
      if (given) total -= weights.reduce((sum, w, q) => sum + w * given.at(...pointOn(facet, fraction[q]), time), 0);
      else total += tested.reduce((a, b) => a + b);
    }
    const shares = new Map<number, { rest: number; own: number; all: number }>();
    for (const facet of reacting) {
      const { tested } = passage(discretisation, snapshot, facet, c);
      facetNodes(space, facet).forEach((node, k) => {
        const { rest, own, all } = shares.get(node) ?? { rest: residual[components * node + c], own: 0, all: 0 };
        const { length } = facet;
        shares.set(node, { rest: rest - tested[k], own: own + (chosen.has(facet) ? length : 0), all: all + length });
      });
    }
    for (const { rest, own, all } of shares.values()) total += (rest * own) / all;
    return total;
  });
}
