import { loadCase } from 'halocline';
import { expect, test } from 'vitest';
import { halocline } from '../support/command.ts';
import { scratchFolder } from '../support/folders.ts';
import { failure, inTurn, selfOrders } from '../support/runs.ts';
import { need, pythonWith } from '../support/tools.ts';
import { inRepository, program, writeCase } from './support.ts';

const python = pythonWith('pickle');

function caseOf(args) {
  const sea = {
    command: [python, program('layer.py'), ...args],
    env: { PYTHONPATH: inRepository('adapters') },
    scheme: 'self-advancing',
  };
  return writeCase(scratchFolder(), sea);
}

async function run(args, set) {
  const { model, options } = await loadCase(caseOf(args), { set });
  return (await model.run(options).states()).sea;
}

test.for([
  [1, []],
  [2, ['restorable']],
])('a program that advances itself couples at order %i', async ([order, args], context) => {
  need(context, python, 'python3');
  const ends = await inTurn([16, 32, 64], (steps) => run(args, { 'time.window': 4 / steps }));
  expect(Math.abs(selfOrders(ends)[0] - order)).toBeLessThan(0.15);
});

test('one that cannot be restored is refused where a window must be repeated, or a scheme needs solve', async (context) => {
  need(context, python, 'python3');
  expect((await failure(run([], { iterate: {} }))).message).toMatch(/"sea" cannot repeat a window: .*"save"/);
  expect((await failure(run([], { 'domains.sea.scheme': 'bdf' }))).message).toMatch(
    /"solve".*choose the scheme self-advancing/,
  );
});

test('the bytes that it saves carry it over a restart', async (context) => {
  need(context, python, 'python3');
  const args = ['run', caseOf(['restorable']), '--json'];
  const out = ['--out', scratchFolder()];
  const unbroken = JSON.parse((await halocline(...args)).out);
  expect(JSON.parse((await halocline(...args, ...out, '--stop-at', '2')).out).time).toBe(2);
  expect(JSON.parse((await halocline(...args, ...out, '--resume')).out).domains).toEqual(unbroken.domains);
});
