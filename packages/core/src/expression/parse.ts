import { unknownName } from '../checks.ts';
import { InputError, type Problem } from '../errors.ts';
import { apply, constant, zero } from './algebra.ts';
import { callable, isOperator, namesOfPi, type Operation, operations, precedence } from './operations.ts';
import {
  decimalComma,
  excerpt,
  faultAt,
  isDecimalComma,
  juxtaposed,
  type Token,
  tokenise,
  unexpected,
} from './tokens.ts';
import { constantValue, type Expression, limits } from './tree.ts';

/** The names that a text may use. */
export interface Scope {
  readonly variables?: readonly string[];
  readonly parameters?: ReadonlyMap<string, number>;
}

function tooLarge(what: string): Problem {
  return { cause: `more than ${what}`, remedy: 'Simplify the expression, or give a function through the API.' };
}

/** Keyed in one Unicode form, since keyboards differ in how they compose an accent. */
function meanings({ variables = [], parameters = new Map() }: Scope): Map<string, Expression> {
  const known = new Map<string, Expression>();
  for (const [name, value] of parameters) known.set(name.normalize(), constant(value));
  for (const name of variables) known.set(name.normalize(), { kind: 'variable', name });
  return known;
}

/** Precedence climbing. Only nesting recurses, and it is bounded. */
class Parser {
  readonly #text: string;
  readonly #tokens: Token[];
  readonly #names: Map<string, Expression>;
  #position = 0;
  #depth = 0;
  #operations = 0;

  constructor(text: string, scope: Scope) {
    this.#text = text;
    this.#tokens = tokenise(text);
    this.#names = meanings(scope);
  }

  whole(): Expression {
    const expression = this.#conditional();
    this.#expect('', 'an operator');
    return expression;
  }

  get #next(): Token {
    return this.#tokens[this.#position];
  }

  #fail(problem: Problem, token = this.#next): never {
    throw faultAt(this.#text, token, problem);
  }

  #accept(symbol: string): boolean {
    if (this.#next.text !== symbol) return false;
    this.#position++;
    return true;
  }

  /** The symbol that must follow a complete value. */
  #expect(symbol: string, wanted = `"${symbol}"`): void {
    if (this.#accept(symbol)) return;
    const next = this.#next;
    const isValue = next.kind === 'number' || next.kind === 'name' || next.text === '(';
    this.#fail(isValue ? juxtaposed(this.#tokens[this.#position - 1], next) : unexpected(this.#text, next, wanted));
  }

  #apply(operation: Operation, ...operands: Expression[]): Expression {
    if (++this.#operations > limits.operations) this.#fail(tooLarge(`${limits.operations} operations`));
    return apply(operation, ...operands);
  }

  /** What binds at least as tightly as `binding`, one level further in. */
  #nested(binding?: number): Expression {
    if (++this.#depth > limits.nesting) this.#fail(tooLarge(`${limits.nesting} levels of nesting`));
    const expression = binding === undefined ? this.#conditional() : this.#binary(binding);
    this.#depth--;
    return expression;
  }

  #conditional(): Expression {
    const test = this.#binary(precedence.or);
    if (!this.#accept('?')) return test;
    const taken = this.#nested();
    this.#expect(':');
    return this.#apply('if', test, taken, this.#nested());
  }

  #binary(least: number): Expression {
    let left = this.#unary();
    // The right side of the last comparison: a < b < c is a < b and b < c.
    let middle: Expression | undefined;
    for (;;) {
      const { kind, text: operator } = this.#next;
      if (kind !== 'symbol' || !isOperator(operator) || precedence[operator] < least) return left;
      this.#position++;
      const binding = precedence[operator];
      const right = operator === '^' ? this.#nested(binding) : this.#binary(binding + 1);
      const compares = binding === precedence['<'];
      if (compares && middle) left = this.#apply('and', left, this.#apply(operator, middle, right));
      else left = this.#apply(operator, left, right);
      middle = compares ? right : undefined;
    }
  }

  #unary(): Expression {
    if (this.#accept('-')) return this.#apply('negate', this.#nested(precedence.negate));
    if (this.#accept('+')) return this.#nested(precedence.negate);
    if (this.#accept('not')) return this.#apply('==', this.#nested(precedence['<']), zero);
    if (this.#accept('(')) {
      const inner = this.#nested();
      this.#expect(')');
      return inner;
    }
    const token = this.#tokens[this.#position++];
    if (token.kind === 'number') return this.#number(token);
    if (token.kind === 'name') return this.#name(token);
    return this.#fail(unexpected(this.#text, token, 'a value'), token);
  }

  #number(token: Token): Expression {
    const value = Number(token.text.replace(/d/i, 'e'));
    if (Number.isFinite(value)) return constant(value);
    return this.#fail({ cause: 'a number too large to hold', remedy: 'The largest is about 1.8e308.' }, token);
  }

  #name(token: Token): Expression {
    const name = token.text;
    const operation = callable.get(name.toLowerCase());
    if (operation && this.#accept('(')) return this.#call(operation, token);
    const meaning = this.#names.get(name.normalize());
    if (meaning) return meaning;
    if (namesOfPi.includes(name.toLowerCase())) return constant(Math.PI);
    if (operation) this.#fail({ cause: `the function "${name}" has no brackets`, remedy: `Write ${name}(…).` }, token);
    if (this.#next.text === '(') this.#fail(unknownName('function', name, callable.keys()), token);
    const problem = unknownName('name', name, [...this.#names.keys(), 'pi']);
    return this.#fail(name === 'e' ? { ...problem, remedy: 'Write exp(x) for e^x.' } : problem, token);
  }

  #call(operation: Operation, name: Token): Expression {
    const operands = [this.#nested()];
    const commas: Token[] = [];
    while (this.#accept(',')) {
      commas.push(this.#tokens[this.#position - 1]);
      operands.push(this.#nested());
    }
    this.#expect(')');
    const least = operations[operation].length;
    const most = operation === 'min' || operation === 'max' ? limits.arguments : least;
    if (operands.length === least) return this.#apply(operation, ...operands);
    if (operands.length > least && operands.length <= most)
      return operands.reduce((a, b) => this.#apply(operation, a, b));
    const comma = commas.find((token) => isDecimalComma(this.#text, token));
    if (comma && operands.length > most) this.#fail(decimalComma, comma);
    const remedy = `Give it ${least}${most > least ? ` to ${most}` : ''}.`;
    return this.#fail({ cause: `the wrong number of arguments (${operands.length}) for "${name.text}"`, remedy }, name);
  }
}

/** Reads a formula. Parameters are replaced by their values, and constant parts are worked out. */
export function parseExpression(text: string, scope: Scope = {}): Expression {
  if (text.length > limits.characters) throw new InputError(tooLarge(`${limits.characters} characters`));
  if (text.trim() === '')
    throw new InputError({ cause: 'the expression is empty', remedy: 'Give a number or a formula.' });
  return new Parser(text, scope).whole();
}

/** The value of a formula in `parameters` alone, which must be finite. */
export function evaluateNumber(text: string, parameters?: ReadonlyMap<string, number>): number {
  const value = constantValue(parseExpression(text, { parameters }));
  if (value !== undefined && Number.isFinite(value)) return value;
  throw new InputError({
    cause: `${excerpt(text, 0)} comes to ${value}, which is not a finite number`,
    remedy: 'Look for a division by zero, an overflow, or a root or logarithm of a negative number.',
  });
}
