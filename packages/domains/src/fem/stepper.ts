import { type Blend, type Condition, ConvergenceError, type Request, type State } from '@halocline/core';
import type { Constraints } from './constraints.ts';
import type { Discretisation } from './discretisation.ts';
import { Factors, type Point } from './factors.ts';
import { type Equations, Iteration } from './iteration.ts';
import { lazy } from './lazy.ts';
import type { Term } from './model.ts';
import { isNear, type Scales, scalesOf, thresholds } from './scales.ts';

/** To which a linear problem is solved on the factors of another matrix. */
const linearTolerance = 1e-12;
/** The iterations that a solve takes even on recent factors. */
const usualIterations = 6;

function sameValues(a: Float64Array, b: Float64Array): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let k = 0; k < a.length; k++) if (!(Math.abs(a[k] - b[k]) <= 1e-14 * Math.abs(a[k]))) return false;
  return true;
}

/** Backward Euler: M (u − from) / step + Σ terms + alpha u = source + load + beta. */
export class Stepper {
  readonly #discretisation: Discretisation;
  readonly #scales: Scales;
  readonly #explicit: readonly Term[];
  readonly #implicit: readonly Term[];
  readonly #varies: ReadonlySet<Term['varies']>;
  readonly #constraints: Constraints;
  readonly #factors: Factors;
  readonly #iteration: () => Iteration;
  /** The solution and the right-hand side; then a defect and its correction, on the free unknowns. */
  readonly #u: State;
  readonly #known: Float64Array;
  readonly #defect: Float64Array;
  readonly #change: Float64Array;
  /** The matrix that the last linear solve asked for. */
  #previous?: Point;

