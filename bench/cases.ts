import type { Summary } from 'halocline';
import { type Command, inProject, type Measured } from './measure.ts';

/** An example case, with changes. */
export interface Variant {
  readonly name: string;
  readonly set: Readonly<Record<string, string | number>>;
}

export interface Settings {
  readonly rounds: number;
  /** Peers to leave out, in lower case. */
  readonly without: readonly string[];
  /** What the cells along a side are divided by: more than 1 only to try the benchmark out. */
  readonly shrink: number;
}

/** One part of the benchmark. It gives Markdown. */
export type Part = (settings: Settings) => Promise<string>;

export function benchmarkCases({ shrink }: Settings): Variant[] {
  return [
    { name: 'wind', set: { N: 64 / shrink, steps: 32 } },
    { name: 'heat', set: { N: 128 / shrink, steps: 256 } },
    { name: 'heat', set: { N: 256 / shrink, steps: 64 } },
  ];
}

export const titleOf = ({ name, set }: Variant): string => `${name}, N = ${set.N}, ${set.steps} steps`;

export const fileOf = ({ name }: Pick<Variant, 'name'>): string => inProject(`examples/cases/${name}.yaml`);

export function halocline(variant: Variant, workers: number, nodeFlags: readonly string[] = []): Command {
  const changes = Object.entries(variant.set).flatMap(([key, value]) => ['--set', `${key}=${value}`]);
  const run = ['run', fileOf(variant), ...changes, '--workers', String(workers), '--json'];
  return [process.execPath, ...nodeFlags, inProject('dist/cli.js'), ...run];
}

export const summaryOf = ({ output }: Measured): Summary => JSON.parse(output);

export function unknownsOf({ domains }: Summary): number {
  return Object.values(domains).reduce((sum, { unknowns }) => sum + unknowns, 0);
}
