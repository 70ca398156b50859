import { writeAgain } from './cursor.ts';
import type { Draft, Elements } from './draft.ts';
import { meshEdges } from './edges.ts';
import { limits } from './limits.ts';
import { doubleArea } from './measure.ts';
import { countingSort, range } from './sort.ts';
import { compact, orientedEdges, sideOn } from './submesh.ts';
import type { Mesh } from './types.ts';

/** Reports a fault of one cell, at its place in the file. */
type Fail = (cell: number, cause: string, remedy: string) => never;

/** Records on the same three nodes are one cell. Gives the cell of each record, and the first record of each cell. */
function distinctCells(corners: readonly number[], nodes: number): { cellOf: Int32Array; records: Int32Array } {
  const all = range(corners.length / 3);
  const low = all.map((r) => Math.min(corners[3 * r], corners[3 * r + 1], corners[3 * r + 2]));
  const high = all.map((r) => Math.max(corners[3 * r], corners[3 * r + 1], corners[3 * r + 2]));
  const middle = all.map((r) => corners[3 * r] + corners[3 * r + 1] + corners[3 * r + 2] - low[r] - high[r]);
  const order = [high, middle, low].reduce((items, keys) => countingSort(items, keys, nodes), all);
  const first = all.slice();
  for (let k = 1; k < order.length; k++) {
    const [a, b] = [order[k - 1], order[k]];
    if (low[a] === low[b] && middle[a] === middle[b] && high[a] === high[b]) first[b] = first[a];
  }
  const cellOf = new Int32Array(all.length);
  let count = 0;
  for (const r of all) cellOf[r] = first[r] === r ? count++ : cellOf[first[r]];
  return { cellOf, records: all.filter((r) => first[r] === r) };
}

function checkPlane(points: readonly number[], corners: Int32Array, fail: Fail): void {
  const offset = (node: number, axis: number): number =>
    Math.abs(points[3 * node + axis] - points[3 * corners[0] + axis]);
  const extent = corners.reduce((most, node) => Math.max(most, offset(node, 0), offset(node, 1)), 0);
  const stray = corners.findIndex((node) => offset(node, 2) > 1e-9 * extent);
  if (stray < 0) return;
  const heights = [corners[0], corners[stray]].map((node) => points[3 * node + 2]);
  const cause = `the mesh is not in a plane of constant z: it has both z = ${heights.join(' and z = ')}`;
  fail(Math.floor(stray / 3), cause, 'Draw the geometry in the x-y plane.');
}

/** Turns clockwise cells round. An area within the round-off of its coordinates has no sign, and is refused. */
function orientCells({ vertices: xy, cells }: Mesh, fail: Fail): void {
  for (let k = 0; k < cells.length; k += 3) {
    const [a, b, c] = [cells[k], cells[k + 1], cells[k + 2]];
    const area = doubleArea(xy, a, b, c);
    let size = 0;
    for (let axis = 0; axis < 2; axis++) {
      size += Math.abs(xy[2 * b + axis] - xy[2 * a + axis]) + Math.abs(xy[2 * c + axis] - xy[2 * a + axis]);
    }
    if (!(Math.abs(area) > 4 * Number.EPSILON * size * (size + Math.abs(xy[2 * a]) + Math.abs(xy[2 * a + 1])))) {
      const cause = `the triangle at (${xy[2 * a]}, ${xy[2 * a + 1]}) is degenerate: it has no area`;
      fail(k / 3, cause, 'Remove repeated points from the geometry, and mesh it again.');
    }
    if (area < 0) [cells[k + 1], cells[k + 2]] = [c, b];
  }
}

/** An edge has one cell on each side at most. */
function checkManifold(mesh: Mesh, fail: Fail): void {
  const { ofCell, cells } = meshEdges(mesh);
  const remedy = 'Make sure that no two surfaces cover the same ground, and mesh it again.';
  const uses = new Uint8Array(cells.length / 2);
  const crowded = ofCell.findIndex((edge) => ++uses[edge] > 2);
  if (crowded >= 0)
    fail(Math.floor(crowded / 3), 'a third triangle meets an edge, so the mesh is not manifold', remedy);
  for (let edge = 0; edge < uses.length; edge++) {
    if (uses[edge] < 2) continue;
    const [a, b] = [cells[2 * edge], cells[2 * edge + 1]];
    if (mesh.cells[sideOn(ofCell, a, edge)] === mesh.cells[sideOn(ofCell, b, edge)]) {
      fail(b, 'a triangle overlaps its neighbour', remedy);
    }
  }
}

/** The records of each group, under its name or else its number. */
function namedGroups(draft: Draft, elements: Elements): Map<string, number[]> {
  const { groups, names } = elements;
  const taken = new Set(names.values());
  const found = new Map<string, number[]>();
  groups.forEach((group, record) => {
    if (group === undefined) return;
    const name = names.get(group) ?? String(group);
    if (!names.has(group) && taken.has(name)) {
      draft.fail(elements, record, `group ${group} has no name, and another group is named "${name}"`, 'Rename it.');
    }
    if (!found.get(name)?.push(record)) found.set(name, [record]);
    if (found.size > limits.groups)
      draft.fail(elements, record, `there are over ${limits.groups} groups`, 'Merge some.');
  });
  return found;
}

/** A line with an end off the mesh belongs to a surface that was not saved, and is left out. */
function boundaryOf(draft: Draft, mesh: Mesh, index: Int32Array, records: readonly number[]): Int32Array {
  const { lines } = draft;
  const ends = records.flatMap((record) => {
    const [a, b] = [index[lines.corners[2 * record]], index[lines.corners[2 * record + 1]]];
    if (a < 0 || b < 0) return [];
    if (meshEdges(mesh).find(a, b) < 0) draft.fail(lines, record, 'a line is not an edge of any triangle', writeAgain);
    return [a, b];
  });
  return orientedEdges(mesh, ends);
}

/** The mesh that a file describes, with its geometry checked. */
export function buildMesh(draft: Draft): Mesh {
  const { cursor, points, triangles } = draft;
  if (triangles.groups.length === 0) {
    cursor.fail('the file has no triangles', 'In Gmsh, put each surface in a Physical Surface, and mesh with -2.');
  }
  const { cellOf, records } = distinctCells(triangles.corners, points.length / 3);
  cursor.count(records.length, 'triangles', limits.cells);
  const fail: Fail = (cell, cause, remedy) => draft.fail(triangles, records[cell], cause, remedy);
  const corners = range(3 * records.length).map((k) => triangles.corners[3 * records[Math.floor(k / 3)] + (k % 3)]);
  checkPlane(points, corners, fail);

  const { vertices, cells, index } = compact(points, 3, corners);
  const boundaries = new Map<string, Int32Array>();
  const regions = new Map<string, Int32Array>();
  const mesh: Mesh = { dimension: 2, vertices, cells, boundaries, regions };
  orientCells(mesh, fail);
  checkManifold(mesh, fail);
  for (const [name, members] of namedGroups(draft, draft.lines)) {
    const edges = boundaryOf(draft, mesh, index, members);
    if (edges.length > 0) boundaries.set(name, edges);
  }
  for (const [name, members] of namedGroups(draft, triangles)) {
    const sorted = Int32Array.from(members)
      .map((record) => cellOf[record])
      .sort();
    regions.set(
      name,
      sorted.filter((cell, k) => cell !== sorted[k - 1]),
    );
  }
  return mesh;
}
