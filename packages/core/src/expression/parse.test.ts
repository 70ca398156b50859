import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError, Problems } from '../errors.ts';
import {
  compileExpression,
  constantValue,
  dependsOn,
  derivative,
  evaluateNumber,
  formatExpression,
  parseExpression,
  reservedNames,
} from './index.ts';

const parameters = new Map([
  ['nu1', 0.5],
  ['ν', 3],
  ['débit', 4],
  ['__proto__', 5],
  ['Max', 6],
  ['off', 0],
]);
const parse = (text) => parseExpression(text, { variables: ['x', 'y'], parameters });
const at = (text, x = 3, y = 2) => compileExpression(parse(text), ['x', 'y'])(x, y);

test.each([
  ['1 + x*y - 4/y', 5],
  ['x - y - 1', 0],
  ['12/x/y', 2],
  ['-x^2', -9],
  ['(-x)^2', 9],
  ['y^x^2', 512],
  ['y**-1*x', 1.5],
  ['x - -y', 5],
  ['+x*-y', -6],
  ['1E-3 + 1.0d-3 + .5 + 2.', 2.502],
  ['−x × 1e−1 – y·2', -4.3],
  ['\u00a0x\t+\n\u200by', 5],
  ['SIN(Pi/2) + Cos(π)', 0],
  [`ν*débit + ${'débit'.normalize('NFD')} + __proto__`, 21],
  ['Max(Max, 1)', 6],
  ['min(x, y, 7) + max(x, y)', 5],
  ['atan2(y, -y)', 0.75 * Math.PI],
  ['mod(-x, y) + round(-2.5) + floor(-nu1) + ceil(nu1)', -2],
  ['ln(exp(x)) + log10(100) + pow(y, x)', 13],
  ['(x > y) + (x <= y) + (x == 3) + (x ≠ 3)', 2],
  ['1 < x < 2', 0],
  ['1 < y <= x < 4', 1],
  ['x > 1 or y > 5 and y > 6', 1],
  ['not x < 1 && y > 1', 1],
  ['x < 0 ? 1 : y < 0 ? 2 : 3', 3],
  ['x > 0 ? y : sqrt(-x)', 2],
  ['if(x < 0, log(-x), y)', 2],
  ['x > 0 ? y : 1/off', 2],
  ['x < 0 AND log(-x) < 1', 0],
])('%s is %d, compiled and folded', (text, value) => {
  expect(at(text)).toBeCloseTo(value, 13);
  expect(evaluateNumber(text, new Map([...parameters, ['x', 3], ['y', 2]]))).toBeCloseTo(value, 13);
});

test.each(['sqrt(-x) > 0', 'sqrt(-x) > 0 ? 1 : 2', 'max(sqrt(-x), 1)', 'x > 0 and sqrt(-x) > 0', 'not sqrt(-x)'])(
  '%s does not hide its NaN',
  (text) => expect(at(text)).toBeNaN(),
);

// Values from mpmath.
test.each([
  ['erf(1e-10)', 1.1283791670955126e-10],
  ['erf(0.5)', 0.5204998778130465],
  ['erf(-1)', -0.8427007929497149],
  ['erf(1e300)', 1],
  ['erfc(-0.5)', 1.5204998778130465],
  ['erfc(2)', 0.004677734981047266],
  ['erfc(10)', 2.088487583762545e-45],
])('%s', (text, value) => {
  expect(Math.abs(evaluateNumber(text) / value - 1)).toBeLessThan(1e-15);
});

test.each([
  ['2*nu2', 'unknown name "nu2" at character 3 of "2*nu2". Did you mean "nu1"?'],
  ['X', 'Did you mean "x"?'],
  ['sqr(x)', 'Did you mean "sqrt"?'],
  ['e^x', 'Write exp(x)'],
  ['0,5*x', 'decimal comma at character 2'],
  ['sin(0,5)', 'decimal comma at character 6'],
  ['2x', 'implicit multiplication at character 2'],
  ['x(1-x)', 'implicit multiplication'],
  ['(x)(y)', 'implicit multiplication'],
  ['1 000', 'two numbers in a row'],
  ['x²', 'x^2'],
  ['x = 1', '"=="'],
  ['sin x', 'has no brackets'],
  ['atan2(x)', 'number of arguments (1)'],
  ['max(x', 'holds a comma in quotes'],
  ['x)', 'brackets pair up'],
  ['x +', 'a value is missing at the end'],
  ['x > 0 ? 1', '":" is missing'],
  ['1e999', 'too large'],
  [' ', 'empty'],
  ['process.exit(0)', 'unknown name "process"'],
  ['constructor(x)', 'unknown function "constructor"'],
  ['x; globalThis', 'unexpected ";"'],
  ['x negate y', 'implicit multiplication'],
])('%s is refused', (text, message) => {
  expect(() => parse(text)).toThrow(InputError);
  expect(() => parse(text)).toThrow(message);
});

