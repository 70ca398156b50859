import { cpSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { loadCase } from 'halocline';
import { expect, test } from 'vitest';
import { halocline } from '../support/command.ts';
import { resultsIn, scratchFolder } from '../support/folders.ts';
import { exampleCase } from '../support/runs.ts';

const cases = dirname(exampleCase('wind'));

test.each(readdirSync(cases).filter((name) => name.endsWith('.yaml')))(
  '%s resumes to the same files, also after it has been moved',
  async (name) => {
    const [whole, pieces, moved] = [scratchFolder(), scratchFolder(), scratchFolder()];
    cpSync(cases, moved, { recursive: true });
    const { window } = (await loadCase(join(cases, name))).options;
    const run = (folder, out, windows, ...flags) =>
      halocline('run', join(folder, name), '--json', '--out', out, '--stop-at', String(windows * window), ...flags);
    const unbroken = await run(cases, whole, 6);
    await run(cases, pieces, 3);
    expect(await run(moved, pieces, 6, '--resume')).toMatchObject({ status: 0, out: unbroken.out });
    expect(resultsIn(pieces)).toEqual(resultsIn(whole));
  },
);
