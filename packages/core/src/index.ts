export * from './checks.ts';
export type * from './contract/participant.ts';
export type * from './contract/subdomain.ts';
export * from './errors.ts';
export * from './expression/index.ts';
export * from './linalg/index.ts';
export * from './mesh/index.ts';
export { decodeText, readBytes } from './text.ts';
