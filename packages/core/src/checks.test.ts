import { expect, test } from 'vitest';
import { checkKeys, checkNumber, suggest } from './checks.ts';
import { InputError, Problems } from './errors.ts';

test('a typo gets the nearest name, and a stranger the choices', () => {
  expect(suggest('viscocity', ['force', 'viscosity'])).toBe('Did you mean "viscosity"?');
  expect(suggest('Ari', ['air', 'sea'])).toBe('Did you mean "air"?');
  expect(suggest('ice', ['air', 'sea'])).toBe('Choose from: air, sea.');
});

test.each([Number.NaN, Infinity, 0, 1.5, '2', undefined])('%s is no count', (value) => {
  expect(() => checkNumber('n', value, { whole: true, least: 1 })).toThrow(/^n: .*Give a whole number of at least 1/);
});

test('problems are gathered under their paths, and other errors pass', () => {
  const problems = new Problems();
  problems.attempt(['domains', 'air'], () => checkKeys({ stpe: 1 }, ['step']));
  problems.attempt(['time'], () => checkNumber('end', -1, { above: 0 }));
  expect(() => problems.throwIfAny()).toThrow(/^domains\.air\.stpe: unknown key.*\ntime\.end: cannot be -1/);
  expect(() => problems.attempt([], () => JSON.parse('{'))).toThrow(SyntaxError);
  expect(new InputError({ file: 'a.yaml', line: 3, cause: 'wrong', remedy: 'Mend it.' }).message).toBe(
    'a.yaml:3: wrong. Mend it.',
  );
});