test('a number must be finite', () => {
  expect(() => evaluateNumber('1/off', parameters)).toThrow(/"1\/off" comes to Infinity/);
  expect(() => evaluateNumber('sqrt(-1)')).toThrow(/NaN/);
});

test('what an expression depends on', () => {
  expect(['x', 'y'].map((name) => dependsOn(parse('sin(x) + off*y'), name))).toEqual([true, false]);
  expect(['2*nu1', 'x'].map((text) => constantValue(parse(text)))).toEqual([1, undefined]);
  expect(reservedNames).toEqual(expect.arrayContaining(['pi', 'sin', 'if', 'and']));
});

test('no name or value of a tree reaches the generated code', () => {
  const name = 'throw 1';
  const sine = (operand) => ({ kind: 'operation', operation: 'sin', operands: [operand] });
  expect(compileExpression(sine({ kind: 'variable', name }), [name])(1)).toBe(Math.sin(1));
  expect(compileExpression(sine({ kind: 'constant', value: name }), [])()).toBeNaN();
  expect(() => compileExpression({ ...sine(parse('x')), operation: 'constructor' }, ['x'])).toThrow(InputError);
  expect(() => compileExpression(parse('x*y'), ['x'])).toThrow('unknown variable "y"');
});

test('a repeated subexpression is computed once', () => {
  const calls = (text) => String(compileExpression(parse(text), ['x', 'y'])).match(/f\d+\(/g).length;
  expect(calls('sin(x*y) + x*sin(x*y)/sin(x*y)')).toBe(1);
});

test.each([
  ['brackets', '('.repeat(50_000), '200 levels'],
  ['signs', `${'-'.repeat(50_000)}x`, '200 levels'],
  ['powers', `${'x^'.repeat(5000)}x`, '200 levels'],
  ['conditionals', `${'x?1:'.repeat(5000)}x`, '200 levels'],
  ['terms', `${'x+'.repeat(10_001)}x`, '10000 operations'],
  ['characters', '1'.repeat(100_001), '100000 characters'],
])('too many %s', (_, text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test('at the limits, second derivatives still compile', () => {
  const curvature = (text) => derivative(derivative(parse(text), 'x'), 'x');
  const product = curvature(`${'x*'.repeat(9999)}x`);
  expect(compileExpression(product, ['x'])(1)).toBe(10_000 * 9999);
  expect(() => formatExpression(product)).toThrow(InputError);
  // exp(log(…)) many times over is the identity.
  expect(compileExpression(curvature(`${'exp((log(('.repeat(49)}x^3${'))))'.repeat(49)}`), ['x'])(2)).toBeCloseTo(
    12,
    9,
  );
});

test('any text ends in an input error, or in a tree that formats, differentiates and compiles', () => {
  const values = fc.constantFrom(
    'x',
    'y',
    '0',
    '1',
    '2.5',
    '1e308',
    'pi',
    'ν',
    '-x',
    'not x',
    '(x)',
    'sin(y)',
    'max(x,1)',
  );
  const operators = fc.constantFrom(...'+ - * / ^ ** < >= == != and or ? :'.split(' '));
  const noise = fc.oneof(
    fc.constantFrom(...reservedNames, ...'(),.;`\'"\\'),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const mostly = (usual) => fc.oneof({ arbitrary: usual, weight: 9 }, { arbitrary: noise, weight: 1 });
  const texts = fc.tuple(mostly(values), fc.array(fc.tuple(mostly(operators), mostly(values)), { maxLength: 8 }));
  let accepted = 0;
  fc.assert(
    fc.property(texts, (parts) => {
      const tree = new Problems().attempt([], () => parse(parts.flat(2).join(' ')));
      if (!tree) return true;
      accepted++;
      expect(parse(formatExpression(tree))).toEqual(tree);
      return typeof compileExpression(derivative(tree, 'x'), ['x', 'y'])(1, 2) === 'number';
    }),
    { seed: 4, numRuns: 5000 },
  );
  expect(accepted).toBeGreaterThan(1000);
});
