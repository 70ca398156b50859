import { continuity, type Law, linear, quadraticDrag } from '@halocline/coupling';
import { entry, keyword, type Registry } from './shapes.ts';
import type { Values } from './values.ts';

export function laws({ number }: Values): Registry<Law> {
  const averaging = keyword(['geometric', 'lagged', 'explicit']).optional();
  return {
    linear: entry({ kappa: number }, linear),
    'quadratic-drag': entry({ kappa: number, averaging }, quadraticDrag),
    continuity: entry({ alpha: number.optional() }, continuity),
  };
}
