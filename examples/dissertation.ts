// The convergence tables of D. Erkmen, "Higher accuracy methods for fluid flows in various applications: theory and
// implementation" (Michigan Technological University, 2020), beside ours.     npx tsx examples/dissertation.ts [finest N]
import { fileURLToPath } from 'node:url';
import { loadCase } from 'halocline';

interface Table {
  readonly title: string;
  readonly file: string;
  readonly set: Readonly<Record<string, number>>;
  /** Chapter 1 solves for the vector (u, −u), whose errors are √2 times those of our one scalar. */
  readonly scale: number;
  /** By N: the predictor's L² and H¹ errors, then the correction's. */
  readonly published: Readonly<Record<number, readonly number[]>>;
}

const tables: readonly Table[] = [
  {
    title: 'Table 1.2: convection-diffusion, ν = 1',
    file: 'two-layer.yaml',
    set: {},
    scale: Math.SQRT2,
    published: {
      8: [2.42801e-2, 8.9456e-2, 4.61153e-3, 1.80651e-2],
      16: [1.33056e-2, 4.87916e-2, 1.36977e-3, 5.36588e-3],
      32: [6.98608e-3, 2.55628e-2, 3.78436e-4, 1.49775e-3],
      64: [3.58342e-3, 1.3099e-2, 1.00268e-4, 4.02327e-4],
    },
  },
  {
    title: 'Table 1.4: convection-diffusion, ν = 1e-5',
    file: 'two-layer.yaml',
    set: { nu1: 1e-5, nu2: 1e-5 },
    scale: Math.SQRT2,
    published: {
      8: [7.30489e-2, 3.06128e-1, 3.59619e-2, 2.15663e-1],
      16: [4.72726e-2, 2.27403e-1, 1.47159e-2, 1.55311e-1],
      32: [2.71885e-2, 1.62003e-1, 5.43386e-3, 1.12958e-1],
      64: [1.46477e-2, 1.14559e-1, 1.87323e-3, 8.05629e-2],
    },
  },
  {
    title: 'Tables 2.1 and 2.2: two fluids',
    file: 'two-fluid.yaml',
    set: {},
    scale: 1,
    published: {
      8: [5.5097e-3, 4.968e-2, 2.3203e-3, 2.3754e-2],
      16: [2.9407e-3, 2.9957e-2, 8.7794e-4, 1.0149e-2],
      32: [1.5262e-3, 1.5786e-2, 2.8166e-4, 3.3514e-3],
      64: [7.9193e-4, 7.7512e-3, 8.1197e-5, 9.2868e-4],
    },
  },
];

const finest = Number(process.argv[2] ?? 64);
for (const { title, file, set, scale, published } of tables) {
  console.log(`\n${title}; ours (published)\n`);
  console.log(
    '| N | predictor L² | predictor H¹ | corrected L² | corrected H¹ | order in L² |\n|---|---|---|---|---|---|',
  );
  let before: number | undefined;
  for (const [N, theirs] of Object.entries(published).filter(([cells]) => Number(cells) <= finest)) {
    const { model, options } = await loadCase(fileURLToPath(new URL(`cases/${file}`, import.meta.url)), {
      set: { ...set, N },
    });
    const { errors } = await model.run(options).done;
    if (!errors?.predictor) throw new Error(`${file} needs an exact solution and deferred correction`);
    const ours = [errors.predictor.l2l2, errors.predictor.l2h1, errors.l2l2, errors.l2h1];
    const cells = ours.map((error, k) => `${(scale * error).toExponential(3)} (${theirs[k].toExponential(3)})`);
    console.log(`| ${N} | ${cells.join(' | ')} | ${before ? Math.log2(before / errors.l2l2).toFixed(2) : ''} |`);
    before = errors.l2l2;
  }
}
