/** Builds its value at the first call. A solver that will run in a worker must cost the main thread next to nothing. */
export function lazy<T extends object>(build: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= build();
    return value;
  };
}

/** Remembers the values for the last few keys. `build` is handed the value that makes room, to use its memory again. */
export function recent<K, V>(count: number, build: (key: K, spare: V | undefined) => V): (key: K) => V {
  const known = new Map<K, V>();
  function evict(): V | undefined {
    if (known.size < count) return undefined;
    const [[key, value]] = known;
    known.delete(key);
    return value;
  }
  return (key) => {
    const value = known.get(key) ?? build(key, evict());
    known.delete(key);
    known.set(key, value);
    return value;
  };
}
