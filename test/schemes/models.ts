import { couple, loadCase, quadraticDrag } from 'halocline';
import { exampleCase } from '../support/runs.ts';
import { known } from './support.ts';

const { cos, sin } = Math;
const wind = { value: (t) => 3 + cos(3 * t), slope: (t) => -3 * sin(3 * t) };
const current = { value: (t) => sin(2 * t), slope: (t) => 2 * cos(2 * t) };

/** Two ODEs under quadratic drag, each with a nonlinear term that it takes at `about`, and a known solution. */
export function dragged(first, second, kappa = 0.25) {
  const side = (own, other) =>
    known(
      (t, [y], [about]) => {
        const [u, jump] = [own.value(t), other.value(t) - own.value(t)];
        return [own.slope(t) - kappa * Math.abs(jump) * jump + (u * u - about * y) / 4];
      },
      (t) => [own.value(t)],
      { face: 0 },
    );
  return couple({
    domains: { air: first(side(wind, current)), sea: second(side(current, wind)) },
    interfaces: [{ between: ['air.face', 'sea.face'], law: quadraticDrag({ kappa }) }],
  });
}

export async function runCase(name, set, more) {
  const { model, options } = await loadCase(exampleCase(name), { set });
  return model.run({ ...options, ...more }).done;
}

/** P2 holds the layers' solution on any mesh, so the coarsest serves. */
export const layers = (set) =>
  runCase('layers', { 'domains.upper.mesh.rectangle.cells': [1, 4], 'domains.lower.mesh.rectangle.cells': [1, 4], ...set });
