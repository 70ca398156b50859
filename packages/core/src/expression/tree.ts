import type { Operation } from './operations.ts';

/** A formula, as plain data. Branches may be shared. */
export type Expression =
  | { readonly kind: 'constant'; readonly value: number }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'operation'; readonly operation: Operation; readonly operands: readonly Expression[] };

export const limits = { characters: 100_000, operations: 10_000, nesting: 200, arguments: 100 };

/**
 * Combines results from the leaves up. It visits a shared branch once and does not recurse,
 * so that neither derivatives nor long sums can exhaust the time or the stack.
 */
export function fold<T>(root: Expression, visit: (node: Expression, operands: T[]) => T): T {
  const results = new Map<Expression, T>();
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (results.has(node)) continue;
    const operands = node.kind === 'operation' ? node.operands : [];
    const waiting = operands.filter((operand) => !results.has(operand));
    if (waiting.length > 0) pending.push(node, ...waiting.reverse());
    else {
      const known = operands.map((operand) => results.get(operand) as T);
      results.set(node, visit(node, known));
    }
  }
  return results.get(root) as T;
}

export function dependsOn(expression: Expression, variable: string): boolean {
  return fold<boolean>(expression, (node, operands) =>
    node.kind === 'variable' ? node.name === variable : operands.includes(true),
  );
}

/** The value, if no variable is left. Constants are folded as a tree is built, so the root tells. */
export function constantValue(expression: Expression): number | undefined {
  return expression.kind === 'constant' ? expression.value : undefined;
}
