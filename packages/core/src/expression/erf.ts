/** erf x = (2/√π) exp(−x²) Σ 2ⁿ x²ⁿ⁺¹ / (2n + 1)!!, whose terms never cancel. For |x| < 1. */
function series(x: number): number {
  let sum = 1;
  for (let n = 20; n >= 1; n--) sum = 1 + (sum * 2 * x * x) / (2 * n + 1);
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * x * sum;
}

/** erfc x by Laplace's continued fraction, deep enough for full precision. For x ≥ 1. */
function fraction(x: number): number {
  let tail = x;
  for (let n = Math.ceil(200 / (x * x)) + 12; n >= 1; n--) tail = x + n / 2 / tail;
  return Math.exp(-x * x) / Math.sqrt(Math.PI) / tail;
}

export function erf(x: number): number {
  return Math.abs(x) >= 1 ? Math.sign(x) * (1 - fraction(Math.abs(x))) : series(x);
}

export function erfc(x: number): number {
  return x >= 1 ? fraction(x) : 1 - erf(x);
}
