import type { Endpoint } from 'comlink';
import adapter from 'comlink/dist/umd/node-adapter.js';

export interface Port {
  on(event: string, listener: (value: unknown) => void): unknown;
  postMessage(message: unknown): void;
}

/** comlink's adapter for Node, whose CommonJS export its types describe wrongly. */
export const endpointOf = adapter as unknown as (port: Port) => Endpoint;
