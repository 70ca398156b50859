import { centre, smoothnessFloor, storeEnds } from './reconstruction';

// Sweeps over `rows` rows of `width` entries, which start `pitch` bytes apart. The width is even. u0 … u4 are the
// addresses of the first cell's stencil, so they may lie in a row, in a column or in five planes.

export function reconstructEnds(
  width: i32,
  rows: i32,
  pitch: usize,
  u0: usize,
  u1: usize,
  u2: usize,
  u3: usize,
  u4: usize,
  left: usize,
  right: usize,
): void {
  const epsilon = f64x2.splat(smoothnessFloor);
  for (let j = 0; j < rows; j++) {
    for (let i = pitch * j, end = i + 8 * width; i < end; i += 16) {
      storeEnds(
        v128.load(u0 + i),
        v128.load(u1 + i),
        v128.load(u2 + i),
        v128.load(u3 + i),
        v128.load(u4 + i),
        epsilon,
        left + i,
        right + i,
      );
    }
  }
}

export function reconstructCentres(
  width: i32,
  rows: i32,
  pitch: usize,
  u0: usize,
  u1: usize,
  u2: usize,
  u3: usize,
  u4: usize,
  out: usize,
): void {
  const epsilon = f64x2.splat(smoothnessFloor);
  for (let j = 0; j < rows; j++) {
    for (let i = pitch * j, end = i + 8 * width; i < end; i += 16) {
      v128.store(
        out + i,
        centre(v128.load(u0 + i), v128.load(u1 + i), v128.load(u2 + i), v128.load(u3 + i), v128.load(u4 + i), epsilon),
      );
    }
  }
}
