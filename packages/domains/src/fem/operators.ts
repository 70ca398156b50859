import type { Load, State } from '@halocline/core';
import { type Datum, isSteady } from './coefficient.ts';
import { addProduct, type Derivative, type Integrand, integrate } from './forms.ts';
import type { Layout } from './layout.ts';
import { recent } from './lazy.ts';
import type { Term } from './model.ts';
import { slices } from './space.ts';
import type { SystemMatrix } from './system.ts';

/** A scalar form that acts alike on each component of the field. */
export interface Operator {
  /** out += scale · A u. */
  apply(scale: number, u: State, out: Load, time?: number): void;
  addTo(scale: number, matrix: SystemMatrix, time?: number): void;
}

function operatorOf({ field, pairing }: Layout, integrands: readonly Integrand[]): Operator {
  const steady = isSteady(integrands.flatMap(({ coefficient }) => coefficient ?? []));
  const matrixAt = recent(1, (time: number) => integrate(pairing(), integrands, time));
  const components = slices(field);
  return {
    apply(scale, u, out, time = 0): void {
      for (const slice of components) addProduct(matrixAt(steady ? 0 : time), scale, u, slice, out, slice);
    },
    addTo(scale, matrix, time = 0): void {
      for (const slice of components) matrix.add(scale, matrixAt(steady ? 0 : time), slice, slice);
    },
  };
}

export function directions({ field }: Layout): Derivative[] {
  return field.space.element.dimension === 1 ? [1] : [1, 2];
}

/** (u, v). */
export function massOperator(layout: Layout): Operator {
  return operatorOf(layout, [{ test: 0, trial: 0 }]);
}

/** ((ν + H) ∇u, ∇v). */
export function diffusion(layout: Layout, nu: Datum): Term {
  const weighted = (coefficient?: Datum): Operator =>
    operatorOf(
      layout,
      directions(layout).map((d) => ({ test: d, trial: d, coefficient })),
    );
  const uniform = weighted();
  const varying = nu.constant === undefined ? weighted(nu) : undefined;
  return {
    varies: nu.steady ? undefined : 'time',
    symmetric: true,
    subtract(u, { time, artificialViscosity }, out): void {
      const scale = (nu.constant ?? 0) + artificialViscosity;
      if (scale > 0) uniform.apply(-scale, u, out);
      varying?.apply(-1, u, out, time);
    },
    addTo(matrix, { time, artificialViscosity }): void {
      const scale = (nu.constant ?? 0) + artificialViscosity;
      if (scale > 0) uniform.addTo(scale, matrix);
      varying?.addTo(1, matrix, time);
    },
  };
}

/** (b·∇u, v) for a given b. */
export function transport(layout: Layout, b: readonly Datum[], explicit: boolean): Term {
  const integrands = directions(layout).map((d): Integrand => ({ test: 0, trial: d, coefficient: b[d - 1] }));
  const operator = operatorOf(layout, integrands);
  return {
    varies: isSteady(b) ? undefined : 'time',
    explicit,
    symmetric: false,
    subtract: (u, { time }, out) => operator.apply(-1, u, out, time),
    addTo: (matrix, { time }) => operator.addTo(1, matrix, time),
  };
}
