import { unknownName } from '../checks.ts';
import { InputError } from '../errors.ts';
import { meshEdges } from './edges.ts';
import { compact, orientedEdges } from './submesh.ts';
import type { Mesh } from './types.ts';

/** The ends of the edges at which `other` lies just outside the cells that `cellIndex` keeps, and not inside too. */
function border(mesh: Mesh, cellIndex: Int32Array, other: Int32Array): number[] {
  const { ofCell, cells, vertices } = meshEdges(mesh);
  const shared = new Set(other.filter((cell) => cellIndex[cell] >= 0));
  const ends: number[] = [];
  for (const cell of other) {
    if (cellIndex[cell] >= 0) continue;
    for (let side = 3 * cell; side < 3 * cell + 3; side++) {
      const at = 2 * ofCell[side];
      const neighbour = cells[at] + cells[at + 1] - cell;
      if (neighbour >= 0 && cellIndex[neighbour] >= 0 && !shared.has(neighbour))
        ends.push(vertices[at], vertices[at + 1]);
    }
  }
  return ends;
}

/**
 * The part of a mesh with this name, and the boundaries and regions that it has a share of.
 * Its border with region R is also the boundary R; or "region R", if one of its boundaries has that name already.
 */
export function region(mesh: Mesh, name: string | number): Mesh {
  const members = mesh.regions.get(String(name)) ?? mesh.regions.get(String(name).normalize());
  if (!members) throw new InputError({ ...unknownName('region', String(name), mesh.regions.keys()), path: ['region'] });
  const corners = new Int32Array(3 * members.length).map(
    (_, k) => mesh.cells[3 * members[Math.floor(k / 3)] + (k % 3)],
  );
  const { vertices, cells, index } = compact(mesh.vertices, 2, corners);
  const cellIndex = new Int32Array(mesh.cells.length / 3).fill(-1);
  for (let k = 0; k < members.length; k++) cellIndex[members[k]] = k;

  const boundaries = new Map<string, Int32Array>();
  const regions = new Map<string, Int32Array>();
  const part: Mesh = { dimension: 2, vertices, cells, boundaries, regions };
  const addBoundary = (key: string, ends: ArrayLike<number>): void => {
    const edges = orientedEdges(
      part,
      Int32Array.from(ends).map((vertex) => index[vertex]),
    );
    if (edges.length > 0) boundaries.set(key, edges);
  };
  for (const [key, ends] of mesh.boundaries) addBoundary(key, ends);
  for (const [key, other] of mesh.regions) {
    const share = other.map((cell) => cellIndex[cell]).filter((cell) => cell >= 0);
    if (share.length > 0) regions.set(key, share);
    let free = key;
    while (boundaries.has(free)) free = `region ${free}`;
    addBoundary(free, border(mesh, cellIndex, other));
  }
  return part;
}
