// Makes a fresh clone ready to work in: installs the pinned packages if any is missing, and compiles the kernels.
// With --install it installs in any case, which also checks the lockfile against package.json.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readManifest, root } from './project.mjs';

const install = 'npx -y pnpm@10.34.9 install --frozen-lockfile --prod=false --config.confirmModulesPurge=false';

function isInstalled([name, version]) {
  const folder = join(root, 'node_modules', name);
  return existsSync(join(folder, 'package.json')) && readManifest(folder).version === version;
}

const { dependencies, devDependencies } = readManifest(root);
if (process.argv.includes('--install') || !Object.entries({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  // The installer writes to standard error, so that `npm start -- --json` stays clean. On Windows npx needs a shell.
  const { status } = spawnSync(install, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) {
    console.error(`Could not install the packages. Check the network, then run: ${install}`);
    process.exit(1);
  }
}

const { buildKernels } = await import('./wasm.mjs');
await buildKernels();
const { buildViewer } = await import('./viewer.mjs');
await buildViewer();
