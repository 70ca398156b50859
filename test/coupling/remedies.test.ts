import { couple, loadCase } from 'halocline';
import { expect, test } from 'vitest';
import { exampleCase, failure } from '../support/runs.ts';

async function check(name, set) {
  const { model, options } = await loadCase(exampleCase(name), { set });
  return model.check(options);
}

const omega = { 'domains.air.model': 'ns-omega', 'domains.air.radius': 0.1, N: 2, H: 0 };

test.each([
  ['elsasser', { N: 2 }, { 'domains.v.relaxation': { radius: 0.1, rate: 1 } }, /Leave the relaxation out/, {}],
  ['wind', omega, { scheme: 'imex' }, /Choose another scheme: deferred-correction and bdf/, { scheme: 'bdf' }],
  ['sod', {}, { scheme: 'bdf' }, /choose the scheme self-advancing/, { scheme: 'self-advancing' }],
])('a refusal in %s has a remedy that works for a built-in model', async (name, set, wrong, remedy, mended) => {
  const { message } = await failure(check(name, { ...set, ...wrong }));
  expect(message).toMatch(remedy);
  expect(message).not.toContain('(with');
  await check(name, { ...set, ...mended });
});

test('a bare code that advances itself is sent to selfAdvancing', () => {
  expect(() => couple({ domains: { a: { advance() {} } } })).toThrow(/selfAdvancing\(code\)/);
});

test('a port with no partner is not blamed on the mesh size', async () => {
  const { message } = await failure(check('elsasser', { N: 4, interfaces: null }));
  expect(message).toContain('port v.field has no partner');
  expect(message).not.toContain('N=4');
});

test('a relaxation too fast for fixed steps is refused before the run', async () => {
  const set = { N: 2, time: { end: 1, window: 0.5 }, 'domains.air.relaxation': { radius: 0.1, rate: 4000 } };
  expect((await failure(check('wind', set))).message).toMatch(/relaxation.rate: times the step is 2000, and the limit/);
  await check('wind', { ...set, 'domains.air.substeps': 2 });
  await check('wind', { ...set, 'time.tolerance': 1e-3 });
});
