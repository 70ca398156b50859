import { type Pairing, pair } from './forms.ts';
import { buildGrid } from './grid.ts';
import { lazy } from './lazy.ts';
import type { Setup } from './setup.ts';
import { buildSpace, type Variable } from './space.ts';

/** Where the variables lie in a state: the field that evolves, then the pressure if there is one. */
export interface Layout {
  readonly field: Variable;
  readonly pressure?: Variable;
  readonly variables: readonly Variable[];
  readonly size: number;
  /** The pattern of the field's scalar matrices. */
  readonly pairing: () => Pairing;
}

export function buildLayout({ mesh, degree, components, twins }: Setup, name: string, pressureDegree?: number): Layout {
  const grid = buildGrid(mesh);
  const space = buildSpace(mesh, grid, degree, twins);
  const field = { name, space, components, offset: 0 };
  const offset = components * space.size;
  const pairing = lazy(() => pair(space, space));
  if (pressureDegree === undefined) return { field, variables: [field], size: offset, pairing };
  const pressure = { name: 'pressure', space: buildSpace(mesh, grid, pressureDegree, twins), components: 1, offset };
  return { field, pressure, variables: [field, pressure], size: offset + pressure.space.size, pairing };
}
