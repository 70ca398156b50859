import { constantValue, formatExpression, parseExpression } from '@halocline/core';
import type * as z from 'zod';
import { checkUsable, evaluate, formula, type Parameters, variables } from './parameters.ts';
import { built, either, list } from './shapes.ts';

type Field = number | string;

/** The schemas of values that depend on a case's parameters. */
export interface Values {
  readonly number: z.ZodType<number>;
  /** A number that must be whole: 0.1 * 30 becomes 3. Whoever takes it checks its range. */
  readonly count: z.ZodType<number>;
  /** An expression in x, y and t, with the parameters' values written in. */
  readonly field: z.ZodType<Field>;
  /** A field, or one for each component. */
  readonly fields: z.ZodType<Field | Field[]>;
}

function nearestWhole(value: number): number {
  return Math.abs(value - Math.round(value)) <= 1e-12 * Math.abs(value) ? Math.round(value) : value;
}

function substitute(value: Field, parameters: Parameters): Field {
  if (typeof value === 'number') return value;
  checkUsable(value, parameters);
  const expression = parseExpression(value, { variables, parameters });
  return constantValue(expression) ?? formatExpression(expression);
}

export function valueSchemas(parameters: Parameters): Values {
  const number = built(formula, (value) => evaluate(value, parameters));
  const field = built(formula, (value) => substitute(value, parameters));
  return {
    number,
    count: number.transform(nearestWhole),
    field,
    fields: either(
      field,
      list(field, '[y, 0]'),
      'Give a number or an expression, or a list with one for each component.',
    ),
  };
}
