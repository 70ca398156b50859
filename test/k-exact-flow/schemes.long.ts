import { expect, test } from 'vitest';
import { halocline, sets } from '../support/command.ts';
import { resultsIn, scratchFolder } from '../support/folders.ts';
import { exampleCase, inTurn, recordCase, selfOrders } from '../support/runs.ts';
import { show } from './support.ts';

const wind = { N: 3, T: 1, steps: 8, 'domains.sea.model': 'k-exact-flow' };

test.each([
  ['deferred-correction', {}],
  ['deferred-correction', { H: 'T/steps' }],
  ['dln', {}],
  ['imex', {}],
  ['self-advancing', { scheme: 'deferred-correction' }],
])('as the sea of wind.yaml under %s with %j, it is second order in time', async (scheme, more) => {
  const smooth = { H: 0, T: 0.5, nuB: 0.05, scheme, 'domains.air.force': ['8*(1-2*y)*sin(3*t)^2', 0], ...more };
  const seas = await inTurn([128, 256, 512], async (steps) => {
    const { states } = await recordCase('wind', { ...wind, ...smooth, steps, 'domains.sea.scheme': scheme });
    return states.sea.subarray(0, 32);
  });
  show(scheme, selfOrders(seas));
  expect(Math.abs(selfOrders(seas)[0] - 2)).toBeLessThan(0.15);
});

test.each(['implicit', 'linearized', 'explicit'])('that sea conforms with %s convection', async (convection) => {
  const set = sets({ ...wind, N: 6, steps: 32, H: 0, 'domains.sea.convection': convection });
  const { status, out } = await halocline('conform', exampleCase('wind'), '--domain', 'sea', ...set);
  expect(status, out).toBe(0);
});

test('under solve, a run resumes in a worker with the same bits', async () => {
  const [whole, pieces] = [scratchFolder(), scratchFolder()];
  const run = (out, ...flags) => halocline('run', exampleCase('wind'), ...sets(wind), '--json', '--out', out, ...flags);
  const unbroken = await run(whole, '--workers', '0');
  await run(pieces, '--workers', '0', '--stop-at', '0.5');
  expect(await run(pieces, '--workers', '1', '--resume')).toMatchObject({ status: 0, out: unbroken.out });
  expect(resultsIn(pieces)).toEqual(resultsIn(whole));
});
