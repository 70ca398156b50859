import { couple, deferredCorrection, navierStokes, quadraticDrag, rectangle } from 'halocline';
import { inTurn, selfOrders } from './runs.ts';

/** A solver with nothing but what every scheme needs. */
export const withoutResidual = ({ fields, ports, initial, trace, solve, adopt }) => ({
  fields,
  ports,
  initial,
  trace,
  solve,
  adopt,
});

/** The observed orders in time of the final velocity and pressure of two fluids, with H = 0. */
export async function flowOrders(windows, { cells = [4, 4], substeps = [1, 1], wrap = (solver) => solver }) {
  const fluid = (y, n, viscosity, side, force) =>
    navierStokes({
      mesh: rectangle({ x: [0, 1], y, cells: [n, n] }),
      viscosity,
      force,
      tolerance: 1e-11,
      boundaries: { [side]: 'interface', others: 'no-slip' },
    });
  const solvers = [
    fluid([0, 1], cells[0], 0.05, 'bottom', ['8*(1-2*y)*sin(2*t)^2', 0]),
    fluid([-1, 0], cells[1], 0.02, 'top', [0, 0]),
  ];
  const [air, sea] = solvers.map((solver, k) => deferredCorrection(wrap(solver), { substeps: substeps[k] }));
  const model = couple({
    domains: { air, sea },
    interfaces: [{ between: ['air.bottom', 'sea.top'], law: quadraticDrag({ kappa: 1 }) }],
  });
  const results = await inTurn(windows, async (count) =>
    Object.values(await model.run({ end: 1, window: 1 / count }).states()),
  );
  const part = (cut) =>
    selfOrders(results.map((states) => states.flatMap((state, k) => [...cut(state, solvers[k].fields[0].size)])));
  return { velocity: part((state, n) => state.subarray(0, n)), pressure: part((state, n) => state.subarray(n)) };
}
