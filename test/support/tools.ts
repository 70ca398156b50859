import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The full path of the first of these programs that is on PATH. */
export const program = (...names) =>
  names
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);

/** A Python that has the module. Debian's packages are for its own, which need not be the first on PATH. */
export const pythonWith = (module) =>
  ['/usr/bin/python3', program('python3')].find(
    (python) =>
      python &&
      spawnSync(python, ['-c', `import importlib.util as u; exit(not u.find_spec("${module}"))`]).status === 0,
  );

/**
 * Returns `found`, a tool from outside npm. Without it the test is skipped, and says so; in CI it fails.
 * `.ci/run` installs the Debian package.
 */
export function need(context, found, debianPackage) {
  if (found) return found;
  const lack = `"${context.task.name}" needs ${debianPackage}`;
  if (!['', 'false', '0'].includes(process.env.CI ?? '')) throw new Error(`${lack}, and CI skips nothing`);
  process.stderr.write(`skipped: ${lack}\n`);
  return context.skip(lack);
}
