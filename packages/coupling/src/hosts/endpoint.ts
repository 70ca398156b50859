import type { EventEmitter } from 'node:events';
import type { Endpoint } from 'comlink';
import adapter from 'comlink/dist/umd/node-adapter.js';

export interface Port {
  on: (...args: Parameters<EventEmitter['on']>) => unknown;
  postMessage(message: unknown): void;
}

/** comlink's adapter for Node, whose CommonJS export its types describe wrongly. */
export const endpointOf = adapter as unknown as (port: Port) => Endpoint;
