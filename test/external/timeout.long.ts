import { backwardEuler, fromModule, linear, workers } from 'halocline';
import { expect, test } from 'vitest';
import { slab } from '../support/ode.ts';
import { failure, pairOf } from '../support/runs.ts';

// The timeout has to leave a worker the time to start from source.
test('a run’s timeout covers a worker that spins', async () => {
  const spinning = fromModule(new URL('../support/worker-slab.ts', import.meta.url), { value: 0, fault: 'spins' });
  const model = pairOf(backwardEuler(slab(1)), spinning, linear({ kappa: 0.2 }));
  const run = model.run({ end: 4, window: 1, host: workers(1, { except: ['a'] }), timeout: 15 });
  expect((await failure(run.done)).message).toMatch(/^domain "b" failed in window 3 .*no answer in 15 s/);
});
