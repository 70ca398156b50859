import { ConvergenceError, SingularMatrixError, type SparseSolver, type State, sparseSolver } from '@halocline/core';
import type { Constraints } from './constraints.ts';
import type { Discretisation } from './discretisation.ts';
import type { Term } from './model.ts';
import { SystemMatrix, unknownPoints } from './system.ts';

/** All that fixes a factorisation, as plain data: factorising at the same point gives the same bits. */
export interface Point {
  readonly step: number;
  readonly time: number;
  /** For each port in turn. */
  readonly alphas: readonly Float64Array[];
  readonly about: State;
  readonly newton: boolean;
  readonly precision: 'single' | 'double';
}

/** The factors of M / step + the implicit terms + the ports' alpha. */
export class Factors {
  /** Where the factors were made; absent if there are none. */
  point?: Point;
  /** The iterations that newer factors would have saved since. */
  waste = 0;
  readonly #discretisation: Discretisation;
  readonly #terms: readonly Term[];
  readonly #constraints: Constraints;
  readonly #matrix: SystemMatrix;
  #kept?: { readonly solver: SparseSolver; readonly precision: Point['precision'] };

  constructor(discretisation: Discretisation, terms: readonly Term[], constraints: Constraints) {
    this.#discretisation = discretisation;
    this.#terms = terms;
    this.#constraints = constraints;
    this.#matrix = new SystemMatrix(discretisation.layout.variables, constraints);
  }

  #solver(precision: Point['precision']): SparseSolver {
    if (this.#kept?.precision === precision) return this.#kept.solver;
    const solver = sparseSolver(this.#matrix.pattern, {
      symmetric: this.#terms.every(({ symmetric }) => symmetric),
      coordinates: unknownPoints(this.#discretisation.layout.variables, this.#constraints),
      precision,
    });
    this.#kept = { solver, precision };
    return solver;
  }

  factorise(point: Point): void {
    const { mass, ports, model } = this.#discretisation;
    const { step, time, about, alphas, newton, precision } = point;
    const { artificialViscosity } = model.setup;
    const matrix = this.#matrix;
    this.point = undefined;
    matrix.values.fill(0);
    mass.addTo(1 / step, matrix);
    for (const term of this.#terms) term.addTo(matrix, { time, about, artificialViscosity }, newton);
    for (const [k, trace] of [...ports.values()].entries()) trace.addRobin(alphas[k], matrix);
    try {
      this.#solver(precision).factorise(matrix.values);
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error;
      if (precision === 'double') {
        const remedy = 'Shorten the step; and see that no part of the mesh is only one cell across.';
        throw new ConvergenceError(`the matrix of the step is singular. ${remedy}`, { cause: error });
      }
      this.factorise({ ...point, precision: 'double' });
      return;
    }
    this.point = point;
    this.waste = 0;
  }

  /** Solves the factorised system to round-off. */
  solve(b: Float64Array, x: Float64Array): void {
    this.#kept?.solver.solve(b, x);
  }

  /** One back-substitution, to the precision of the factors. */
  precondition(b: Float64Array, x: Float64Array): void {
    this.#kept?.solver.precondition(b, x);
  }
}
