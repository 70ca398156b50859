import { couple, increase, laneSum, plusProduct, real, whole } from './memory';

/** y += scale · A x, where the entries of x and y lie `xStride` and `yStride` apart. */
export function addProduct(
  rows: i32,
  offsets: usize,
  indices: usize,
  values: usize,
  scale: f64,
  x: usize,
  xStride: i32,
  y: usize,
  yStride: i32,
): void {
  for (let i = 0, k = 0; i < rows; i++) {
    let sum: f64 = 0;
    for (const end = whole(offsets, i + 1); k < end; k++) sum += real(values, k) * real(x, xStride * whole(indices, k));
    increase(y, yStride * i, scale * sum);
  }
}

/** Adds one cell's `size` entries to their slots. Each is the product of `count` factors (an even number) with its row of `table`. */
export function addCell(size: i32, count: i32, factors: usize, table: usize, slots: usize, values: usize): void {
  for (let e = 0; e < size; e++) {
    let sum = f64x2.splat(0);
    for (let t = 0; t < count; t += 2) sum = plusProduct(sum, couple(factors, t), couple(table, e * count + t));
    increase(values, whole(slots, e), laneSum(sum));
  }
}
