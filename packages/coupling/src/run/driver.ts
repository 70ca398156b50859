import { setImmediate } from 'node:timers/promises';
import {
  type Committed,
  ConvergenceError,
  last,
  messageOf,
  RunError,
  type Span,
  type State,
  strictest,
  type Verdict,
} from '@halocline/core';
import { Bus, type Crossing } from '../bus.ts';
import type { Settled } from '../link/link.ts';
import { both } from '../mapping/common.ts';
import { blame, Fault } from '../member.ts';
import type { RunOptions, Summary, WindowReport } from '../types.ts';
import { Divergence } from './divergence.ts';
import type { Session } from './session.ts';
import { Totals } from './totals.ts';
import { viewOf } from './view.ts';
import { formatTime, Warnings } from './warnings.ts';

export interface Listeners {
  window(report: WindowReport): void;
  warning(message: string): void;
}

export interface Result {
  readonly summary: Summary;
  readonly states: Record<string, State>;
}

interface Attempt extends Crossing, Verdict {
  /** What stopped a solver, in an adaptive run. */
  readonly failure?: unknown;
}

/** Milliseconds between turns of the event loop: solvers in this thread would otherwise starve timers and signals. */
const turnInterval = 20;

const causeOf = (error: unknown): unknown => (error instanceof Fault ? error.cause : error);

/** Takes a session from its initial state to the end. */
export class Driver {
  readonly #session: Session;
  readonly #options: RunOptions;
  readonly #listeners: Listeners;
  readonly #bus: Bus;
  readonly #warnings: Warnings;
  readonly #totals = new Totals();
  readonly #divergence: readonly Divergence[];
  #done = 0;
  #lastTurn = performance.now();

  constructor(session: Session, options: RunOptions, listeners: Listeners) {
    this.#session = session;
    this.#options = options;
    this.#listeners = listeners;
    this.#bus = new Bus(session.members, session.links, session.iteration, () => this.#yield());
    this.#warnings = new Warnings(session, listeners.warning);
    this.#divergence = session.links.map(() => new Divergence());
  }

