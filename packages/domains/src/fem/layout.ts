import { lagrange } from './element.ts';
import { type Pairing, pair } from './forms.ts';
import { buildGrid } from './grid.ts';
import { lazy } from './lazy.ts';
import type { Setup } from './setup.ts';
import { buildSpace, countNodes, type Variable } from './space.ts';
import { Workspace } from './workspace.ts';

/** Where the variables lie in a state: the field that evolves, then the pressure if there is one. */
export interface Layout {
  readonly workspace: Workspace;
  readonly field: Variable;
  readonly pressure?: Variable;
  readonly variables: readonly Variable[];
  readonly size: number;
  /** The pattern of the field's scalar matrices. */
  readonly pairing: () => Pairing;
}

/** Room, in doubles, for some fifty states, a dozen scalar matrices with their reference tensors, and two systems. */
function capacity({ mesh, degree, components, twins }: Setup, hasPressure: boolean): number {
  const cells = mesh.cells.length / (mesh.dimension + 1);
  const entries = lagrange(mesh.dimension, degree).size ** 2;
  // A pressure may have the field's degree, and a stabilisation that joins neighbouring cells.
  const matrices = 12 + 8 * components + (hasPressure ? 28 : 0);
  return 64 * components * countNodes(mesh, degree, twins) + entries * (matrices * cells + 2048);
}

export function buildLayout(setup: Setup, name: string, pressureDegree?: number): Layout {
  const { mesh, degree, components, twins } = setup;
  const workspace = new Workspace(capacity(setup, pressureDegree !== undefined));
  const grid = buildGrid(mesh, workspace);
  const space = buildSpace(mesh, grid, degree, twins);
  const field = { name, space, components, offset: 0 };
  const offset = components * space.size;
  const pairing = lazy(() => pair(space, space));
  if (pressureDegree === undefined) return { workspace, field, variables: [field], size: offset, pairing };
  const pressure = { name: 'pressure', space: buildSpace(mesh, grid, pressureDegree, twins), components: 1, offset };
  return { workspace, field, pressure, variables: [field, pressure], size: offset + pressure.space.size, pairing };
}
