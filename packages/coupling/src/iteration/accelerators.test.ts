import { maxAbs } from '@halocline/core';
import { expect, test } from 'vitest';
import { aitken, constant } from './accelerators.ts';
import { iqnIls } from './iqn-ils.ts';

/** Evaluations of x ↦ rates · x + shift until it stands still. */
function evaluations(accelerator, rates, shift) {
  accelerator.restart();
  let x = new Float64Array(rates.length);
  for (let count = 1; count <= 500; count++) {
    const image = x.map((value, i) => rates[i] * value + shift(i));
    if (maxAbs(image.map((value, i) => value - x[i])) <= 1e-10 * maxAbs(image)) return count;
    x = accelerator.next(x, image);
  }
  return Infinity;
}

const rates = [0.99, -1.5, 0.5, 0.9];

test('constant relaxation converges at its theoretical rate', () => {
  expect(evaluations(constant(1), [-1.5], () => 1)).toBe(Infinity);
  expect(evaluations(constant(0.2), [-1.5], () => 1)).toBe(Math.ceil(Math.log2(2.5e10)) + 1);
});

test("Aitken's rule solves one mode with one secant", () => {
  expect(evaluations(aitken(1), [0.999], () => 1)).toBe(3);
});

test.each([1, 1e-12, 1e-200])('IQN-ILS solves n modes with n secants, on data of size %d', (size) => {
  expect(evaluations(iqnIls(1), rates, (i) => size * (i + 1))).toBeLessThanOrEqual(rates.length + 3);
});

test('IQN-ILS carries what it has learnt to the next problem', () => {
  const accelerator = iqnIls(1);
  evaluations(accelerator, rates, (i) => i + 1);
  expect(evaluations(accelerator, rates, (i) => Math.cos(i))).toBeLessThanOrEqual(3);
});
