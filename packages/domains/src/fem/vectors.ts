export function dot(a: Float64Array, b: Float64Array, length = a.length): number {
  let even = 0;
  let odd = 0;
  for (let i = 1; i < length; i += 2) {
    even += a[i - 1] * b[i - 1];
    odd += a[i] * b[i];
  }
  return even + odd + (length % 2 === 1 ? a[length - 1] * b[length - 1] : 0);
}

/** y += scale · x, for as many entries as x has. */
export function addScaled(scale: number, x: Float64Array, y: Float64Array): void {
  for (let i = 0; i < x.length; i++) y[i] += scale * x[i];
}

export function rescale(scale: number, x: Float64Array): void {
  for (let i = 0; i < x.length; i++) x[i] *= scale;
}

/** The largest magnitude; NaN if any entry is. */
export function largest(x: Float64Array): number {
  let most = 0;
  for (let i = 0; i < x.length; i++) {
    const size = Math.abs(x[i]);
    if (size <= most) continue;
    if (Number.isNaN(size)) return size;
    most = size;
  }
  return most;
}
