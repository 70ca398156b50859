import { checkKeys, checkNumber, Problems } from '@halocline/core';
import { gradDiv, incompressibility } from '../fem/blocks.ts';
import { withDensity } from '../fem/density.ts';
import { checkFlowMesh, type FlowOptions, flowKeys, readFlow } from '../fem/flow.ts';
import { accepted } from '../fem/setup.ts';
import { type FiniteElementSolver, finiteElementSolver } from '../fem/subdomain.ts';
import { convection } from './convection.ts';

export interface NavierStokesOptions extends FlowOptions {
  /** In kg/m³; 1 by default. It divides the stress on a port, and weights the energy, the momentum and forces. */
  readonly density?: number;
  /** γ in γ (div u, div v); zero by default. */
  readonly gradDiv?: number;
  /** The change, relative to the largest velocity, at which Newton's method stops; 5e-9 by default. */
  readonly tolerance?: number;
}

/** uₜ + u·∇u − νΔu + ∇p = f and div u = 0, with Taylor-Hood elements on triangles. */
export function navierStokes(options: NavierStokesOptions): FiniteElementSolver {
  checkFlowMesh(options.mesh);
  const problems = new Problems();
  const read = <T>(check: () => T): T | undefined => problems.attempt([], check);
  read(() => checkKeys(options, [...flowKeys, 'density', 'gradDiv', 'tolerance']));
  const viscosity = read(() => checkNumber('viscosity', options.viscosity, { least: 0 }));
  const { flow, density, gamma, tolerance } = accepted(problems, {
    flow: readFlow(options, problems, { viscosity, convects: true, degreeGap: 1 }),
    density: read(() => checkNumber('density', options.density ?? 1, { above: 0 })),
    gamma: read(() => checkNumber('gradDiv', options.gradDiv ?? 0, { least: 0 })),
    tolerance: read(() => checkNumber('tolerance', options.tolerance ?? 5e-9, { least: 1e-14, most: 0.01 })),
  });
  const solver = finiteElementSolver({
    ...flow,
    recipe: { name: 'navierStokes', options },
    tolerance,
    // Fluid that comes back through an open boundary brings energy in.
    dissipative: flow.setup.parts.every(({ kind }) => kind !== 'flux'),
    terms: (layout) => [
      convection(layout, flow.setup.convection, flow.walls),
      incompressibility(layout),
      ...(gamma > 0 ? [gradDiv(layout, gamma)] : []),
    ],
  });
  return withDensity(solver, density);
}
