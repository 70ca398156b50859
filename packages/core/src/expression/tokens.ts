import { InputError, type Problem } from '../errors.ts';
import { keywords } from './operations.ts';

export interface Token {
  /** Anything that is neither a number nor a name is a symbol, valid or not. */
  readonly kind: 'number' | 'name' | 'symbol' | 'end';
  /** In its plain spelling. */
  readonly text: string;
  readonly start: number;
}

const minusSigns = /[\u2010-\u2015\u2212\ufe63\uff0d]/g;
const pattern =
  /((?:\d+\.?\d*|\.\d+)(?:[ed][+-]?\d+)?)|([\p{L}_][\p{L}\p{M}\d_₀-₉]*)|\*\*|&&|\|\||[<>=!]=|[^\s\p{Cf}]/giu;
const spellings = new Map(
  Object.entries({
    '**': '^',
    '×': '*',
    '·': '*',
    '⋅': '*',
    '÷': '/',
    '≤': '<=',
    '≥': '>=',
    '≠': '!=',
    '&&': 'and',
    '||': 'or',
  }),
);

export function tokenise(text: string): Token[] {
  const tokens = Array.from(text.replace(minusSigns, '-').matchAll(pattern), (match): Token => {
    const [word, number, name] = match;
    const start = match.index;
    if (number) return { kind: 'number', text: word, start };
    if (keywords.includes(word.toLowerCase())) return { kind: 'symbol', text: word.toLowerCase(), start };
    return { kind: name ? 'name' : 'symbol', text: spellings.get(word) ?? word, start };
  });
  return [...tokens, { kind: 'end', text: '', start: text.length }];
}

const reach = 40;

/** The text round a position, on one line. */
export function excerpt(text: string, position: number): string {
  const part = text.slice(Math.max(0, position - reach), position + reach).replace(/[\s\p{Cc}]+/gu, ' ');
  return `"${position > reach ? '…' : ''}${part}${position + reach < text.length ? '…' : ''}"`;
}

export function faultAt(text: string, token: Token, { cause, remedy }: Problem): InputError {
  const place = token.kind === 'end' ? 'the end' : `character ${token.start + 1}`;
  return new InputError({ cause: `${cause} at ${place} of ${excerpt(text, token.start)}`, remedy });
}

export function isDecimalComma(text: string, { start }: Token): boolean {
  return start > 0 && /^\d,\d/.test(text.slice(start - 1, start + 2));
}

export const decimalComma: Problem = { cause: 'a decimal comma', remedy: 'Write a point, as in 0.5.' };

const hints: readonly (readonly [RegExp, string])[] = [
  [/^=$/, 'Give the formula alone, or compare with "==".'],
  [/^[[\]{}]$/, 'Group with round brackets.'],
  [/^[²³¹⁰-⁻]$/, 'Write a power as in x^2.'],
  [/^%$/, 'Write mod(a, b) for a remainder, or 0.05 for 5 %.'],
  [/^[!&]$/, 'The logical operators are "and", "or" and "not".'],
  [/^\|$/, 'Write abs(x) for an absolute value, or "or" between tests.'],
  [/^√$/, 'Write sqrt(x).'],
  [/^,$/, 'A comma only separates the arguments of a function; give a vector as a list of expressions.'],
  [/^\)$/, 'Check that the brackets pair up, and that each holds a value.'],
];

/** Why `token` cannot stand where the parser found it, in place of `wanted`. */
export function unexpected(text: string, token: Token, wanted: string): Problem {
  if (isDecimalComma(text, token)) return decimalComma;
  if (token.kind === 'end') {
    const split = wanted === '")"' ? ' In a list, put an expression that holds a comma in quotes.' : '';
    return { cause: `${wanted} is missing`, remedy: `Complete the expression.${split}` };
  }
  const hint = hints.find(([symbol]) => symbol.test(token.text));
  return { cause: `unexpected ${JSON.stringify(token.text)}`, remedy: hint?.[1] ?? `Put ${wanted} there.` };
}

/** Why two values cannot stand side by side. */
export function juxtaposed(before: Token, after: Token): Problem {
  if (before.kind === 'number' && after.kind === 'number') {
    return { cause: 'two numbers in a row', remedy: 'Put an operator between them, and do not group digits.' };
  }
  return { cause: 'implicit multiplication', remedy: `Write "*" between "${before.text}" and "${after.text}".` };
}