  constructor(discretisation: Discretisation, terms: readonly Term[]) {
    const { layout, model } = discretisation;
    const { mesh } = model.setup;
    const constraints = discretisation.constraints();
    // Nested dissection in the plane factorises in n^1.5 operations, and substitutes in about n.
    const cost = usualIterations + (mesh.dimension === 1 ? 0 : Math.sqrt(constraints.count) / 8);
    this.#discretisation = discretisation;
    this.#scales = scalesOf(model);
    this.#explicit = terms.filter(({ explicit }) => explicit);
    this.#implicit = terms.filter(({ explicit }) => !explicit);
    this.#varies = new Set(this.#implicit.map(({ varies }) => varies));
    this.#constraints = constraints;
    this.#factors = new Factors(discretisation, this.#implicit);
    this.#iteration = lazy(() => new Iteration(layout, constraints, cost));
    [this.#u, this.#known] = [0, 1].map(() => layout.workspace.reals(layout.size));
    [this.#defect, this.#change] = [0, 1].map(() => layout.workspace.reals(constraints.count));
  }

  #conditions({ ports }: Request): Condition[] {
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

  /** A step is a difference of times, and carries their round-off. That is no reason for new factors. */
  #settle({ step, time }: Request): number {
    const kept = this.#factors.point?.step ?? step;
    return Math.abs(step - kept) <= Math.min(1e-9 * step, 1e-13 * step + 2e-15 * Math.abs(time)) ? kept : step;
  }

  /** Leaves the lagged state in the first scratch state, for the rest of the solve. */
  #gatherKnown({ from, load }: Request, { step, time, about }: Point, data: Blend, conditions: Condition[]): void {
    const discretisation = this.#discretisation;
    const known = this.#known;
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

  #findDefect(u: State, { step, time, alphas, secant }: Point): void {
    const { mass, ports, model, gauge, scratch } = this.#discretisation;
    const { artificialViscosity } = model.setup;
    const [about, load] = scratch;
    const setting = { time, about: this.#varies.has('state') ? u : about, artificialViscosity, secant };
    load.set(this.#known);
    mass.apply(-1 / step, u, load);
    for (const term of this.#implicit) term.subtract(u, setting, load);
    for (const [k, trace] of [...ports.values()].entries()) trace.addLoad(alphas[k], load, u);
    gauge?.balance(load);
    this.#constraints.restrict(load, this.#defect);
  }

  #sameMatrix(a: Point | undefined, b: Point): boolean {
    return (
      a?.step === b.step &&
      (!this.#varies.has('time') || a.time === b.time) &&
      (!this.#varies.has('about') || sameValues(a.about, b.about)) &&
      a.alphas.every((alpha, k) => sameValues(alpha, b.alphas[k]))
    );
  }

  #equations(point: Point, tolerance: number): Equations {
    return {
      tolerance,
      correct: (u, out): void => {
        this.#findDefect(u, point);
        this.#factors.solver.precondition(this.#defect, out);
      },
      thresholds: (now, before): [number, number] => thresholds(this.#scales, point.step, tolerance, now, before),
      factorise: (u, newton): void => this.#factors.factorise({ ...point, about: u.slice(), newton }),
    };
  }

  /** Tries the kept factors, until they have wasted as much as new ones cost. That is never worse than twice the best. */
  #reuse(point: Point, equations: Equations, u: State, fair: number): boolean {
    const factors = this.#factors;
    if (!factors.point || !isNear(this.#scales, factors.point, point)) return false;
    if (factors.waste > this.#iteration().cost) return false;
    const { converged, iterations } = this.#iteration().relax(equations, u);
    factors.waste += Math.max(0, iterations - fair);
    return converged;
  }

  #startFrom(guess: State, data: Blend, u: State): void {
    u.set(guess);
    this.#constraints.impose(u, data);
    this.#checkFinite(u);
  }

  #checkFinite(values: Float64Array): void {
    if (Number.isFinite(this.#discretisation.layout.workspace.largest(values))) return;
    throw new ConvergenceError('the states or the interface data that the step starts from are not finite');
  }

  #solveLinear(point: Point, guess: State, data: Blend, u: State): void {
    const factors = this.#factors;
    const repeated = this.#sameMatrix(this.#previous, point);
    this.#previous = point;
    if (!this.#sameMatrix(factors.point, point)) {
      this.#startFrom(guess, data, u);
      if (this.#reuse(point, this.#equations(point, linearTolerance), u, repeated ? 1 : usualIterations)) return;
      u.fill(0);
      factors.factorise(point);
    }
    if (this.#constraints.impose(u, data)) this.#findDefect(u, point);
    else this.#constraints.restrict(this.#known, this.#defect);
    factors.solver.solve(this.#defect, this.#change);
    this.#constraints.extend(this.#change, u);
  }

  #solveNonlinear(point: Point, guess: State, data: Blend, u: State): void {
    this.#startFrom(guess, data, u);
    const equations = this.#equations(point, this.#discretisation.model.tolerance ?? linearTolerance);
    if (this.#reuse(point, equations, u, usualIterations)) return;
    this.#iteration().newton(equations, u);
  }

  solve(request: Request): State {
    const { model, gauge } = this.#discretisation;
    const { from, time, about = from, guess = about } = request;
    const now = [{ time, weight: 1 }];
    const data = request.data ?? { force: now, boundary: now };
    const conditions = this.#conditions(request);
    const alphas = conditions.map(({ alpha }) => alpha);
    const secant = request.reaction === 'none' ? undefined : request.reaction;
    const point: Point = { step: this.#settle(request), time, about, alphas, secant, newton: false };
    model.pressure?.enclosures.checkInflow(data.boundary);
    this.#gatherKnown(request, point, data, conditions);
    this.#checkFinite(this.#known);
    const u = this.#u.fill(0);
    if (this.#varies.has('state')) this.#solveNonlinear(point, guess, data, u);
    else this.#solveLinear(point, guess, data, u);
    gauge?.centre(u);
    return u.slice();
  }

  /** Drops the kept factors, once a port has other points. */
  forget(): void {
    this.#factors.point = undefined;
  }
}
