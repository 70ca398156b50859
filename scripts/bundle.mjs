import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { readManifest, root } from './project.mjs';

const entries = ['index', 'cli', 'worker'];

// Every run needs these, and Node takes several times as long to load their many small files as one shaken chunk.
const inlined = ['comlink', 'commander', 'csv-parse', 'rxjs', 'yaml', 'zod'];

/** The licence of each third-party package that has code in the bundle. */
function licences(metafile) {
  const sources = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
  const folders = new Set(sources.flatMap((source) => source.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const notices = [...folders].sort().map((relative) => {
    const folder = join(root, relative);
    const { name, version } = readManifest(folder);
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    if (files.length === 0) throw new Error(`${name} has no licence file to ship with its code`);
    return [`${name} ${version}`, ...files.map((file) => readFileSync(join(folder, file), 'utf8'))].join('\n\n');
  });
  return notices.join(`\n${'='.repeat(80)}\n`);
}

/** The JavaScript files of `dist`, with the entries after the chunks that they import. */
export async function bundle(dist) {
  const { dependencies, optionalDependencies } = readManifest(root);
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: entries.map((entry) => `src/${entry}.ts`),
    outdir: dist,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    external: Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => !inlined.includes(name)),
    // For Node, rxjs offers only CommonJS, which cannot be shaken.
    alias: { rxjs: './node_modules/rxjs/dist/esm/index.js' },
    // Inlined CommonJS packages still require Node's own modules.
    banner: {
      js: "import { createRequire as requireAt } from 'node:module';\nconst require = requireAt(import.meta.url);",
    },
    metafile: true,
    write: false,
  });
  const isEntry = ({ path }) => entries.includes(basename(path, '.js'));
  return [
    { path: join(dist, 'THIRD-PARTY-LICENSES.txt'), text: licences(metafile) },
    ...outputFiles.filter((file) => !isEntry(file)),
    ...outputFiles.filter(isEntry),
  ];
}
