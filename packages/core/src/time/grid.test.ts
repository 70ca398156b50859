import fc from 'fast-check';
import { expect, test } from 'vitest';
import { subdivide, windowGrid } from './grid.ts';

function all(start, end, lengths) {
  const windowAt = windowGrid(start, end, lengths);
  const windows = [windowAt(0)];
  while (windows.at(-1).end < end) windows.push(windowAt(windows.length));
  return windows;
}

test('500 windows of 0.01 end exactly at 5, all with the same length', () => {
  const windows = all(0, 5, [0.01]);
  expect(windows).toHaveLength(500);
  expect(windows.at(-1).end).toBe(5);
  expect(new Set(windows.map(({ length }) => length))).toEqual(new Set([0.01]));
});

test('lengths are used in turn, and the last window is shortened', () => {
  expect(all(1, 2.5, [0.25, 0.5]).map(({ end }) => end)).toEqual([1.25, 1.75, 2, 2.5]);
  expect(all(0, 1, [0.75]).at(-1)).toEqual({ start: 0.75, end: 1, length: 0.25 });
});

test('a run cut in n windows has n, wherever it starts', () => {
  const cuts = [
    fc.integer({ min: -1e9, max: 1e9 }),
    fc.double({ min: 1, max: 1e4, noNaN: true }),
    fc.integer({ min: 1, max: 300 }),
  ];
  fc.assert(
    fc.property(...cuts, (start, duration, n) => {
      const windows = all(start, start + duration, [duration / n]);
      expect(windows).toHaveLength(n);
      expect(windows.slice(1).map((window) => window.start)).toEqual(windows.slice(0, -1).map((window) => window.end));
    }),
    { seed: 1 },
  );
});

test('different subdivisions share their common times bit for bit', () => {
  const window = { start: 0.7, end: 0.7 + 0.3, length: 0.3 };
  const fine = subdivide(window, 21).map(({ end }) => end);
  for (const count of [3, 7]) for (const { end } of subdivide(window, count)) expect(fine).toContain(end);
});
