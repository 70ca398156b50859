/** A record with the same keys. They are users' names, so even `__proto__` stays a plain key. */
export function mapValues<A, B>(
  record: Readonly<Record<string, A>>,
  map: (value: A, key: string) => B,
): Record<string, B> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));
}

/** The last item of a list that is never empty. */
export function last<T>(items: readonly T[]): T {
  return items[items.length - 1];
}

export function sum(values: readonly number[]): number {
  return values.reduce((a, b) => a + b, 0);
}
