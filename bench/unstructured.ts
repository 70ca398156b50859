import { join } from 'node:path';
import { benchmarkCases, halocline, type Settings, summaryOf, titleOf, unknownsOf, type Variant } from './cases.ts';
import { counted, fixed, table } from './markdown.ts';
import { inProject, interleave, measure, succeeds, withFolder } from './measure.ts';

/** Gmsh's triangles of this size, over 1 / N, are about as many as the structured ones. */
const sizeRatio = 1.15;

async function remeshed({ name, set }: Variant, folder: string): Promise<Variant> {
  const changes = { ...set };
  for (const [domain, bottom] of Object.entries({ air: 0, sea: -1 })) {
    const file = join(folder, `${domain}.msh`);
    const numbers = ['-setnumber', 'bottom', `${bottom}`, '-setnumber', 'size', `${sizeRatio / Number(set.N)}`];
    await measure(['gmsh', '-2', ...numbers, inProject('bench/square.geo'), '-o', file]);
    changes[`domains.${domain}.mesh`] = JSON.stringify({ file });
  }
  return { name, set: changes };
}

export async function unstructured(settings: Settings): Promise<string> {
  if (!succeeds(['gmsh', '--version'])) return 'This part needs `gmsh`, which is not installed.';
  const rows: string[][] = [];
  for (const variant of benchmarkCases(settings).slice(0, 2)) {
    const runs = await withFolder(async (folder) => {
      const commands = [variant, await remeshed(variant, folder)].map((each) => halocline(each, 0));
      return interleave(commands, settings.rounds);
    });
    const unknowns = runs.map((run) => unknownsOf(summaryOf(run)));
    const ratio = runs[1].seconds / unknowns[1] / (runs[0].seconds / unknowns[0]);
    rows.push([
      titleOf(variant),
      ...runs.flatMap((run, k) => [counted(unknowns[k]), fixed(run.seconds)]),
      fixed(ratio),
    ]);
  }
  return table(['case', 'structured: unknowns', 's', 'unstructured: unknowns', 's', 'ratio for each unknown'], rows);
}
