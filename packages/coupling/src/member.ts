import { type Description, messageOf, type Stepper } from '@halocline/core';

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

/** A participant in a run, under its name. */
export class Member {
  readonly name: string;
  readonly description: Description;
  readonly #stepper: Stepper;
  #idle: Promise<unknown> = Promise.resolve();

  constructor(name: string, stepper: Stepper, description: Description) {
    this.name = name;
    this.#stepper = stepper;
    this.description = description;
  }

  /** Calls take turns: after a neighbour has failed a window, this one may still be at work on it. */
  call<T>(act: (stepper: Stepper) => Promise<T>, window?: number): Promise<T> {
    const result = this.#idle.then(() => act(this.#stepper));
    this.#idle = result.catch(() => undefined);
    return result.catch((error: unknown) => {
      throw new Fault(`domain "${this.name}"`, error, window);
    });
  }
}
