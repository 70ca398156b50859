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

interface Code {
  readonly steps: readonly Step[];
  /** One for each expression. */
  readonly results: readonly Value[];
}

const whitelist = Object.keys(operations);
const smallPower = /^\(([2-8])\)$/;

/** Straight-line code in which equal subexpressions are one step. */
function linearise(expressions: readonly Expression[], variables: readonly string[]): Code {
  const steps: Step[] = [];
  const known = new Map<string, number>();
  const visit = (node: Expression, operands: Value[]): Value => {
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
  };
  return { steps, results: expressions.map((expression) => fold(expression, visit)) };
}

function source(operation: Operation, operands: string[]): string {
  if (['+', '-', '*', '/'].includes(operation)) return operands.join(operation);
  if (operation === 'negate') return `-${operands[0]}`;
  const power = operation === '^' && smallPower.exec(operands[1]);
  if (power) return Array(Number(power[1])).fill(operands[0]).join('*');
  return `f${whitelist.indexOf(operation)}(${operands})`;
}

/**
 * A line for each step, and the source of each result. A local is used again once its value is dead, so that a long
 * formula needs no large stack frame; but the `lasting` values have locals of their own.
 */
function write({ steps, results }: Code, lasting: ReadonlySet<Value>): { lines: string[]; values: string[] } {
  const lastUse = new Map(steps.flatMap(({ operands }, step) => operands.map((value) => [value, step] as const)));
  for (const value of [...results, ...lasting]) lastUse.delete(value);
  const locals: string[] = [];
  const free: string[] = [];
  const text = (value: Value): string => (typeof value === 'string' ? value : locals[value]);
  const lines = steps.map(({ operation, operands }, step) => {
    for (const value of new Set(operands)) {
      if (typeof value === 'number' && lastUse.get(value) === step) free.push(locals[value]);
    }
    const reused = lasting.has(step) ? undefined : free.pop();
    locals.push(reused ?? `v${step}`);
    return `${reused ?? `let v${step}`}=${source(operation, operands.map(text))};\n`;
  });
  return { lines, values: results.map(text) };
}

/**
 * No text of the user's reaches the generated source: it holds only numbers, arithmetic, and numbered arguments,
 * locals and entries of the table of operations.
 */
function generate<F>(parameters: readonly string[], body: string): F {
  const table = whitelist.map((_, k) => `f${k}`);
  const code = `'use strict';const [${table}]=table;return (${parameters})=>{${body}};`;
  return new Function('table', code)(Object.values(operations));
}

/** A function of `variables`, in that order. */
export function compileExpression(
  expression: Expression,
  variables: readonly string[],
): (...values: number[]) => number {
  const { lines, values } = write(linearise([expression], variables), new Set());
  const parameters = variables.map((_, k) => `a${k}`);
  return generate(parameters, `${lines.join('')}return ${values[0]};`);
}

/**
 * A loop over points, which hold the `coordinates` side by side. It writes all values of the first expression, then all
 * of the next. What depends on the `uniform` variable alone is worked out once.
 */
export function compileOverPoints(
  expressions: readonly Expression[],
  coordinates: readonly string[],
  uniform: string,
): (points: Float64Array, uniform: number, out: Float64Array) => void {
  const code = linearise(expressions, [...coordinates, uniform]);
  const { length } = coordinates;
  const local = new Set<Value>(coordinates.map((_, k) => `a${k}`));
  const hoisted = new Set<Value>();
  for (const [step, { operands }] of code.steps.entries()) {
    (operands.some((value) => local.has(value)) ? local : hoisted).add(step);
  }
  const { lines, values } = write(code, hoisted);
  const linesOf = (steps: ReadonlySet<Value>): string => lines.filter((_, step) => steps.has(step)).join('');
  const reads = coordinates.map((_, k) => `const a${k}=points[${length}*q+${k}];`).join('');
  const writes = values.map((value, k) => `out[${k}*n+q]=${value};`).join('');
  const loop = `for(let q=0,n=(points.length/${length})|0;q<n;q++){${reads}${linesOf(local)}${writes}}`;
  return generate(['points', `a${length}`, 'out'], linesOf(hoisted) + loop);
}
