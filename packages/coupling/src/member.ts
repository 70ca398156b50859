import { ConvergenceError, type Description, messageOf, type Stepper, withPatience } from '@halocline/core';

/** An error with the part of the model that raised it. The run adds the time. */
export class Fault extends Error {
  readonly culprit: string;
  /** The window of the block, if known. */
  readonly window?: number;

  constructor(culprit: string, cause: unknown, window?: number) {
    super(messageOf(cause), { cause });
    this.culprit = culprit;
    this.window = window;
  }
}

export function blame<T>(culprit: string, act: () => T): T {
  try {
    return act();
  } catch (error) {
    throw new Fault(culprit, error);
  }
}

/** A participant that has outstayed the run's `timeout`. */
class Silence extends Error {}

/** What a participant answers, within the run's `timeout` if it has one. */
export function inTime<T>(answer: Promise<T>, timeout?: number): Promise<T> {
  if (timeout === undefined) return answer;
  return withPatience(timeout, answer, () => {
    throw new Silence(`it gave no answer in ${timeout} s. If it needs longer, raise the run's timeout.`);
  });
}

/** A participant in a run, under its name. */
export class Member {
  readonly name: string;
  readonly description: Description;
  readonly #stepper: Stepper;
  readonly #timeout?: number;
  /** What has left it in no known state. */
  #failure?: unknown;
  #idle: Promise<unknown> = Promise.resolve();

  constructor(name: string, stepper: Stepper, description: Description, timeout?: number) {
    this.#timeout = timeout;
    this.name = name;
    this.#stepper = stepper;
    this.description = description;
  }

  /** Calls take turns: after a neighbour has failed a window, this one may still be at work on it. */
  call<T>(act: (stepper: Stepper) => Promise<T>, window?: number): Promise<T> {
    const result = this.#idle.then(() => {
      if (this.#failure) throw this.#failure;
      return inTime(act(this.#stepper), this.#timeout);
    });
    this.#idle = result.catch((error: unknown) => {
      const isFatal = error instanceof Silence || (window !== undefined && !(error instanceof ConvergenceError));
      if (isFatal) this.#failure = error;
    });
    return result.catch((error: unknown) => {
      throw new Fault(`domain "${this.name}"`, error, window);
    });
  }
}
