import { meshEdges, nextCorner } from './edges.ts';
import type { Mesh } from './types.ts';

/** The triangles on just the points that they use, which keep their order. `index` is -1 for the others. */
export function compact(
  points: ArrayLike<number>,
  stride: number,
  corners: Int32Array,
): { vertices: Float64Array; cells: Int32Array; index: Int32Array } {
  const index = new Int32Array(points.length / stride).fill(-1);
  for (const point of corners) index[point] = 0;
  let count = 0;
  for (let point = 0; point < index.length; point++) if (index[point] === 0) index[point] = count++;
  const vertices = new Float64Array(2 * count);
  index.forEach((vertex, point) => {
    if (vertex < 0) return;
    vertices[2 * vertex] = points[stride * point];
    vertices[2 * vertex + 1] = points[stride * point + 1];
  });
  return { vertices, cells: corners.map((point) => index[point]), index };
}

/** The side (3 × cell + k) of a cell that lies on one of its edges. */
export function sideOn(ofCell: Int32Array, cell: number, edge: number): number {
  return ofCell.indexOf(edge, 3 * cell);
}

/** Those pairs of vertices that are edges of the mesh: each once, and on the outline with the mesh on its left. */
export function orientedEdges(mesh: Mesh, pairs: ArrayLike<number>): Int32Array {
  const { find, cells, ofCell } = meshEdges(mesh);
  const seen = new Set([-1]);
  const oriented: number[] = [];
  for (let k = 0; k < pairs.length; k += 2) {
    const edge = find(pairs[k], pairs[k + 1]);
    if (seen.has(edge)) continue;
    seen.add(edge);
    const side = sideOn(ofCell, cells[2 * edge], edge);
    if (cells[2 * edge + 1] < 0) oriented.push(mesh.cells[side], mesh.cells[nextCorner(side)]);
    else oriented.push(pairs[k], pairs[k + 1]);
  }
  return Int32Array.from(oriented);
}
