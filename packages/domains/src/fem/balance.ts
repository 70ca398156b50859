import type { Blend, Condition, Request, State } from '@halocline/core';
import type { Discretisation } from './discretisation.ts';
import type { Point } from './factors.ts';
import type { Term } from './model.ts';

/** Backward Euler: M (u − from) / step + Σ terms + alpha u = source + load + beta. */
export class Balance {
  /** All that does not depend on u. */
  readonly known: Float64Array;
  readonly implicit: readonly Term[];
  readonly varies: ReadonlySet<Term['varies']>;
  readonly #discretisation: Discretisation;
  readonly #explicit: readonly Term[];

  constructor(discretisation: Discretisation, terms: readonly Term[]) {
    const { workspace, size } = discretisation.layout;
    this.#discretisation = discretisation;
    this.#explicit = terms.filter(({ explicit }) => explicit);
    this.implicit = terms.filter(({ explicit }) => !explicit);
    this.varies = new Set(this.implicit.map(({ varies }) => varies));
    this.known = workspace.reals(size);
  }

  /** One for each port in turn. */
  conditions({ ports }: Request): Condition[] {
    return Array.from(this.#discretisation.ports, ([name, { length }]) => {
      const condition = Object.hasOwn(ports, name) ? ports[name] : undefined;
      if (
        condition?.alpha.length === length &&
        condition.beta.length === length &&
        condition.alpha.every(Number.isFinite)
      )
        return condition;
      throw new RangeError(`port "${name}" needs an alpha and a beta of ${length} finite values each`);
    });
  }

  /** Leaves the lagged state in the first scratch state, for the rest of the solve. */
  gather({ from, load }: Request, { step, time, about }: Point, data: Blend, conditions: readonly Condition[]): void {
    const discretisation = this.#discretisation;
    const { known } = this;
    if (load) known.set(load);
    else known.fill(0);
    discretisation.addSource(data.force, known);
    const [staged] = discretisation.scratch;
    staged.set(from);
    discretisation.mass.apply(1 / step, staged, known);
    if (about !== from) staged.set(about);
    for (const term of this.#explicit) term.subtract(staged, { time, about: staged, artificialViscosity: 0 }, known);
    for (const [k, trace] of [...discretisation.ports.values()].entries()) trace.addLoad(conditions[k].beta, known);
  }

  /** The right-hand side less the left, on the free unknowns, with any `added` viscosity. */
  defect(u: State, { step, time, alphas, secant }: Point, out: Float64Array, added = 0): void {
    const { mass, ports, model, gauge, scratch, constraints } = this.#discretisation;
    const artificialViscosity = model.setup.artificialViscosity + added;
    const [about, load] = scratch;
    const setting = { time, about: this.varies.has('state') ? u : about, artificialViscosity, secant };
    load.set(this.known);
    mass.apply(-1 / step, u, load);
    for (const term of this.implicit) term.subtract(u, setting, load);
    for (const [k, trace] of [...ports.values()].entries()) trace.addLoad(alphas[k], load, u);
    gauge?.balance(load);
    constraints().restrict(load, out);
  }
}