  async #yield(): Promise<void> {
    if (performance.now() - this.#lastTurn > turnInterval) {
      await setImmediate();
      this.#lastTurn = performance.now();
    }
    this.#options.signal?.throwIfAborted();
  }

  async run(): Promise<Result> {
    const { members, clock, initial, layout, links, iteration } = this.#session;
    let committed = initial;
    let report = await this.#during(clock.next(1), (windows) => this.#start(windows[0]));
    while (!report.last) {
      [committed, report] = await this.#advance(Math.max(...committed.map(({ span }) => span)));
    }
    const window = committed[0].windows.length - 1;
    const states = await Promise.all(
      members.map((member) => member.call((stepper) => stepper.inspect({ window, predictor: false }, 'state'))),
    );
    const { rejected, iterations } = this.#totals;
    return {
      summary: {
        ...this.#totals.summary(report, layout, links),
        ...(this.#options.tolerance === undefined ? {} : { rejected }),
        ...(iteration ? { iterations } : {}),
        warnings: this.#warnings.all,
      },
      states: Object.fromEntries(members.map(({ name }, m) => [name, states[m]])),
    };
  }

  /** Gives the faults of solvers and laws their window. */
  async #during<T>(windows: readonly Span[], act: (windows: readonly Span[]) => Promise<T>): Promise<T> {
    const done = this.#done;
    try {
      return await act(windows);
    } catch (error) {
      if (!(error instanceof Fault || error instanceof ConvergenceError)) throw error;
      const { culprit = 'the coupling', window } = error instanceof Fault ? error : {};
      const { start, end } =
        window === undefined ? { start: windows[0].start, end: last(windows).end } : windows[window];
      const when = `window ${done + 1 + (window ?? 0)} (t = ${formatTime(start)} to ${formatTime(end)})`;
      throw new RunError(`${culprit} failed in ${when}: ${error.message}`, { cause: causeOf(error) });
    }
  }

  async #start(first: Span): Promise<WindowReport> {
    const { links, initial } = this.#session;
    const settled = links.map((link) =>
      blame(`interface ${link.name}`, () =>
        link.start(
          first,
          both((side) => this.#of(initial, link.sides[side].domain).windows[0]),
        ),
      ),
    );
    return this.#publish({ index: 0, time: first.start, window: 0, last: false }, initial, 0, settled);
  }

  #of(committed: readonly Committed[], domain: string): Committed {
    return committed[this.#session.members.findIndex(({ name }) => name === domain)];
  }

  /** Tries blocks of `span` windows until one stands. */
  async #advance(span: number): Promise<[Committed[], WindowReport]> {
    for (;;) {
      const outcome = await this.#during(this.#session.clock.next(span), async (windows) => {
        const attempt = await this.#attempt(windows);
        return this.#stands(windows, attempt) ? this.#commit(windows, attempt) : undefined;
      });
      if (outcome) return outcome;
      this.#totals.rejected++;
    }
  }

  async #attempt(windows: readonly Span[]): Promise<Attempt> {
    if (this.#options.tolerance === undefined)
      return { ...(await this.#bus.cross(windows)), accepted: true, factor: 1 };
    try {
      const crossing = await this.#bus.cross(windows);
      const verdicts = await Promise.all(
        this.#session.members.map((member) => member.call((stepper) => stepper.judge())),
      );
      return { ...crossing, ...strictest(verdicts) };
    } catch (failure) {
      if (!(causeOf(failure) instanceof ConvergenceError)) throw failure;
      return { passes: 0, accepted: false, factor: 0.5, failure };
    }
  }

  #stands(windows: readonly Span[], attempt: Attempt): boolean {
    const { failure, passes, unsettled } = attempt;
    const ruling = this.#session.clock.settle(windows, attempt);
    const at = `At t = ${formatTime(windows[0].start)}`;
    this.#totals.iterations += passes;
    if (ruling === 'collapsed') {
      const why = failure
        ? `, and still ${failure instanceof Fault ? `${failure.culprit} fails: ` : ''}${messageOf(failure)}`
        : '. The solution may blow up or jump there, or the tolerance lies below the solvers’ own accuracy: raise it, or set minWindow.';
      throw new RunError(`${at} the window has collapsed to ${windows[0].length.toExponential(1)}${why}`, {
        cause: causeOf(failure),
      });
    }
    if (ruling === 'rejected') return false;
    if (failure) throw failure;
    if (ruling === 'forced') {
      this.#warnings.give(
        'forced',
        `${at} a window of minWindow missed the tolerance, and was kept. Lower minWindow to meet it.`,
      );
    }
    if (unsettled) this.#warnings.give('unsettled', `${at} ${unsettled}`);
    return true;
  }

  async #commit(windows: readonly Span[], { passes }: Crossing): Promise<[Committed[], WindowReport]> {
    const { members, links, iteration } = this.#session;
    const committed = await Promise.all(members.map((member) => member.call((stepper) => stepper.commit())));
    const settled = links.map((link) =>
      blame(`interface ${link.name}`, () =>
        link.commit(both((side) => this.#of(committed, link.sides[side].domain).windows)),
      ),
    );
    const reports: WindowReport[] = [];
    for (const [w, { end, length }] of windows.entries()) {
      const head = { index: ++this.#done, time: end, window: length, last: end === this.#options.end };
      const own = settled.map((link) => link[w]);
      reports.push(await this.#publish(iteration ? { ...head, iterations: passes } : head, committed, w, own));
    }
    return [committed, last(reports)];
  }

  async #publish(
    head: Omit<WindowReport, 'domains' | 'interfaces'>,
    committed: readonly Committed[],
    window: number,
    settled: readonly Settled[],
  ): Promise<WindowReport> {
    this.#options.signal?.throwIfAborted();
    this.#watchDivergence(settled, window);
    const domains = Object.fromEntries(
      this.#session.members.map(({ name }, m) => [name, committed[m].windows[window].report]),
    );
    const report = { ...head, domains, interfaces: settled.map((link) => link.report) };
    const views = settled.map((link) => link.view);
    // Under a tolerance, an instability shortens the window before it can grow.
    if (this.#options.tolerance === undefined) this.#warnings.watchExtrapolation(report, views);
    if (report.index > 0) {
      this.#totals.add(report);
      this.#warnings.watch(report);
      this.#listeners.window(report);
    }
    let open = true;
    const view = viewOf(this.#session, this.#options.end, window, views, () => open);
    for (const observer of this.#options.observers ?? []) await observer(report, view);
    open = false;
    return report;
  }

  #watchDivergence(settled: readonly Settled[], window: number): void {
    for (const [l, { view }] of settled.entries()) {
      const growth = this.#divergence[l].watch(view);
      if (growth === undefined) continue;
      const remedy = this.#session.iteration
        ? 'Shorten the window, or choose a scheme of lower order.'
        : 'Shorten the window, add iterate, or use backward-euler with geometric averaging, which is stable for any window.';
      const cause = `its values oscillate and have grown ${growth.toExponential(0)}-fold, so the coupling is divergent. ${remedy}`;
      throw new Fault(`interface ${this.#session.links[l].name}`, cause, window);
    }
  }
}
