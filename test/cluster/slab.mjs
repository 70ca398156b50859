import { backwardEuler } from 'halocline';

const faults = {
  throws() {
    throw new Error('the pump is dry');
  },
  exits: () => process.exit(3),
  'is killed': () => process.kill(process.pid, 'SIGKILL'),
  spins() {
    for (;;);
  },
};

/** A well-mixed layer that may go wrong in its third window. */
export default ({ value, fault }) =>
  backwardEuler({
    fields: [{ name: 'u', size: 1 }],
    ports: { face: { weights: [1] } },
    initial: () => Float64Array.of(value),
    trace: (u) => u.slice(),
    solve({ from, time, step, ports: { face } }) {
      if (fault && time > 2) faults[fault]();
      return from.map((u) => (u + step * face.beta[0]) / (1 + step * face.alpha[0]));
    },
  });
