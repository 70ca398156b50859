import { sum } from '@halocline/core';
import { lagrange } from './element.ts';
import { type Pairing, pair } from './forms.ts';
import { buildGrid } from './grid.ts';
import { lazy } from './lazy.ts';
import { type Model, type Quantity, quantitiesOf } from './model.ts';
import type { Setup } from './setup.ts';
import { brokenSpace, buildSpace, countNodes, endOf, type Variable } from './space.ts';
import { Workspace } from './workspace.ts';

/** A quantity in its place in the state. */
export type Evolving = Quantity & Variable;

/** Where the variables lie in a state: the field, the scalars that it carries, then the pressure if there is one. */
export interface Layout {
  readonly workspace: Workspace;
  readonly field: Evolving;
  /** The field and the scalars, which share a space. */
  readonly evolving: readonly Evolving[];
  readonly pressure?: Variable;
  readonly variables: readonly Variable[];
  readonly size: number;
  /** The pattern of the field's scalar matrices. */
  readonly pairing: () => Pairing;
}

/** Room, in doubles, for some fifty states, a dozen scalar matrices with their reference tensors, and two systems. */
function capacity({ mesh, degree, twins }: Setup, components: number, hasPressure: boolean): number {
  const cells = mesh.cells.length / (mesh.dimension + 1);
  const entries = lagrange(mesh.dimension, degree).size ** 2;
  // A pressure may have the field's degree, and a stabilisation that joins neighbouring cells.
  const matrices = 12 + 8 * components + (hasPressure ? 28 : 0);
  return 64 * components * countNodes(mesh, degree, twins) + entries * (matrices * cells + 2048);
}

export function buildLayout(model: Model): Layout {
  const { mesh, degree, twins } = model.setup;
  const quantities = quantitiesOf(model);
  const counts = quantities.map(({ setup }) => setup.components);
  const workspace = new Workspace(capacity(model.setup, sum(counts), model.pressure !== undefined));
  const grid = buildGrid(mesh, workspace);
  const space = buildSpace(mesh, grid, degree, twins);
  const evolving = quantities.map((quantity, k) => ({
    ...quantity,
    space,
    components: counts[k],
    offset: space.size * sum(counts.slice(0, k)),
  }));
  const offset = space.size * sum(counts);
  const common = { workspace, field: evolving[0], evolving, pairing: lazy(() => pair(space, space)) };
  if (!model.pressure) return { ...common, variables: evolving, size: offset };
  const multipliers = (model.pressure.discontinuous ? brokenSpace : buildSpace)(
    mesh,
    grid,
    model.pressure.degree,
    twins,
  );
  const pressure = { name: 'pressure', space: multipliers, components: 1, offset };
  return { ...common, pressure, variables: [...evolving, pressure], size: endOf(pressure) };
}
