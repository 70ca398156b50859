import type { MessagePort, Worker } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
import adapter from 'comlink/dist/umd/node-adapter.js';

/** comlink's adapter for Node, whose CommonJS export its types describe wrongly. */
export const endpointOf = adapter as unknown as (port: Worker | MessagePort) => Endpoint;
