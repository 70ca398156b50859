// A process of its own: runs a case in one thread, and prints the time and the memory at the windows that are listed.
//   node --expose-gc --import tsx bench/timeline.ts VARIANT WINDOWS      (both in JSON)
import { loadCase, type WindowReport } from 'halocline';
import { fileOf, unknownsOf, type Variant } from './cases.ts';

export interface Mark {
  /** Since the case began to load. */
  readonly seconds: number;
  /** In MiB, after a garbage collection. */
  readonly live: number;
  readonly resident: number;
}

export interface Timeline {
  readonly unknowns: number;
  readonly marks: readonly Mark[];
}

const variant: Variant = JSON.parse(process.argv[2]);
const listed: number[] = JSON.parse(process.argv[3]);
const marks: Mark[] = [];
const started = performance.now();

function mark({ index }: WindowReport): void {
  if (!listed.includes(index)) return;
  const seconds = (performance.now() - started) / 1000;
  // The second collection waits for the first to free its arrays.
  for (let k = 0; k < 2; k++) globalThis.gc?.();
  const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
  marks.push({ seconds, live: (heapUsed + arrayBuffers) / 2 ** 20, resident: rss / 2 ** 20 });
}

const { model, options } = await loadCase(fileOf(variant), { set: variant.set });
const summary = await model.run({ ...options, observers: [mark] }).done;
console.log(JSON.stringify({ unknowns: unknownsOf(summary), marks } satisfies Timeline));
