import { combine, dot } from '@halocline/core';

/** Speeds up the search for a fixed point x = H(x). One accelerator serves a sequence of similar problems. */
export interface Accelerator {
  /** What it carries from one problem to the next. */
  readonly memory: object;
  /** Starts on the next problem. */
  restart(): void;
  /** The next iterate, from the last one and its image. */
  next(x: Float64Array, image: Float64Array): Float64Array;
}

export function constant(relaxation: number): Accelerator {
  return {
    memory: {},
    restart: (): void => undefined,
    next: (x: Float64Array, image: Float64Array): Float64Array => combine([1 - relaxation, relaxation], [x, image]),
  };
}

/** Aitken's relaxation: the secant rule along the last change of the residual. */
export function aitken(relaxation: number): Accelerator {
  let omega = relaxation;
  let before: Float64Array | undefined;
  return {
    memory: {},
    restart(): void {
      [omega, before] = [relaxation, undefined];
    },
    next(x: Float64Array, image: Float64Array): Float64Array {
      const residual = combine([1, -1], [image, x]);
      if (before) {
        const change = combine([1, -1], [residual, before]);
        const secant = (-omega * dot(before, change)) / dot(change, change);
        // A weight near zero would stall for good, since each weight is a multiple of the last.
        omega = Number.isFinite(secant) && Math.abs(secant) > 1e-2 * relaxation ? secant : relaxation;
      }
      before = residual;
      return combine([1, omega], [x, residual]);
    },
  };
}
