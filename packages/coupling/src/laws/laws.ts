import { checkChoice, checkKeys, checkNumber, InputError } from '@halocline/core';
import { byComponent } from '../link/fields.ts';
import { jumpOf, listFields, needField } from './fields.ts';
import type {
  Averaging,
  ContinuityLaw,
  ExchangeLaw,
  InterfaceField,
  Law,
  LawPoint,
  PointValue,
  WholeFieldLaw,
} from './types.ts';

export interface ExchangeOptions {
  readonly kappa: number;
  readonly averaging?: Averaging;
}

export interface LinearOptions extends ExchangeOptions {
  /** The field to exchange, on an interface that has several. */
  readonly field?: string;
}

export interface DragOptions {
  /** C_D, so that κ = ρ C_D. */
  readonly drag: number;
  /** ρ, in kg/m³. */
  readonly airDensity: number;
  readonly averaging?: Averaging;
}

export function checkAveraging(averaging: Averaging = 'geometric'): Averaging {
  return checkChoice('averaging', averaging, ['geometric', 'lagged', 'explicit']);
}

/** A law for one field, which lets no other through. Without a name, it takes the only one there is. */
function onField(
  name: string | undefined,
  mu: (a: Float64Array, b: Float64Array, field: InterfaceField) => number,
): Pick<ExchangeLaw, 'conductance' | 'check'> {
  return {
    check(fields: readonly InterfaceField[]): void {
      if (name !== undefined && fields[0].name) needField(fields, name);
      if (name !== undefined || fields.length === 1) return;
      throw new InputError({
        path: ['field'],
        cause: 'is missing, and one kappa cannot serve fields of different units',
        remedy: `Choose from: ${fields.map((field) => field.name).join(', ')}. Or use the bulk law.`,
      });
    },
    conductance(a: Float64Array, b: Float64Array, { fields }: LawPoint): PointValue {
      if (fields.length === 1) return mu(a, b, fields[0]);
      return byComponent(fields, (field) => (field.name === name ? mu(a, b, field) : 0));
    },
  };
}

/** q = −κ [u]. */
export function linear(options: LinearOptions): ExchangeLaw {
  checkKeys(options, ['kappa', 'averaging', 'field']);
  const kappa = checkNumber('kappa', options.kappa, { least: 0 });
  return {
    type: 'linear',
    options,
    averaging: checkAveraging(options.averaging),
    ...onField(options.field, () => kappa),
  };
}

function dragKappa({ kappa, drag, airDensity }: Partial<ExchangeOptions & DragOptions>): number {
  if (drag === undefined && airDensity === undefined) return checkNumber('kappa', kappa, { least: 0 });
  if (kappa === undefined)
    return checkNumber('drag', drag, { least: 0 }) * checkNumber('airDensity', airDensity, { above: 0 });
  throw new InputError({
    path: ['kappa'],
    cause: 'cannot be given with drag or airDensity',
    remedy: 'It is their product: keep it, or both of them.',
  });
}

/** q = −κ |[u]| [u], for the velocity. */
export function quadraticDrag(options: ExchangeOptions | DragOptions): ExchangeLaw {
  checkKeys(options, ['kappa', 'drag', 'airDensity', 'averaging']);
  const kappa = dragKappa(options);
  return {
    type: 'quadratic-drag',
    options,
    averaging: checkAveraging(options.averaging),
    ...onField('velocity', (a, b, field) => kappa * jumpOf(a, b, field)),
  };
}

export interface ContinuityOptions {
  /** The Robin parameter, which sets only the speed of the iteration; √(diffusivity / step) by default. */
  readonly alpha?: number;
}

/** Equal values and fluxes, so that one equation can be cut in parts. It needs `iterate`. */
export function continuity(options: ContinuityOptions = {}): ContinuityLaw {
  checkKeys(options, ['alpha']);
  if (options.alpha !== undefined) checkNumber('alpha', options.alpha, { above: 0 });
  return { type: 'continuity', options, alpha: options.alpha };
}

/** For two solvers on one domain, whose ports are whole fields: each is handed the other's. */
export function wholeField(): WholeFieldLaw {
  return { type: 'whole-field' };
}

export function isWhole(law: Law): law is WholeFieldLaw {
  return !isExchange(law) && law.type === 'whole-field';
}

export function isExchange(law: Law): law is ExchangeLaw {
  return 'conductance' in law;
}

export function checkLaw(law: Law): void {
  const given = typeof law === 'object' && law !== null;
  if (given && isExchange(law) && typeof law.conductance === 'function') checkAveraging(law.averaging);
  else if (!given || (law.type !== 'continuity' && law.type !== 'whole-field')) {
    throw new InputError({
      cause: 'this is not a law',
      remedy: 'Give linear(…), quadraticDrag(…), continuity(), wholeField(), or an object with a conductance function.',
    });
  }
}

/** Whether a law can serve an interface with these fields. */
export function checkFields(law: Law, fields: readonly InterfaceField[]): true {
  if (isExchange(law)) law.check?.(fields);
  else if (fields.some(({ sides }) => !sides[0] || !sides[1])) {
    throw new InputError({
      cause: `under ${law.type} both sides need the same fields`,
      remedy: `They have: ${listFields(fields)}. Choose another law, or give both sides all of them.`,
    });
  }
  return true;
}
