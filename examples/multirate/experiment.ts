// Error and cost against window and ratio, for data passing, correction and iteration.
//   npx tsx examples/multirate/experiment.ts [kpr|fluids] [rows]
import {
  backwardEuler,
  couple,
  deferredCorrection,
  type Law,
  quadraticDrag,
  type Run,
  type Subdomain,
} from 'halocline';
import { fluids } from './fluids.ts';
import * as kpr from './kpr.ts';

interface Problem {
  readonly fast: Subdomain;
  readonly slow: Subdomain;
  readonly between: readonly [string, string];
  readonly law: Law;
  readonly end: number;
  readonly windows: readonly number[];
  readonly ratios: readonly number[];
  error(run: Run): Promise<number>;
}

const methods = {
  'data passing': { scheme: backwardEuler, iterate: undefined },
  correction: { scheme: deferredCorrection, iterate: undefined },
  'iterated correction': { scheme: deferredCorrection, iterate: { tolerance: 1e-6 } },
};

type Method = (typeof methods)[keyof typeof methods];

function run(problem: Omit<Problem, 'error'>, { scheme, iterate }: Method, windows: number, ratio: number): Run {
  const { fast, slow, between, law, end } = problem;
  const domains = { fast: scheme(fast, { substeps: ratio }), slow: scheme(slow) };
  return couple({ domains, interfaces: [{ between, law }] }).run({ end, window: end / windows, iterate });
}

async function kprProblem(): Promise<Problem> {
  const error = async ({ done }: Run): Promise<number> => (await done).errors?.l2l2 ?? Number.NaN;
  return {
    ...kpr,
    between: ['fast.value', 'slow.value'],
    end: 5,
    windows: [250, 500, 1000],
    ratios: [1, 4, 16],
    error,
  };
}

/** The error is the L² distance of the final velocities from a run with far shorter steps. */
async function fluidsProblem(): Promise<Problem> {
  const { air, sea } = fluids(6);
  const solvers = { fast: air, slow: sea };
  const law = quadraticDrag({ kappa: 0.1 });
  const problem = {
    ...solvers,
    between: ['fast.bottom', 'slow.top'],
    law,
    end: 1,
    windows: [16, 32, 64],
    ratios: [1, 4, 16],
  } as const;
  const reference = await run(problem, methods.correction, 1024, 4).states();
  async function error(trial: Run): Promise<number> {
    const states = await trial.states();
    let square = 0;
    for (const [name, solver] of Object.entries(solvers)) {
      const difference = states[name].map((value, i) => value - reference[name][i]);
      square += (await solver.inner?.(difference, difference)) ?? Number.NaN;
    }
    return Math.sqrt(square);
  }
  return { ...problem, error };
}

const [name = 'kpr', rows = '3'] = process.argv.slice(2);
const problem = await (name === 'fluids' ? fluidsProblem() : kprProblem());
console.log(`${name}: error (fast + slow solves)\n`);
console.log(`| windows | ratio | ${Object.keys(methods).join(' | ')} |\n|---|---|---|---|---|`);
for (const windows of problem.windows.slice(0, Number(rows))) {
  for (const ratio of problem.ratios) {
    const cells: string[] = [];
    for (const method of Object.values(methods)) {
      const trial = run(problem, method, windows, ratio);
      const { fast, slow } = (await trial.done).domains;
      cells.push(`${(await problem.error(trial)).toExponential(1)} (${fast.solves} + ${slow.solves})`);
    }
    console.log(`| ${windows} | ${ratio}:1 | ${cells.join(' | ')} |`);
  }
}
