import { Ints, NONE, Reals, vector } from './memory';

export let n: i32 = 0;
export let nonzeros: i32 = 0;
export let symmetric: bool = false;

export let offsets: Ints = changetype<Ints>(0);
export let indices: Ints = changetype<Ints>(0);
export let values: Reals = changetype<Reals>(0);

/** The factors are those of diag(rowScale) A diag(columnScale). */
export let rowScale: Reals = changetype<Reals>(0);
export let columnScale: Reals = changetype<Reals>(0);

export let rhs: Reals = changetype<Reals>(0);
export let solution: Reals = changetype<Reals>(0);
export let residual: Reals = changetype<Reals>(0);

export function createMatrix(unknowns: i32, entries: i32, isSymmetric: bool): void {
  n = unknowns;
  nonzeros = entries;
  symmetric = isSymmetric;
  offsets = vector<i32>(n + 1);
  indices = vector<i32>(entries);
  values = vector<f64>(entries);
  rowScale = vector<f64>(n);
  columnScale = vector<f64>(n);
  rhs = vector<f64>(2 * n);
  solution = rhs.from(n);
  residual = vector<f64>(n);
}

/** The first row whose offsets or columns are out of order or out of range, if any. */
export function malformedRow(): i32 {
  if (offsets[0] !== 0) return 0;
  for (let i = 0; i < n; i++) {
    const end = offsets[i + 1];
    if (end < offsets[i] || end > nonzeros) return i;
    let previous = NONE;
    for (let k = offsets[i]; k < end; k++) {
      if (indices[k] <= previous) return i;
      previous = indices[k];
    }
    if (previous >= n) return i;
  }
  return NONE;
}
