export { coordinates, fractions, type Grading } from './axis.ts';
export { type MeshEdges, meshEdges } from './edges.ts';
export { cellLocator } from './locate.ts';
export { meshMeasure } from './measure.ts';
export { parseMesh, readMesh } from './read.ts';
export { region } from './region.ts';
export { isSplit, splitAtBarycentres } from './split.ts';
export { type IntervalOptions, interval, type RectangleOptions, rectangle } from './structured.ts';
export type * from './types.ts';
