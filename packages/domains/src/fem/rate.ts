import type { Load, State } from '@halocline/core';
import type { Discretisation } from './discretisation.ts';
import { Factors } from './factors.ts';

/** A function that solves M v = load, for a v that keeps the boundary values as they are and, in a flow, div v = 0. */
export function rateSolver(discretisation: Discretisation): (load: Load) => State {
  const { workspace, size, pressure } = discretisation.layout;
  const constraints = discretisation.constraints();
  const factors = new Factors(
    discretisation,
    discretisation.terms().filter(({ constraint }) => constraint),
  );
  const free = workspace.reals(constraints.count);
  const [full] = discretisation.scratch;
  factors.factorise({ step: 1, time: 0, alphas: [], about: full, newton: false });
  return (load) => {
    full.set(load);
    constraints.restrict(full, free);
    factors.solver.solve(free, free);
    constraints.extend(free, full.fill(0));
    return full.fill(0, pressure?.offset ?? size).slice();
  };
}
