import { loadCase } from 'halocline';
import { expect } from 'vitest';
import { scratchFolder } from './folders.ts';
import { exampleCase, record } from './runs.ts';

/** Stops after every `stride` of time, and resumes with new solvers. */
async function inPieces(name, set, stride, more = {}) {
  const folder = scratchFolder();
  const reports = [];
  for (let piece = 1; ; piece++) {
    const { model, options } = await loadCase(exampleCase(name), { set });
    const result = await record(model, {
      ...options,
      ...more,
      stopAt: piece * stride,
      checkpoints: { folder, resume: piece > 1 },
    });
    reports.push(...result.reports);
    if (!result.summary.stopped) return { ...result, reports, pieces: piece };
  }
}

export async function expectSameBits(name, set, stride, more) {
  const { model, options } = await loadCase(exampleCase(name), { set });
  const { pieces, ...resumed } = await inPieces(name, set, stride, more);
  expect(pieces).toBeGreaterThan(1);
  expect(resumed).toEqual(await record(model, options));
}
