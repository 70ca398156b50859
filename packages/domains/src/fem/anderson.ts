import { addScaled, dot, rescale } from './vectors.ts';

/**
 * Anderson's acceleration of x ← x + f(x): of all combinations of the iterates so far, it steps from the one with the
 * least f. On a linear problem it converges like GMRES. It starts afresh when `depth` differences are stored.
 */
export class Anderson {
  readonly #depth: number;
  /** Orthonormal combinations of the differences of f, and the same combinations of the differences of x + f. */
  readonly #basis: Float64Array[] = [];
  readonly #images: Float64Array[] = [];
  /** The differences in use; −1 before the first step. The next slot holds −f and (step − f) of the last step. */
  #count = -1;

  constructor(depth: number) {
    this.#depth = depth;
  }

  reset(): void {
    this.#count = -1;
  }

  #absorb(f: Float64Array): void {
    const q = this.#basis[this.#count];
    const g = this.#images[this.#count];
    addScaled(1, f, q);
    addScaled(1, f, g);
    const before = dot(q, q);
    for (let j = 0; j < this.#count; j++) {
      const overlap = dot(this.#basis[j], q);
      addScaled(-overlap, this.#basis[j], q);
      addScaled(-overlap, this.#images[j], g);
    }
    const after = dot(q, q);
    if (!(after > 1e-16 * before)) return;
    rescale(1 / Math.sqrt(after), q);
    rescale(1 / Math.sqrt(after), g);
    this.#count++;
  }

  /** Writes the step to take from the iterate whose correction is `f`. */
  advance(f: Float64Array, step: Float64Array): void {
    if (this.#count < 0) this.#count = 0;
    else this.#absorb(f);
    step.set(f);
    for (let j = 0; j < this.#count; j++) addScaled(-dot(this.#basis[j], f), this.#images[j], step);
    if (this.#count === this.#depth) this.#count = 0;
    this.#basis[this.#count] ??= new Float64Array(f.length);
    this.#images[this.#count] ??= new Float64Array(f.length);
    const q = this.#basis[this.#count];
    const g = this.#images[this.#count];
    for (let i = 0; i < f.length; i++) {
      q[i] = -f[i];
      g[i] = step[i] - f[i];
    }
  }
}
