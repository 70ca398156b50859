import fc from 'fast-check';
import { expect, test } from 'vitest';
import { algebra, compileExpression, derivative, formatExpression, parseExpression } from './index.ts';
import { functions, operations } from './operations.ts';
import { fold } from './tree.ts';

const variables = ['x', 'y', 't'];
const parse = (text) => parseExpression(text, { variables });
const compile = (tree) => compileExpression(tree, variables);

/** Fourth-order central differences in x. */
function difference(f, x, y, h) {
  return (8 * (f(x + h, y) - f(x - h, y)) - f(x + 2 * h, y) + f(x - 2 * h, y)) / (12 * h);
}

const operands = ['x*y/2 + 0.1', 'x^2 + y', 'sin(x)'];
const calls = Object.entries(functions).map(([name, f]) =>
  name === 'acosh' ? 'acosh(1 + x*y)' : `${name}(${operands.slice(0, f.length)})`,
);

test.each([
  ...calls,
  'x^y',
  'y^x',
  'x^x',
  '(-x)^3',
  'y/x',
  'abs(-x)',
  'mod(5*y, x)',
  'min(2, x)',
  'max(x, 0)',
  'x > 1 ? x : -x^2',
])('first and second derivatives of %s match differences', (text) => {
  for (const tree of [parse(text), derivative(parse(text), 'x')]) {
    expect(compile(derivative(tree, 'x'))(0.7, 0.9)).toBeCloseTo(difference(compile(tree), 0.7, 0.9, 1e-4), 8);
  }
});

function formulas(forms, leaves) {
  const grow = (depth) => {
    if (depth === 0) return leaves;
    const part = grow(depth - 1);
    const node = fc
      .tuple(fc.constantFrom(...forms), part, part)
      .map(([form, a, b]) => form.replace(/[AB]/g, (slot) => `(${slot === 'A' ? a : b})`));
    return fc.oneof({ arbitrary: node, weight: 4 }, { arbitrary: leaves, weight: 1 });
  };
  return grow(3).map(parse);
}

const smooth = [
  'A+B',
  'A-B',
  'A*B',
  '-A',
  'A/(2+B^2)',
  'sin(A)',
  'exp(cos(A))',
  'log(1+A^2)',
  '(2+cos(A))^tanh(B)',
  'erf(A)',
  'hypot(A, 2+B^2)',
];
const coordinate = fc.integer({ min: -100, max: 100 }).map((k) => k / 100);

test('derivatives of random smooth formulas match differences', () => {
  fc.assert(
    fc.property(
      formulas(smooth, fc.constantFrom('x', 'y', '0', '1', '-1', '0.3')),
      coordinate,
      coordinate,
      (tree, x, y) => {
        const slope = derivative(tree, 'x');
        for (const [f, df] of [
          [tree, slope],
          [slope, derivative(slope, 'x')],
        ]) {
          expect(compile(df)(x, y)).toBeCloseTo(difference(compile(f), x, y, 1e-4), 7);
        }
      },
    ),
    { seed: 5, numRuns: 500 },
  );
});

const anything = formulas(
  [...smooth, 'A/B', 'A^B', 'A<B', 'A==B', 'A and B', 'A or B', 'not A', 'A>0 ? B : 2', 'min(A,B)'],
  fc.oneof(fc.constantFrom('x', 'y', '0', '1', '-1'), fc.double({ noNaN: true, noDefaultInfinity: true }).map(String)),
);

test('formatted text parses back to the same tree, bit for bit', () => {
  fc.assert(
    fc.property(anything, (tree) => {
      for (const form of [tree, derivative(tree, 'x')]) expect(parse(formatExpression(form))).toEqual(form);
    }),
    { seed: 6, numRuns: 1000 },
  );
});

test('compiled code agrees with a walk through the tree', () => {
  fc.assert(
    fc.property(anything, coordinate, coordinate, (tree, x, y) => {
      const slope = derivative(tree, 'y');
      const walked = fold(
        slope,
        (node, values) => node.value ?? { x, y }[node.name] ?? operations[node.operation](...values),
      );
      expect(compile(slope)(x, y)).toBe(walked);
    }),
    { seed: 7, numRuns: 1000 },
  );
});

test('zeros and ones are dropped', () => {
  const slope = (text) => formatExpression(derivative(parse(text), 'x'));
  expect(['3*x + y', 'x^2*y', 'sin(y)', 'cos(x)', 'y > 0 ? x : x + 1'].map(slope)).toEqual([
    '3',
    '2*x*y',
    '0',
    '-sin(x)',
    '1',
  ]);
  const { constant, add, subtract, multiply, negate } = algebra;
  const x = parse('x');
  expect(add(multiply(constant(0), x), subtract(constant(0), negate(x)), multiply())).toEqual(parse('x + 1'));
});

test('the Laplacian of a manufactured velocity stays small', () => {
  const u = parse('0.5*exp(-t)*x^2*(1-x)^2*(1+y) + 0.5*exp(-t/2)*x*(1-x)');
  const laplacian = algebra.add(...['x', 'y'].map((name) => derivative(derivative(u, name), name)));
  expect(compile(laplacian)(0.25, 1, 0)).toBeCloseTo(2 - 12 * 0.25 + 12 * 0.25 ** 2 - 1, 14);
  expect(String(compile(laplacian)).split(';').length).toBeLessThan(40);
});
