import { type ErrorNorms, mapValues, sum } from '@halocline/core';
import type { Link } from '../link/link.ts';
import type { ErrorSummary, Layout, Summary, WindowReport } from '../types.ts';

/** (Σ window · ‖error‖²)^½ over windows and domains. */
class ErrorSums {
  readonly #squares = new Map<keyof ErrorNorms, number>();

  add(window: number, errors: readonly (ErrorNorms | undefined)[]): void {
    for (const norm of ['l2', 'h1', 'pressure'] as const) {
      const squares = errors.flatMap((own) => (own?.[norm] === undefined ? [] : [own[norm] ** 2]));
      if (squares.length > 0) this.#squares.set(norm, (this.#squares.get(norm) ?? 0) + window * sum(squares));
    }
  }

  summary(): ErrorSummary | undefined {
    const root = (norm: keyof ErrorNorms): number => Math.sqrt(this.#squares.get(norm) ?? 0);
    if (!this.#squares.has('l2')) return undefined;
    return {
      l2l2: root('l2'),
      l2h1: root('h1'),
      ...(this.#squares.has('pressure') ? { pressure: root('pressure') } : {}),
    };
  }
}

/** What a run adds up over its windows. */
export class Totals {
  rejected = 0;
  iterations = 0;
  readonly #errors = new ErrorSums();
  readonly #predictorErrors = new ErrorSums();

  add({ window, domains }: WindowReport): void {
    const reports = Object.values(domains);
    this.#errors.add(
      window,
      reports.map(({ errors }) => errors),
    );
    this.#predictorErrors.add(
      window,
      reports.map(({ predictor }) => predictor?.errors),
    );
  }

  summary(final: WindowReport, layout: Layout, links: readonly Link[]): Omit<Summary, 'warnings'> {
    const errors = this.#errors.summary();
    const predictor = this.#predictorErrors.summary();
    return {
      time: final.time,
      windows: final.index,
      domains: mapValues(layout.domains, ({ fields: _, ...own }, name) => ({ ...own, ...final.domains[name] })),
      ...(errors ? { errors: predictor ? { ...errors, predictor } : errors } : {}),
      interfaces: links.map(({ options, budget }) => ({ between: options.between, ...budget.summary() })),
    };
  }
}
