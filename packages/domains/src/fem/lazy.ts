/** Builds its value at the first call. A solver that will run in a worker must cost the main thread next to nothing. */
export function lazy<T extends object>(build: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= build();
    return value;
  };
}

/** Remembers the values for the last few keys. */
export function recent<K, V>(count: number, build: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    const value = known.get(key) ?? build(key);
    known.delete(key);
    known.set(key, value);
    if (known.size > count) known.delete([...known.keys()][0]);
    return value;
  };
}
