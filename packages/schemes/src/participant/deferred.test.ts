import { expect, test, vi } from 'vitest';
import { withDeferred } from './deferred.ts';

test('a deferred property is not worked out until it is read, and survives a spread', () => {
  const guess = vi.fn(() => 2);
  const [first, second] = [withDeferred({ from: 1 }, { guess }), withDeferred({ from: 3 }, { guess: () => 4 })];
  expect([first.from, second.guess]).toEqual([1, 4]);
  expect(guess).not.toHaveBeenCalled();
  expect({ ...first }).toStrictEqual({ from: 1, guess: 2 });
});
