import { expect, test } from 'vitest';
import { compileExpression, compileOverPoints } from './compile.ts';
import { parseExpression } from './parse.ts';

test('a loop over points has the bits of the separate functions, whatever the formulas share', () => {
  const variables = ['x', 'y', 't'];
  const texts = ['sin(x*y)', 'sin(x*y)*(x+1)*exp(-t/2) + (y-x)*cos(t+1)*(t-3)', 'exp(-t/2)', '2', 'y', 't', 'x*y'];
  const expressions = texts.map((text) => parseExpression(text, { variables }));
  const points = [
    [0.1, 0.7],
    [-2, 3],
    [5, 0.25],
  ];
  const out = new Float64Array(texts.length * points.length);
  compileOverPoints(expressions, ['x', 'y'], 't')(Float64Array.from(points.flat()), 0.3, out);
  const functions = expressions.map((expression) => compileExpression(expression, variables));
  expect([...out]).toEqual(functions.flatMap((f) => points.map(([x, y]) => f(x, y, 0.3))));
});
