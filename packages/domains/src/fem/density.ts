import { combine, mapValues, type Port, type Request } from '@halocline/core';
import { lazy } from './lazy.ts';
import type { FiniteElementSolver } from './subdomain.ts';

/**
 * A flow of constant density, from one that is posed per unit mass. Its ports take stresses, and its energy, momentum
 * and forces are physical. Its pressure, `force` and `flux` data stay per unit mass.
 */
export function withDensity(solver: FiniteElementSolver, density: number): FiniteElementSolver {
  const perMass = (values: Float64Array): Float64Array => combine([1 / density], [values]);
  const weighted = (values: number[]): number[] => values.map((value) => density * value);
  const ports = lazy(() =>
    mapValues(solver.ports, (port) => ({
      ...port,
      fields: [{ name: 'velocity', components: port.components }],
      // So that √(diffusivity / step) is a conductance in the units of the stress.
      diffusivity: density ** 2 * (port.diffusivity ?? 0),
    })),
  );
  const changes: Partial<FiniteElementSolver> = {
    get ports(): Record<string, Port> {
      return ports();
    },
    solve: (request: Request) =>
      solver.solve({
        ...request,
        ports: mapValues(request.ports, ({ alpha, beta }) => ({ alpha: perMass(alpha), beta: perMass(beta) })),
      }),
    inner: (a, b) => density * solver.inner(a, b),
    norm: (state) => Math.sqrt(Math.max(0, solver.inner(state, state))),
    integral: (state) => weighted(solver.integral(state)),
    dissipation: (state, time) => density * solver.dissipation(state, time),
    outflux: (snapshot, boundary) => weighted(solver.outflux(snapshot, boundary)),
  };
  // By descriptors, which leave the lazy getters alone.
  const members = { ...Object.getOwnPropertyDescriptors(solver), ...Object.getOwnPropertyDescriptors(changes) };
  return Object.defineProperties({}, members) as FiniteElementSolver;
}
