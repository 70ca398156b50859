import { workers } from 'halocline';
import { expect, test } from 'vitest';
import { recordCase } from '../support/runs.ts';

test.each(['sod', 'burgers'])('%s has the same bits in a worker', async (name) => {
  expect(await recordCase(name, {}, { host: workers(1) })).toEqual(await recordCase(name));
});
