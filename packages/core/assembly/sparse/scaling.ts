// Sinkhorn's iteration brings the absolute sum of each row and column near 1. Unlike scaling by the largest entries,
// it has one limit whatever the units, so the blocks of a saddle point come out comparable and pivots pass their test.
import { columnScale, indices, n, offsets, residual, rowScale, symmetric, values } from './matrix';
import { NONE, Reals } from './memory';

const MOST_SWEEPS = 100;
const TOLERANCE = 1.5;

/** Keeps the scale of an empty row, or of a structurally singular block, in range. */
// @inline
function bounded(scale: f64): f64 {
  return scale < 1e-300 ? 1e-300 : scale > 1e300 ? 1e300 : scale;
}

/** Normalises row i and adds it to the sums of the columns. Tells whether its entries are finite. */
function normaliseRow(i: i32, sums: Reals): bool {
  const start = offsets[i];
  const end = offsets[i + 1];
  const columns = indices;
  const entries = values;
  const scales = columnScale;
  let sum: f64 = 0;
  for (let k = start; k < end; k++) sum += abs(entries[k]) * scales[columns[k]];
  const scale = sum > 0 ? bounded(1 / sum) : 1;
  for (let k = start; k < end; k++) sums[columns[k]] += abs(entries[k]) * scale;
  rowScale[i] = scale;
  return sum - sum === 0;
}

/** Tells whether the columns were balanced already. */
function normaliseColumns(sums: Reals): bool {
  let balanced = true;
  for (let j = 0; j < n; j++) {
    if (sums[j] === 0) continue;
    const sum = sums[j] * columnScale[j];
    if (sum > TOLERANCE || sum * TOLERANCE < 1) balanced = false;
    columnScale[j] = bounded(1 / sums[j]);
  }
  return balanced;
}

/** Scaling by powers of two is exact. */
// @inline
function powerOfTwo(x: f64): f64 {
  return reinterpret<f64>(reinterpret<u64>(x * Math.SQRT2) & 0x7ff0_0000_0000_0000);
}

/** Chooses the scales. Returns a row with an entry that is not finite, if any. */
export function equilibrate(): i32 {
  columnScale.fill(1, n);
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    const sums = residual.fill(0, n);
    for (let i = 0; i < n; i++) if (!normaliseRow(i, sums) && sweep === 0) return i;
    if (normaliseColumns(sums)) break;
  }
  for (let i = 0; i < n; i++) {
    const mean = sqrt(rowScale[i]) * sqrt(columnScale[i]);
    rowScale[i] = powerOfTwo(symmetric ? mean : rowScale[i]);
    columnScale[i] = powerOfTwo(symmetric ? mean : columnScale[i]);
  }
  return NONE;
}
