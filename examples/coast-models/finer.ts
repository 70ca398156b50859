// Makes finer.json: the coast case on finer meshes of the air, with no model. It needs Gmsh.
//
//     npx tsx examples/coast-models/finer.ts [FOLDER for reports]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { coast, type Measured, measure } from './measure.ts';

const folder = mkdtempSync(join(tmpdir(), 'coast-'));
const runs: Record<string, Measured> = {};
try {
  for (const factor of [2, 4]) {
    const file = join(folder, `${factor}.msh`);
    const geometry = coast.replace(/yaml$/, 'geo');
    execFileSync('gmsh', ['-2', geometry, '-setnumber', 'h', String(0.1 / factor), '-o', file]);
    runs[factor] = await measure(
      {
        steps: 150 * factor,
        scheme: 'bdf',
        'domains.air.mesh.file': file,
        'domains.air.convection': 'linearized',
        'domains.air.gradDiv': 0.1,
      },
      process.argv[2] && join(process.argv[2], `finer-${factor}`),
    );
    console.log(`${factor} times finer: ${runs[factor].unknowns} unknowns, ${runs[factor].seconds.toFixed(0)} s`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
const rounded = (_: string, value: unknown): unknown =>
  typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(4)) : value;
writeFileSync(new URL('finer.json', import.meta.url), `${JSON.stringify(runs, rounded)}\n`);
