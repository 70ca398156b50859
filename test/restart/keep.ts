// Writes the fixtures of kept.ts that are missing. It replaces none.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { loadCase } from 'halocline';
import { inFixtures, kept, keptCommand } from './kept.ts';

function trim(folder) {
  const older = readdirSync(folder)
    .filter((name) => name.startsWith('checkpoint-'))
    .sort()
    .slice(0, -1);
  for (const name of [...older, 'figures', 'report.html']) rmSync(join(folder, name), { recursive: true, force: true });
}

for (const { name, file, set, stopAt } of kept) {
  const folder = inFixtures(name);
  if (existsSync(folder)) continue;
  const { model, options } = await loadCase(inFixtures(`cases/${file}.yaml`), { set });
  await model.run({ ...options, stopAt, checkpoints: { folder } }).done;
  trim(folder);
}

const output = inFixtures('output');
if (!existsSync(output)) {
  execFileSync(process.execPath, ['--import', 'tsx', 'src/cli.ts', ...keptCommand(output), '--stop-at=0.5']);
  trim(output);
}
