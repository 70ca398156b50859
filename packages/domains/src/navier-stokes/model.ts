import { algebra, checkKeys, checkNumber, derivative, InputError, Problems } from '@halocline/core';
import { gradDiv, incompressibility } from '../fem/blocks.ts';
import { axes, type Coefficient, type Datum, datumOf, formulaOf, readCoefficient } from '../fem/coefficient.ts';
import { Enclosures } from '../fem/enclosures.ts';
import { transportOf } from '../fem/manufactured.ts';
import { accepted, checkMesh, type ModelOptions, modelKeys, readSetup } from '../fem/setup.ts';
import { type FiniteElementSolver, finiteElementSolver } from '../fem/subdomain.ts';
import { convection } from './convection.ts';

export interface NavierStokesOptions extends ModelOptions {
  /** Kinematic. */
  readonly viscosity: number;
  /** γ in γ (div u, div v); zero by default. */
  readonly gradDiv?: number;
  /** The pressure that goes with `exact`; zero by default. */
  readonly exactPressure?: Coefficient;
  /** The change, relative to the largest velocity, at which Newton's method stops; 5e-9 by default. */
  readonly tolerance?: number;
}

const keys = [...modelKeys, 'viscosity', 'gradDiv', 'exactPressure', 'tolerance'];

function readPressure({ exact, exactPressure }: NavierStokesOptions): Datum {
  const path = ['exactPressure'];
  if (exactPressure === undefined || exact !== undefined) return readCoefficient(path, exactPressure ?? 0, 2);
  throw new InputError({ path, cause: 'has no velocity to go with', remedy: 'Give "exact" too.' });
}

/** uₜ + u·∇u − νΔu + ∇p. */
function manufacture(exact: readonly Datum[], viscosity: number, pressure: Datum): Datum[] {
  const u = exact.map(formulaOf);
  return exact.map(({ path }, c) => {
    const slope = derivative(formulaOf(pressure), axes[c]);
    return datumOf(path, algebra.add(transportOf(u[c], u, algebra.constant(viscosity)), slope));
  });
}

/** uₜ + u·∇u − νΔu + ∇p = f and div u = 0, with Taylor-Hood elements on triangles. */
export function navierStokes(options: NavierStokesOptions): FiniteElementSolver {
  if (checkMesh(options.mesh).dimension !== 2) {
    throw new InputError({ path: ['mesh'], cause: 'has one dimension', remedy: 'A flow needs a mesh of triangles.' });
  }
  const problems = new Problems();
  const read = <T>(check: () => T): T | undefined => problems.attempt([], check);
  read(() => checkKeys(options, keys));
  const nu = read(() => checkNumber('viscosity', options.viscosity, { least: 0 }));
  const p = read(() => readPressure(options));
  const common = readSetup(options, problems, {
    components: 2,
    leastDegree: 2,
    words: ['interface', 'exact', 'no-slip', 'slip', 'outflow'],
    cellEntries: (nodes, degree) => (2 * nodes(degree) + nodes(degree - 1)) ** 2,
    manufacture: (exact) => (nu === undefined ? undefined : p && manufacture(exact, nu, p)),
  });
  const { setup, viscosity, exact, gamma, tolerance, enclosures } = accepted(problems, {
    setup: common,
    viscosity: nu,
    exact: p,
    gamma: read(() => checkNumber('gradDiv', options.gradDiv ?? 0, { least: 0 })),
    tolerance: read(() => checkNumber('tolerance', options.tolerance ?? 5e-9, { least: 1e-14, most: 0.01 })),
    enclosures: common && read(() => new Enclosures(common)),
  });
  const diffusivity = readCoefficient(['viscosity'], viscosity, 2);
  const walls = setup.parts.flatMap(({ kind, facets }) => (kind === 'slip' || kind === 'port' ? facets : []));
  return finiteElementSolver({
    recipe: { name: 'navierStokes', options },
    name: 'velocity',
    setup,
    diffusivity,
    tolerance,
    walls,
    pressure: { degree: setup.degree - 1, exact, enclosures },
    // Fluid that comes back through an open boundary brings energy in.
    dissipative: setup.parts.every(({ kind }) => kind !== 'flux'),
    terms: (layout) => [
      convection(layout, setup.convection, walls),
      incompressibility(layout),
      ...(gamma > 0 ? [gradDiv(layout, gamma)] : []),
    ],
  });
}
