import type { Link } from '../link/link.ts';
import type { Waveform } from '../link/waveform.ts';

interface Part {
  readonly waveform: Waveform;
  readonly scale: number;
}

/** The data that one pass over a block reads from the pass before, as one vector: every stage of every interface. */
export class Unknowns {
  /** The part of the vector that belongs to each link. */
  readonly ranges: readonly (readonly [number, number])[];
  readonly #parts: readonly Part[];

  constructor(links: readonly Link[], level: number) {
    const parts = links.map(({ sides, rule }) =>
      ([0, 1] as const).flatMap((side) => {
        const { values, fluxes } = sides[side].at(level);
        const own = { waveform: values, scale: 1 };
        return rule.fluxScale ? [own, { waveform: fluxes, scale: rule.fluxScale(side) }] : [own];
      }),
    );
    let size = 0;
    this.ranges = parts.map((own) => {
      const start = size;
      for (const { waveform } of own)
        for (const { values } of waveform.current) size += values.length * values[0].length;
      return [start, size];
    });
    this.#parts = parts.flat();
  }

  read(): Float64Array {
    const x = new Float64Array(this.ranges.at(-1)?.[1] ?? 0);
    let i = 0;
    for (const { waveform, scale } of this.#parts) {
      for (const { values } of waveform.current)
        for (const sample of values) for (const value of sample) x[i++] = scale * value;
    }
    return x;
  }

  write(x: Float64Array): void {
    let i = 0;
    for (const { waveform, scale } of this.#parts) {
      for (const [w, samples] of waveform.current.entries()) {
        waveform.set(w, { ...samples, values: samples.values.map((sample) => sample.map(() => x[i++] / scale)) });
      }
    }
  }
}
