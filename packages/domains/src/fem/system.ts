import type { Csr, Pattern } from '@halocline/core';
import type { Constraints } from './constraints.ts';
import type { Block } from './forms.ts';
import { type Slice, slices, type Variable } from './space.ts';
import { type Groups, groupPattern } from './sparsity.ts';

/** The unknowns of each cell. The components of a lone variable do not meet, so each has groups of its own. */
function cellUnknowns(variables: readonly Variable[], { unknown, count }: Constraints): Groups {
  const scalars = variables.flatMap((variable) => slices(variable).map((slice) => ({ ...slice, ...variable.space })));
  const total = scalars.reduce((sum, { width }) => sum + width, 0);
  const cells = variables[0].space.grid.count;
  const listed = new Int32Array(total * cells);
  let first = 0;
  for (const { offset, stride, members, width } of scalars) {
    for (let c = 0; c < cells; c++) {
      for (let i = 0; i < width; i++) listed[c * total + first + i] = unknown[offset + stride * members[c * width + i]];
    }
    first += width;
  }
  return { size: count, width: variables.length === 1 ? scalars[0].width : total, members: listed };
}

/** x and y of each unknown, which guide the solver's ordering. */
export function unknownPoints(variables: readonly Variable[], { unknown, count }: Constraints): Float64Array {
  const xy = new Float64Array(2 * count);
  for (const { space, offset, components } of variables) {
    for (let k = 0; k < components * space.size; k++) {
      const at = 2 * unknown[offset + k];
      if (at < 0) continue;
      xy[at] = space.points[2 * ((k / components) | 0)];
      xy[at + 1] = space.points[2 * ((k / components) | 0) + 1];
    }
  }
  return xy;
}

/** The matrix on the free unknowns. Terms add their blocks by entries of the state, and know nothing of constraints. */
export class SystemMatrix {
  readonly pattern: Pattern;
  readonly values: Float64Array;
  readonly #constraints: Constraints;
  /** Where each column stands in the row at hand. */
  readonly #place: Int32Array;

  constructor(variables: readonly Variable[], constraints: Constraints) {
    const groups = cellUnknowns(variables, constraints);
    this.pattern = groupPattern(groups, groups);
    this.values = new Float64Array(this.pattern.indices.length);
    this.#constraints = constraints;
    this.#place = new Int32Array(constraints.count);
  }

  /** Adds `scale` times the entries `from` to `to`, whose indices lie in the slice `columns`, to one row. */
  addRow(
    row: number,
    scale: number,
    entries: Pick<Csr, 'indices' | 'values'>,
    from: number,
    to: number,
    columns: Slice,
  ): void {
    const { unknown, weight } = this.#constraints;
    const { offsets, indices } = this.pattern;
    const { values } = this;
    const place = this.#place;
    const i = unknown[row];
    if (i < 0) return;
    for (let k = offsets[i]; k < offsets[i + 1]; k++) place[indices[k]] = k;
    const factor = scale * weight[row];
    for (let k = from; k < to; k++) {
      const j = columns.offset + columns.stride * entries.indices[k];
      if (unknown[j] >= 0) values[place[unknown[j]]] += factor * weight[j] * entries.values[k];
    }
  }

  add(scale: number, { matrix, rows, columns }: Block): void {
    for (let i = 0; i < matrix.rows; i++) {
      this.addRow(rows.offset + rows.stride * i, scale, matrix, matrix.offsets[i], matrix.offsets[i + 1], columns);
    }
  }
}
