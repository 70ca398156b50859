import { checkChoice, checkKeys, checkNumber, InputError } from '@halocline/core';
import type { CheckpointOptions, Intervals } from '../types.ts';

export function checkIntervals({ every, seconds }: Intervals): void {
  if (every !== undefined) checkNumber('every', every, { above: 0 });
  if (seconds !== undefined) checkNumber('seconds', seconds, { least: 0 });
}

export function checkCheckpoints(options: CheckpointOptions): void {
  checkKeys(options, ['folder', 'every', 'seconds', 'resume', 'overwrite']);
  checkIntervals(options);
  const { folder, resume = false, overwrite = false } = options;
  if (typeof folder !== 'string' || folder === '') {
    throw new InputError({ path: ['folder'], cause: 'is missing', remedy: 'Give a path, such as "results".' });
  }
  if (checkChoice('resume', resume, [true, false]) && checkChoice('overwrite', overwrite, [true, false])) {
    throw new InputError({ path: ['overwrite'], cause: 'cannot be given with resume', remedy: 'Keep one of the two.' });
  }
}
