export { type DeferredCorrectionOptions, deferredCorrection } from './correction/deferred-correction.ts';
export { type BdfOptions, backwardEuler, bdf } from './formulas/bdf.ts';
export type { MultistepOptions } from './multistep/scheme.ts';
export type { StepOptions } from './participant/substeps.ts';
export {
  type Advance,
  type Advanced,
  type AdvancingCode,
  type SelfAdvancingOptions,
  selfAdvancing,
} from './self-advancing.ts';
