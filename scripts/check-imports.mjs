// The black-box promise: domains, schemes and coupling know only core, and data flows one way through the rest.
//   node scripts/check-imports.mjs [FOLDER]      FOLDER holds the packages; packages/ by default
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';
import { root } from './project.mjs';

const allowed = {
  core: [],
  domains: ['core'],
  schemes: ['core'],
  coupling: ['core'],
  io: ['core', 'domains', 'schemes', 'coupling'],
  cli: ['core', 'io'],
};

const packages = resolve(process.argv[2] ?? join(root, 'packages'));

function sources(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : sources(path);
    return /\.[cm]?[jt]s$/.test(entry.name) ? [path] : [];
  });
}

function packageOf(path) {
  return relative(packages, path).split(sep)[0];
}

/** The part of the project that an import reaches; undefined for a third-party package. */
function target(file, specifier) {
  if (specifier.startsWith('.')) return packageOf(resolve(dirname(file), specifier));
  return specifier === 'halocline' ? specifier : specifier.match(/^@halocline\/([^/]+)/)?.[1];
}

function breaches(file) {
  const owner = packageOf(file);
  const reach = [undefined, owner, ...(allowed[owner] ?? [])];
  return ts
    .preProcessFile(readFileSync(file, 'utf8'), true, true)
    .importedFiles.filter(({ fileName }) => !reach.includes(target(file, fileName)))
    .map(({ fileName }) => `${relative('.', file)}: ${owner} may not import "${fileName}"`);
}

const found = sources(packages).flatMap(breaches);
for (const breach of found) console.error(breach);
process.exitCode = found.length > 0 ? 1 : 0;
