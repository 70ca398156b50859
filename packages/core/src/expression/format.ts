import { InputError } from '../errors.ts';
import { isOperator, type Operation, precedence } from './operations.ts';
import { type Expression, fold, limits } from './tree.ts';

interface Phrase {
  readonly text: string;
  readonly binding: number;
}

const atom = precedence['^'] + 1;

function number(value: number): Phrase {
  if (!Number.isFinite(value)) return { text: `${Math.sign(value) || 0}/0`, binding: precedence['/'] };
  return { text: String(value), binding: value < 0 ? precedence.negate : atom };
}

function bracket({ text, binding }: Phrase, least: number): string {
  return binding < least ? `(${text})` : text;
}

function phrase(operation: Operation, operands: Phrase[]): Phrase {
  if (!isOperator(operation)) return { text: `${operation}(${operands.map((a) => a.text).join(', ')})`, binding: atom };
  const binding = precedence[operation];
  const [a, b] = operands;
  if (operation === 'negate') return { text: `-${bracket(a, binding)}`, binding };
  if (operation === '^') return { text: `${bracket(a, atom)}^${bracket(b, precedence.negate)}`, binding };
  const left = bracket(a, binding === precedence['<'] ? binding + 1 : binding);
  const gap = binding < precedence['*'] ? ' ' : '';
  return { text: `${left}${gap}${operation}${gap}${bracket(b, binding + 1)}`, binding };
}

/** Text that parses back to the same tree, with every bit of each constant. */
export function formatExpression(expression: Expression): string {
  return fold<Phrase>(expression, (node, operands) => {
    if (node.kind === 'constant') return number(node.value);
    if (node.kind === 'variable') return { text: node.name, binding: atom };
    const written = phrase(node.operation, operands);
    // Text cannot share branches, so it can be far larger than the tree.
    if (written.text.length <= limits.characters) return written;
    throw new InputError({
      cause: `written out, the expression has more than ${limits.characters} characters`,
      remedy: 'Simplify it, or give a function through the API.',
    });
  }).text;
}
