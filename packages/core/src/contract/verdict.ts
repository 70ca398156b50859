import type { Verdict } from './participant.ts';

/** A window stands only if all its parts do, and the part that asks for the shortest step sets the next. */
export function strictest(verdicts: readonly Verdict[]): Verdict {
  return {
    accepted: verdicts.every(({ accepted }) => accepted),
    factor: verdicts.reduce((least, { factor }) => Math.min(least, factor), Infinity),
  };
}
