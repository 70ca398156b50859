import type { Participant, Subdomain } from '@halocline/core';
import { backwardEuler, deferredCorrection } from '@halocline/schemes';
import { entry, flag, type Registry } from './shapes.ts';
import type { Values } from './values.ts';

/** How a domain divides a window. */
export interface Stepping {
  readonly substeps?: number;
  readonly step?: number;
}

/** A scheme with its options, ready to wrap any domain's solver. */
export type Scheme = (solver: Subdomain, stepping: Stepping) => Participant;

function wrapping<O>(wrap: (solver: Subdomain, options: O & Stepping) => Participant): (options: O) => Scheme {
  return (options) => (solver, stepping) => wrap(solver, { ...options, ...stepping });
}

export const defaultScheme: Scheme = deferredCorrection;

export function schemes({ count }: Values): Registry<Scheme> {
  return {
    'backward-euler': entry({}, wrapping(backwardEuler)),
    'deferred-correction': entry(
      { sweeps: count.optional(), reset: flag.optional(), residual: flag.optional() },
      wrapping(deferredCorrection),
    ),
  };
}
