import { execFileSync } from 'node:child_process';

/** Builds the command before any test. A process starts from it several times faster than from source. */
export function setup() {
  execFileSync(process.execPath, ['scripts/build.mjs', '--no-types'], { stdio: 'inherit' });
}
