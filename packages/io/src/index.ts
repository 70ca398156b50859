export type { Run, RunOptions, Summary } from '@halocline/coupling';
export { type Case, type CaseOptions, loadCase } from './case/load.ts';
export { windowCount } from './case/size.ts';
export * from './deferred.ts';
export type { Output, OutputOptions } from './output/types.ts';
export { readSeries, type SeriesOptions } from './series/read.ts';
export { type Conformance, type ConformOptions, conform, conformCase } from './study/conform.ts';
export { converge } from './study/converge.ts';
export type { Level, Series, Study, StudyOptions } from './study/types.ts';
