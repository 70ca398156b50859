import type { Blend, Load, State, WeightedTime } from '@halocline/core';
import type { Datum } from '../fem/coefficient.ts';
import { averagesOf } from '../unstructured/averages.ts';
import { axes, type Discretisation, pressure, tracer } from './discretisation.ts';
import type { WallPoint } from './walls.ts';

export const instant = (time: number): WeightedTime[] => [{ time, weight: 1 }];

export function blended({ at }: Datum, { x, y }: WallPoint, times: readonly WeightedTime[]): number {
  let sum = 0;
  for (const { time, weight } of times) sum += weight * at(x, y, time);
  return sum;
}

/** What the model's data put into the equations. */
export class Sources {
  readonly #discretisation: Discretisation;
  readonly #steady = new Map<Datum, Float64Array>();

  constructor(discretisation: Discretisation) {
    this.#discretisation = discretisation;
  }

  #averages(datum: Datum, time: number): Float64Array {
    const { volumes, count } = this.#discretisation;
    const { at, constant, steady } = datum;
    const averages =
      this.#steady.get(datum) ??
      (constant === undefined ? averagesOf(volumes, (x, y) => at(x, y, time)) : new Float64Array(count).fill(constant));
    if (steady) this.#steady.set(datum, averages);
    return averages;
  }

  initial(time: number): State {
    const discretisation = this.#discretisation;
    const { model, size, count } = discretisation;
    const state = new Float64Array(size);
    const data = [...model.initial, model.exactPressure, ...(model.tracer ? [model.tracer.initial] : [])];
    for (const [scalar, datum] of data.entries()) state.set(this.#averages(datum, time), scalar * count);
    this.prescribe(state, { boundary: instant(time) });
    return state;
  }

  /** Sets a state's boundary velocities. */
  prescribe(state: State, { boundary, state: added }: Omit<Blend, 'force'>): void {
    const discretisation = this.#discretisation;
    const values = discretisation.boundaryVelocity(state);
    const base = added && discretisation.boundaryVelocity(added);
    let k = 0;
    for (const { part, points } of discretisation.driven) {
      for (const point of points) {
        for (let c = 0; c < 2; c++, k++) values[k] = blended(part.data[c], point, boundary) + (base?.[k] ?? 0);
      }
    }
  }

  /** Adds the force, the tractions and the tracer's source. */
  addForces(times: readonly WeightedTime[], load: Load): void {
    const { model, count, volumes, open } = this.#discretisation;
    const sources = [...model.force.entries(), ...(model.tracer ? [[tracer, model.tracer.source] as const] : [])];
    for (const [scalar, datum] of sources.filter(([, { constant }]) => constant !== 0)) {
      for (const { time, weight } of times) {
        const averages = this.#averages(datum, time);
        for (let i = 0; i < count; i++) load[scalar * count + i] += weight * volumes.measure[i] * averages[i];
      }
    }
    for (const { volume, part, points } of open) {
      for (const point of points) {
        for (const c of axes) load[c * count + volume] += point.weight * blended(part.data[c], point, times);
      }
    }
  }

  /** Adds the viscous pull of a state's boundary velocities, and the volume that they let in. */
  addWalls(state: State, viscosity: number, load: Load): void {
    const { driven, count } = this.#discretisation;
    const values = this.#discretisation.boundaryVelocity(state);
    let k = 0;
    for (const { volume, facet, penalty, points } of driven) {
      for (const { weight } of points) {
        for (let c = 0; c < 2; c++, k++) {
          load[c * count + volume] += viscosity * penalty * weight * values[k];
          load[pressure * count + volume] -= weight * facet.normal[c] * values[k];
        }
      }
    }
  }
}
