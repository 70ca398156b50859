import { afterEach, expect, test, vi } from 'vitest';
import { Progress } from './progress.ts';

afterEach(() => vi.unstubAllEnvs());

/** A run of 100 windows to t = 2, at a second each after a set-up of 30 s. */
function shown(stream) {
  vi.stubEnv('TERM', 'xterm');
  const written = [];
  let now = 0;
  const progress = new Progress({ ...stream, write: (text) => written.push(text) }, 'wind.yaml', () => now);
  for (let window = 1; window <= 100; window++) {
    now = 30 + window;
    progress.update(window / 100, window / 50);
  }
  progress.clear();
  return written;
}

test('a log gets a plain line every ten seconds, and the set-up does not count towards the time left', () => {
  const lines = shown({});
  expect(lines).toHaveLength(10);
  expect(lines.slice(0, 2)).toEqual(['wind.yaml: 1 %, t = 0.02\n', 'wind.yaml: 11 %, t = 0.22, 1 min 29 s left\n']);
});

test('a terminal gets a bar that fits its width, and is erased at the end', () => {
  const frames = shown({ isTTY: true, columns: 50 });
  expect(frames[49]).toBe(`\r\x1b[K${'█'.repeat(12)}${'░'.repeat(12)} 50 %, t = 1, 50 s left  `);
  expect(frames.at(-1)).toBe('\r\x1b[K');
});
