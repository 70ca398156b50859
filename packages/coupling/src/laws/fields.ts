import { InputError } from '@halocline/core';
import type { InterfaceField } from './types.ts';

export function listFields(fields: readonly InterfaceField[]): string {
  const where = ([first, second]: InterfaceField['sides']): string =>
    first && second ? '' : ` (${first ? 'first' : 'second'} side only)`;
  return fields.map(({ name, sides }) => (name || 'values with no names') + where(sides)).join(', ');
}

export function findField(fields: readonly InterfaceField[], name: string): InterfaceField | undefined {
  return fields.find((field) => field.name === name);
}

/** A velocity that one side lacks is at rest there, but a scalar must be on both. */
export function needField(fields: readonly InterfaceField[], name: string): InterfaceField {
  const field = findField(fields, name);
  if (field && !(field.scalar && field.sides.includes(false))) return field;
  throw new InputError({
    cause: `the law needs the field "${name}"${field ? ' on both sides' : ''}, but the interface has ${listFields(fields)}`,
    remedy: 'Add that field, or change the law.',
  });
}

/** |[u]| of one field. */
export function jumpOf(a: Float64Array, b: Float64Array, { offset, components }: InterfaceField): number {
  let square = 0;
  for (let c = offset; c < offset + components; c++) square += (a[c] - b[c]) ** 2;
  return Math.sqrt(square);
}
