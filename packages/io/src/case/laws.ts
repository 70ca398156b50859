import { continuity, type DragOptions, type Law, linear, quadraticDrag } from '@halocline/coupling';
import { entry, keyword, name, type Registry } from './shapes.ts';
import type { Values } from './values.ts';

export function laws({ number }: Values): Registry<Law> {
  const averaging = keyword(['geometric', 'lagged', 'explicit']).optional();
  return {
    linear: entry({ kappa: number, field: name.optional() }, linear),
    'quadratic-drag': entry({ kappa: number.optional(), drag: number.optional(), airDensity: number.optional(), averaging },
 // The law says which of them it lacks.
 (options) => quadraticDrag(options as DragOptions)),
    continuity: entry({ alpha: number.optional() }, continuity),
  };
}
