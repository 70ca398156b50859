export { checkIntervals } from './checkpoint/options.ts';
export { couple } from './couple.ts';
export { type MpiOptions, mpi } from './hosts/mpi/mpi.ts';
export { fromModule } from './hosts/recipe.ts';
export { serve } from './hosts/serve.ts';
export { type WorkersOptions, workers } from './hosts/workers.ts';
export { iterateSettings } from './iteration/iteration.ts';
export { type BulkOptions, bulk } from './laws/bulk.ts';
export { type LargeYeagerOptions, largeYeager } from './laws/large-yeager.ts';
export {
  type ContinuityOptions,
  continuity,
  type DragOptions,
  type ExchangeOptions,
  type LinearOptions,
  linear,
  quadraticDrag,
  wholeField,
} from './laws/laws.ts';
export type * from './laws/types.ts';
export type { Bounds, TransferOptions } from './mapping/options.ts';
export { clockFor, timeKeys } from './run/clock.ts';
export type * from './types.ts';
