import type { Stepper } from './participant.ts';

const methods = [
  'describe',
  'start',
  'plan',
  'sweep',
  'judge',
  'commit',
  'inspect',
  'save',
  'restore',
  'close',
] as const satisfies (keyof Stepper)[];

/** A stepper that hands every call to `forward`. */
export function forwardingStepper(forward: (method: keyof Stepper, args: unknown[]) => Promise<unknown>): Stepper {
  const calls = methods.map((method) => [method, (...args: unknown[]): Promise<unknown> => forward(method, args)]);
  return Object.fromEntries(calls);
}
