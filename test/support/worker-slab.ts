import { deferredCorrection } from 'halocline';
import { slab } from './ode.ts';

const faults = {
  throws() {
    throw new Error('the pump is dry');
  },
  exits: () => process.exit(3),
  crashes: () => new Promise(() => setImmediate(() => JSON.parse('{'))),
  spins() {
    for (;;);
  },
  hoards() {
    for (const hoard = []; ; ) hoard.push(new Array(1e5).fill(hoard.length + 0.5));
  },
};

/** A user's module: a slab that may go wrong in its third window. */
export default ({ value, fault }) => {
  const solver = slab(value);
  return deferredCorrection({
    ...solver,
    solve: (request) => (fault && request.time > 2 ? faults[fault]() : solver.solve(request)),
  });
};
