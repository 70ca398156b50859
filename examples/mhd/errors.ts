import { fileURLToPath } from 'node:url';
import { type ErrorNorms, loadCase, type Observer } from 'halocline';

const file = fileURLToPath(new URL('../cases/elsasser.yaml', import.meta.url));

/**
 * (Σ window · ‖error‖²)^½ in the case `elsasser`, for v and w of the predictor, then for those of the correction.
 * A run's summary has only the two fields together.
 */
export async function errorsByField(set: Record<string, unknown>, ...more: Observer[]): Promise<ErrorNorms[]> {
  const squares = Array.from({ length: 4 }, () => ({ l2: 0, h1: 0 }));
  const add: Observer = ({ window, domains: { v, w } }) => {
    for (const [k, measures] of [v.predictor, w.predictor, v, w].entries()) {
      for (const norm of ['l2', 'h1'] as const) squares[k][norm] += window * (measures?.errors?.[norm] ?? NaN) ** 2;
    }
  };
  const { model, options } = await loadCase(file, { set });
  await model.run({ ...options, observers: [add, ...more] }).done;
  return squares.map(({ l2, h1 }) => ({ l2: Math.sqrt(l2), h1: Math.sqrt(h1) }));
}
