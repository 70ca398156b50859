import { readFile } from 'node:fs/promises';
import type { Profiler } from 'node:inspector';
import { join } from 'node:path';
import { benchmarkCases, halocline, type Settings, titleOf, type Variant } from './cases.ts';
import { fixed, table } from './markdown.ts';
import { measure, withFolder } from './measure.ts';

/** By a function's name, which for a kernel starts with its file. The first match counts. */
const phaseNames: readonly (readonly [string, RegExp])[] = [
  ['triangular solves', /^sparse\/substitution\//],
  ['ordering and analysis', /^sparse\/(ordering|elimination|tree|graph)\//],
  ['factorisation', /^sparse\//],
  ['patterns and matrices', /^kernels\/(pattern\/|matrices\/add(Block|Cell))/],
  ['vector kernels', /^kernels\/vectors\//],
  ['cell loops and products', /^kernels\//],
  ['garbage collection', /^\(garbage collector\)/],
  ['JavaScript: start, meshes, schemes, bus, copies', /^/],
];

/** The share of the main thread's time in each phase. */
async function shares(variant: Variant): Promise<number[]> {
  const profile: Profiler.Profile = await withFolder(async (folder) => {
    await measure(halocline(variant, 0, ['--cpu-prof', `--cpu-prof-dir=${folder}`, '--cpu-prof-name=run.json']));
    return JSON.parse(await readFile(join(folder, 'run.json'), 'utf8'));
  });
  const { nodes, samples = [], timeDeltas = [], startTime, endTime } = profile;
  const names = new Map(nodes.map(({ id, callFrame }) => [id, callFrame.functionName]));
  const sums = phaseNames.map(() => 0);
  for (const [k, id] of samples.entries()) {
    sums[phaseNames.findIndex(([, pattern]) => pattern.test(names.get(id) ?? ''))] += timeDeltas[k];
  }
  return sums.map((sum) => sum / (endTime - startTime));
}

export async function phases(settings: Settings): Promise<string> {
  const cases = benchmarkCases(settings);
  const columns: number[][] = [];
  for (const variant of cases) columns.push(await shares(variant));
  const rows = phaseNames.map(([name], k) => [name, ...columns.map((column) => `${fixed(100 * column[k], 0)} %`)]);
  return table(['phase', ...cases.map(titleOf)], rows);
}
