import { unknownName } from '../checks.ts';
import { InputError } from '../errors.ts';
import { type Operation, operations } from './operations.ts';
import { type Expression, fold } from './tree.ts';

/** The source of a number or an argument, or the index of the step that computes the value. */
type Value = string | number;

interface Step {
  readonly operation: Operation;
  readonly operands: readonly Value[];
}

const whitelist = Object.keys(operations);
const smallPower = /^\(([2-8])\)$/;

/** Straight-line code in which equal subexpressions are one step. */
function linearise(expression: Expression, variables: readonly string[]): { steps: Step[]; result: Value } {
  const steps: Step[] = [];
  const known = new Map<string, number>();
  const result = fold<Value>(expression, (node, operands) => {
    if (node.kind === 'constant') return `(${Number(node.value)})`;
    if (node.kind === 'variable') {
      if (!variables.includes(node.name)) throw new InputError(unknownName('variable', node.name, variables));
      return `a${variables.indexOf(node.name)}`;
    }
    if (!whitelist.includes(node.operation)) throw new InputError(unknownName('operation', node.operation, whitelist));
    const key = `${node.operation} ${operands}`;
    const step = known.get(key) ?? steps.push({ operation: node.operation, operands }) - 1;
    known.set(key, step);
    return step;
  });
  return { steps, result };
}

function source(operation: Operation, operands: string[]): string {
  if (['+', '-', '*', '/'].includes(operation)) return operands.join(operation);
  if (operation === 'negate') return `-${operands[0]}`;
  const power = operation === '^' && smallPower.exec(operands[1]);
  if (power) return Array(Number(power[1])).fill(operands[0]).join('*');
  return `f${whitelist.indexOf(operation)}(${operands})`;
}

/** A local is used again once its value is dead, so that a long formula needs no large stack frame. */
function body(steps: readonly Step[], result: Value): string {
  const lastUse = new Map(steps.flatMap(({ operands }, step) => operands.map((value) => [value, step] as const)));
  const locals: string[] = [];
  const free: string[] = [];
  const text = (value: Value): string => (typeof value === 'string' ? value : locals[value]);
  const lines = steps.map(({ operation, operands }, step) => {
    for (const value of new Set(operands)) {
      if (typeof value === 'number' && lastUse.get(value) === step) free.push(locals[value]);
    }
    const reused = free.pop();
    locals.push(reused ?? `v${step}`);
    return `${reused ?? `let v${step}`}=${source(operation, operands.map(text))};`;
  });
  return `${lines.join('\n')}return ${text(result)};`;
}

/**
 * A function of `variables`, in that order. No text of the user's reaches the generated source: it holds only
 * numbers, arithmetic, and numbered arguments, locals and entries of the table of operations.
 */
export function compileExpression(
  expression: Expression,
  variables: readonly string[],
): (...values: number[]) => number {
  const { steps, result } = linearise(expression, variables);
  const table = whitelist.map((_, k) => `f${k}`);
  const parameters = variables.map((_, k) => `a${k}`);
  const code = `'use strict';const [${table}]=table;return (${parameters})=>{${body(steps, result)}};`;
  return new Function('table', code)(Object.values(operations));
}
