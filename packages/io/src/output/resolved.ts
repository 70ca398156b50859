import { readFileSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import { stringify } from 'yaml';
import { isMapping, type Mapping, spelt, valueAt } from '../case/data.ts';
import { meshPath } from '../case/meshes.ts';
import { version } from '../installation.ts';
import { files, stemsOf } from './names.ts';
import type { CaseSource } from './types.ts';

/** Each domain's `mesh` that names a file, with its key `file` as spelt there. */
export function meshReferences(data: Mapping): { mesh: Record<string, unknown>; key: string }[] {
  return Object.values(valueAt(data, ['domains']) ?? {}).flatMap((domain) => {
    const mesh = valueAt(domain, ['mesh']);
    if (!isMapping(mesh)) return [];
    const key = spelt('file', Object.keys(mesh));
    return key === undefined ? [] : [{ mesh, key }];
  });
}

/** A program stays where it is, so the copy of the case points back to it. */
function anchorPrograms(data: Mapping, folder: string): void {
  for (const domain of Object.values(valueAt(data, ['domains']) ?? {})) {
    if (!spelt('command', Object.keys(domain))) continue;
    const [cwd = 'cwd', log] = ['cwd', 'log'].map((key) => spelt(key, Object.keys(domain)));
    for (const key of log ? [cwd, log] : [cwd]) domain[key] = resolve(meshPath(folder, String(domain[key] ?? '.')));
  }
}

/** The files that let a case run again from its output folder: the case after its changes, and its meshes. */
export function resolvedCase({ file, data }: CaseSource): Map<string, string | Uint8Array> {
  // Through JSON, since YAML's merge key lets two domains share one object.
  const { $schema: _, ...copy }: Mapping = JSON.parse(JSON.stringify(data));
  anchorPrograms(copy, dirname(file));
  const references = meshReferences(copy);
  const paths = references.map(({ mesh, key }) => resolve(meshPath(dirname(file), String(mesh[key]))));
  const meshes = [...new Set(paths)];
  const names = stemsOf(meshes.map((path) => basename(path, extname(path)))).map((stem) => `meshes/${stem}.msh`);
  for (const [k, { mesh, key }] of references.entries()) mesh[key] = names[meshes.indexOf(paths[k])];
  return new Map<string, string | Uint8Array>([
    ...meshes.map((path, k) => [names[k], readFileSync(path)] as const),
    [files.case, `# The case as Halocline ${version()} ran it.\n${stringify(copy, { lineWidth: 0 })}`],
  ]);
}
