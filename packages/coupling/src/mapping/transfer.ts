import { type Csr, fromTriplets, multiply, type Port, type PortQuadrature, valueWeights } from '@halocline/core';
import { SparseMatrix } from 'ml-sparse-matrix';
import { type Common, type Face, type Pair, type Placement, pointOf, pointsPerSegment } from './common.ts';
import { distance, segmentsOf } from './segments.ts';

/** Moves interface data between a solver's points and the common ones. */
export interface Transfer {
  /** The points that the solver is to adopt, if it can. */
  readonly adopted?: PortQuadrature;
  toCommon(values: Float64Array): Float64Array;
  toOwn(values: Float64Array): Float64Array;
}

/** P: the polynomial through a segment's own points, at the common points on it. */
function interpolation(port: Port, placement: Placement): SparseMatrix {
  const rows = placement instanceof Int32Array ? placement.length : placement.segment.length;
  const matrix = new SparseMatrix(rows, port.weights.length);
  if (placement instanceof Int32Array) {
    for (const [q, own] of placement.entries()) matrix.set(q, own, 1);
    return matrix;
  }
  const count = pointsPerSegment(port);
  const nodes = segmentsOf(port.segments ?? []).map(({ from, length }, s) =>
    Array.from({ length: count }, (_, k) =>
      port.points ? distance(pointOf(port.points, s * count + k), from) / length : 0.5,
    ),
  );
  for (const [q, s] of placement.segment.entries()) {
    for (const [k, weight] of valueWeights(nodes[s], placement.fraction[q]).entries())
      matrix.set(q, s * count + k, weight);
  }
  return matrix;
}

/** W⁻¹ Pᵀ W: the adjoint of P, which keeps totals because P keeps constants. */
function projection(port: Port, common: Common, interpolate: SparseMatrix): SparseMatrix {
  const matrix = new SparseMatrix(interpolate.columns, interpolate.rows);
  interpolate.withEachNonZero((q, own, value) => {
    matrix.set(own, q, (value * common.weights[q]) / port.weights[own]);
  });
  return matrix;
}

/** The hash-table matrix is slow to apply, so steps use a compressed copy. */
function operator(matrix: SparseMatrix, components: number): (values: Float64Array) => Float64Array {
  const blocked = matrix.kroneckerProduct(SparseMatrix.eye(components));
  const { rows, columns, values } = blocked.getNonZeros();
  const compressed: Csr = fromTriplets(blocked.rows, blocked.columns, rows, columns, values);
  return (x) => {
    const y = new Float64Array(compressed.rows);
    multiply(compressed, x, y);
    return y;
  };
}

const same = (values: Float64Array): Float64Array => values;

export function transferFor({ port, adopts }: Face, common: Common, side: number): Transfer {
  const placement = common.placements[side];
  if (!(placement instanceof Int32Array)) {
    if (adopts) return { adopted: placement, toCommon: same, toOwn: same };
  } else if (placement.every((own, q) => own === q)) return { toCommon: same, toOwn: same };
  const interpolate = interpolation(port, placement);
  const components = port.components ?? 1;
  return {
    toCommon: operator(interpolate, components),
    toOwn: operator(projection(port, common, interpolate), components),
  };
}

/** From the own points of each port to those of the other. */
export function mappings(faces: Pair<Face>, common: Common): [SparseMatrix, SparseMatrix] {
  const [first, second] = faces.map(({ port }, side) => interpolation(port, common.placements[side]));
  return [projection(faces[1].port, common, second).mmul(first), projection(faces[0].port, common, first).mmul(second)];
}
