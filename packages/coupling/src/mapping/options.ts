import { checkChoice, checkKeys, checkNumber, InputError, unknownName, within } from '@halocline/core';
import type { InterfaceField } from '../laws/types.ts';
import type { Limits } from './averages.ts';
import { type Face, holdsAverages, type Pair } from './common.ts';

export interface Bounds {
  /** One of the interface's named fields; all its values by default. */
  readonly field?: string;
  readonly least?: number;
  readonly most?: number;
}

/** How the bus reads a side that has one average on each segment. */
export interface TransferOptions {
  /** 1 takes the averages as constants, 2 reconstructs lines, and 3 (the default) parabolas. */
  readonly order?: number;
  /** What the reconstructed values must keep within. */
  readonly bounds?: readonly Bounds[];
}

export interface TransferSettings {
  readonly degree: number;
  /** For each value at a common point. */
  readonly limits: readonly Limits[];
}

function checkMap(options: object, keys: readonly string[], example: string): void {
  if (typeof options === 'object' && options !== null && !Array.isArray(options)) checkKeys(options, keys);
  else throw new InputError({ cause: 'is not a map', remedy: `Write it as ${example}.` });
}

function narrow(limits: Limits[], bounds: Bounds, fields: readonly InterfaceField[]): void {
  checkMap(bounds, ['field', 'least', 'most'], '{ field: humidity, least: 0 }');
  const { field, least, most } = bounds;
  if (least === undefined && most === undefined)
    throw new InputError({ cause: 'bounds nothing', remedy: 'Give least, most or both.' });
  const names = fields.map(({ name }) => name).filter(Boolean);
  if (field !== undefined && !names.includes(field))
    throw new InputError({ ...unknownName('field', field, names), path: ['field'] });
  const low = least === undefined ? -Infinity : checkNumber('least', least);
  const high = most === undefined ? Infinity : checkNumber('most', most);
  for (const { offset, components } of fields.filter(({ name }) => name === (field ?? name))) {
    for (let c = offset; c < offset + components; c++) {
      limits[c] = [Math.max(limits[c][0], low), Math.min(limits[c][1], high)];
      if (limits[c][0] < limits[c][1]) continue;
      throw new InputError({
        cause: `leaves no room from ${limits[c].join(' up to ')}`,
        remedy: 'Make least less than most.',
      });
    }
  }
}

export function readTransfer(
  options: TransferOptions,
  faces: Pair<Face>,
  fields: readonly InterfaceField[],
): TransferSettings {
  checkMap(options, ['order', 'bounds'], '{ order: 3 }');
  const { order = 3, bounds = [] } = options;
  checkChoice('order', order, [1, 2, 3]);
  if (!Array.isArray(bounds))
    throw new InputError({ path: ['bounds'], cause: 'is not a list', remedy: 'Write [{ least: 0 }].' });
  const limits = fields.flatMap(({ components }) => Array<Limits>(components).fill([-Infinity, Infinity]));
  for (const [k, given] of bounds.entries()) within(['bounds', k], () => narrow(limits, given, fields));
  const bare = faces.find(({ port }) => !port.segments);
  if (bare)
    throw new InputError({
      cause: `${bare.name} has no segments`,
      remedy: 'Give its port "segments", or leave this key out.',
    });
  if (faces.some(holdsAverages)) return { degree: order - 1, limits };
  throw new InputError({
    cause: `neither ${faces[0].name} nor ${faces[1].name} holds one average on each segment`,
    remedy: 'Leave this key out: both sides already give polynomials.',
  });
}
