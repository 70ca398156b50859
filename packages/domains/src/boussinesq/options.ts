import { checkKeys, InputError, type KeyPath, mapValues, Problems, within } from '@halocline/core';
import type { BoundaryCondition } from '../fem/boundaries.ts';
import type { Coefficient, Coefficients } from '../fem/coefficient.ts';
import type { NavierStokesOptions } from '../navier-stokes/model.ts';

export interface BoussinesqFields {
  /** In m/s. */
  readonly velocity?: Coefficients;
  /** In K. */
  readonly temperature?: Coefficient;
}

/** One word for both fields, or a condition for each. The temperature's `flux` is in W/m², into the fluid. */
export type BoussinesqBoundary =
  'interface' | 'exact' | 'outflow' | { readonly velocity: BoundaryCondition; readonly temperature: BoundaryCondition };

export interface BoussinesqOptions extends Omit<NavierStokesOptions, 'initial' | 'exact' | 'boundaries'> {
  /** κ, in m²/s. */
  readonly diffusivity: Coefficient;
  /** β, in 1/K. */
  readonly expansion: number;
  /** g, in m/s², towards −y; 9.81 by default. */
  readonly gravity?: number;
  /** T₀, at which the fluid has no buoyancy; 0 by default. */
  readonly referenceTemperature?: number;
  /** c_p, in J/kg/K; 1 by default. */
  readonly heatCapacity?: number;
  /** A heat source, in W/m³. */
  readonly heating?: Coefficient;
  /** At rest at T₀ by default. */
  readonly initial?: BoussinesqFields;
  /** Expressions for a known solution. It supplies `initial`, `force` and `heating`, and turns on error norms. */
  readonly exact?: Required<BoussinesqFields>;
  /** For each boundary name, or for `others`. */
  readonly boundaries?: Readonly<Record<string, BoussinesqBoundary>>;
}

type FieldName = keyof BoussinesqFields;

const fields = ['velocity', 'temperature'] as const;
const sharedWords: readonly unknown[] = ['interface', 'exact', 'outflow'];

function isMap(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function checkFields(path: KeyPath, given: unknown, needed: readonly FieldName[], remedy: string): void {
  if (!isMap(given)) throw new InputError({ path, cause: 'does not say which field it is for', remedy });
  within(path, () => checkKeys(given, fields));
  const missing = needed.filter((field) => given[field] === undefined);
  if (missing.length > 0)
    throw new InputError(...missing.map((field) => ({ path: [...path, field], cause: 'is missing', remedy })));
}

/** Refuses values and conditions that cannot be told apart by field. */
export function checkByField({ initial, exact, boundaries = {} }: BoussinesqOptions): true {
  const problems = new Problems();
  const check = (...given: Parameters<typeof checkFields>): void => problems.attempt([], () => checkFields(...given));
  const values = 'Write it as in { velocity: [y, 0], temperature: 290 }.';
  const conditions = `Give both, as in { velocity: no-slip, temperature: insulated }; or one of ${sharedWords.join(', ')}.`;
  if (initial !== undefined) check(['initial'], initial, [], values);
  if (exact !== undefined) check(['exact'], exact, fields, values);
  if (!isMap(boundaries))
    problems.add({
      path: ['boundaries'],
      cause: 'is not a table of names',
      remedy: 'Give conditions for each name, or for "others".',
    });
  for (const [name, given] of isMap(boundaries) ? Object.entries(boundaries) : []) {
    if (!sharedWords.includes(given)) check(['boundaries', name], given, fields, conditions);
  }
  problems.throwIfAny();
  return true;
}

/** The options as a model of that one field would take them. */
export function optionsFor(field: FieldName, options: BoussinesqOptions): NavierStokesOptions {
  const { initial, exact, boundaries = {} } = options;
  return {
    ...options,
    initial: initial?.[field],
    exact: exact?.[field],
    force: field === 'velocity' ? options.force : options.heating,
    boundaries: mapValues(boundaries, (given) => (typeof given === 'string' ? given : given[field])),
  };
}
