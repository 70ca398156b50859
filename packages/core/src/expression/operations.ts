import { erf, erfc } from './erf.ts';

/** A test's outcome as 1 or 0; NaN if an operand is, so that a comparison cannot hide it. */
function truth(holds: boolean, a: number, b: number): number {
  return Number.isNaN(a) || Number.isNaN(b) ? Number.NaN : Number(holds);
}

/** What a user may call by name. Each function's `length` is its number of arguments. */
export const functions = {
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  atan2: Math.atan2,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  asinh: Math.asinh,
  acosh: Math.acosh,
  atanh: Math.atanh,
  exp: Math.exp,
  log: Math.log,
  log2: Math.log2,
  log10: Math.log10,
  sqrt: Math.sqrt,
  cbrt: Math.cbrt,
  hypot: Math.hypot,
  erf,
  erfc,
  abs: Math.abs,
  sign: Math.sign,
  floor: Math.floor,
  ceil: Math.ceil,
  round: (a: number): number => Math.sign(a) * Math.round(Math.abs(a)),
  mod: (a: number, b: number): number => a - b * Math.floor(a / b),
  min: Math.min,
  max: Math.max,
  if: (test: number, a: number, b: number): number => (test ? a : test === 0 ? b : Number.NaN),
};

const operators = {
  '+': (a: number, b: number): number => a + b,
  '-': (a: number, b: number): number => a - b,
  '*': (a: number, b: number): number => a * b,
  '/': (a: number, b: number): number => a / b,
  '^': Math.pow,
  negate: (a: number): number => -a,
  '<': (a: number, b: number): number => truth(a < b, a, b),
  '<=': (a: number, b: number): number => truth(a <= b, a, b),
  '>': (a: number, b: number): number => truth(a > b, a, b),
  '>=': (a: number, b: number): number => truth(a >= b, a, b),
  '==': (a: number, b: number): number => truth(a === b, a, b),
  '!=': (a: number, b: number): number => truth(a !== b, a, b),
  // One side may settle the answer although the other is NaN, as in `x > 0 and log(x) < 1`.
  and: (a: number, b: number): number => (a === 0 || b === 0 ? 0 : truth(true, a, b)),
  or: (a: number, b: number): number => (a || b ? 1 : truth(false, a, b)),
};

export type Operation = keyof typeof functions | keyof typeof operators;

export const operations: Readonly<Record<Operation, (...operands: number[]) => number>> = {
  ...functions,
  ...operators,
};

/** How tightly each operator binds. */
export const precedence = {
  or: 1,
  and: 2,
  '<': 3,
  '<=': 3,
  '>': 3,
  '>=': 3,
  '==': 3,
  '!=': 3,
  '+': 4,
  '-': 4,
  '*': 5,
  '/': 5,
  negate: 6,
  '^': 7,
} satisfies Record<keyof typeof operators, number>;

export function isOperator(word: string): word is keyof typeof operators {
  return Object.hasOwn(operators, word);
}

/** Every name by which an operation may be called. */
export const callable: ReadonlyMap<string, Operation> = new Map<string, Operation>([
  ...(Object.keys(functions) as Operation[]).map((name) => [name, name] as const),
  ['arcsin', 'asin'],
  ['arccos', 'acos'],
  ['arctan', 'atan'],
  ['ln', 'log'],
  ['pow', '^'],
]);

export const namesOfPi: readonly string[] = ['pi', 'π'];
export const keywords: readonly string[] = ['and', 'or', 'not'];

/** Functions, constants and keywords: a parameter may not have one of these names. */
export const reservedNames: readonly string[] = [...callable.keys(), ...namesOfPi, ...keywords];
