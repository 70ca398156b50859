import { type Csr, transpose } from '@halocline/core';
import { addProduct, integrate, pair } from './forms.ts';
import type { Layout } from './layout.ts';
import type { Term } from './model.ts';
import { directions } from './operators.ts';
import { type Slice, slices } from './space.ts';

/** A matrix that takes one slice of the state to another. */
interface Block {
  readonly matrix: Csr;
  readonly rows: Slice;
  readonly columns: Slice;
}

/** `scale` times a symmetric sum of blocks. */
function blockTerm(scale: number, blocks: readonly Block[]): Term {
  return {
    symmetric: true,
    subtract(u, _, out): void {
      for (const { matrix, rows, columns } of blocks) addProduct(matrix, -scale, u, columns, out, rows);
    },
    addTo(system): void {
      for (const { matrix, rows, columns } of blocks) system.add(scale, matrix, rows, columns);
    },
  };
}

/** −(p, div v) − (div u, q). */
export function incompressibility(layout: Layout): Term {
  const [, pressure] = layout.variables;
  const pairing = pair(pressure.space, layout.field.space);
  const [rows] = slices(pressure);
  const blocks = directions(layout).flatMap((d) => {
    const matrix = integrate(pairing, [{ test: 0, trial: d }]);
    const columns = slices(layout.field)[d - 1];
    return [
      { matrix, rows, columns },
      { matrix: transpose(matrix), rows: columns, columns: rows },
    ];
  });
  return blockTerm(-1, blocks);
}

/** γ (div u, div v). */
export function gradDiv(layout: Layout, gamma: number): Term {
  const components = slices(layout.field);
  const blocks = directions(layout).flatMap((test) =>
    directions(layout).map((trial) => ({
      matrix: integrate(layout.pairing(), [{ test, trial }]),
      rows: components[test - 1],
      columns: components[trial - 1],
    })),
  );
  return blockTerm(gamma, blocks);
}
