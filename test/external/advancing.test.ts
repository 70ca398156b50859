import { loadCase } from 'halocline';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/folders.ts';
import { failure, inTurn, selfOrders } from '../support/runs.ts';
import { need, program as onPath } from '../support/tools.ts';
import { inRepository, program, writeCase } from './support.ts';

async function run(args, set) {
  const sea = {
    command: ['python3', program('layer.py'), ...args],
    env: { PYTHONPATH: inRepository('adapters') },
    scheme: 'self-advancing',
  };
  const { model, options } = await loadCase(writeCase(scratchFolder(), sea), { set });
  return (await model.run(options).states()).sea;
}

test.for([
  [1, []],
  [2, ['restorable']],
])('a program that advances itself couples at order %i', async ([order, args], context) => {
  need(context, onPath('python3'), 'python3');
  const ends = await inTurn([16, 32, 64], (steps) => run(args, { 'time.window': 4 / steps }));
  expect(Math.abs(selfOrders(ends)[0] - order)).toBeLessThan(0.15);
});

test('one that cannot be restored is refused where a window must be repeated, or a scheme needs solve', async (context) => {
  need(context, onPath('python3'), 'python3');
  expect((await failure(run([], { iterate: {} }))).message).toMatch(/"sea" cannot repeat a window: .*"save"/);
  expect((await failure(run([], { 'domains.sea.scheme': 'bdf' }))).message).toMatch(/"solve".*choose self-advancing/);
});
