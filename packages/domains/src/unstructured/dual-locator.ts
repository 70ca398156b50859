import { cellCorners, cellLocator, type Mesh, triangulated } from '@halocline/core';

/** A search for the vertex whose median dual holds a point of the plane. It gives −1 outside the mesh. */
export function dualLocator(mesh: Mesh): (x: number, y: number) => number {
  const locate = cellLocator(triangulated(mesh));
  const triangles = mesh.cells.length / 3;
  const barycentric = new Float64Array(3);
  return (x, y) => {
    const found = locate(x, y, barycentric);
    if (found < 0) return -1;
    const corners = Array.from(cellCorners(mesh, found < triangles ? found : triangles + ((found - triangles) >> 1)));
    const mean = (some: number[], axis: number): number =>
      some.reduce((sum, vertex) => sum + mesh.vertices[2 * vertex + axis], 0) / some.length;
    const [x0, y0] = [mean(corners, 0), mean(corners, 1)];
    // The lines from the cell's middle to the middles of its sides part the corners' duals.
    const past = corners.map((corner, k) => {
      const side = [corner, corners[(k + 1) % corners.length]];
      return (mean(side, 0) - x0) * (y - y0) >= (mean(side, 1) - y0) * (x - x0);
    });
    return corners.find((_, k) => past.at(k - 1) && !past[k]) ?? corners[0];
  };
}
