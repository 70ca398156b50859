const units: readonly (readonly [RegExp, number])[] = [
  [/^(ms|milliseconds?)$/, 1e-3],
  [/^(s|secs?|seconds?)$/, 1],
  [/^(mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(d|days?)$/, 86_400],
];

/** The seconds in a unit of time, if the word is one. */
export function secondsPer(unit: string): number | undefined {
  return units.find(([names]) => names.test(unit.toLowerCase()))?.[1];
}

/** The seconds in a text such as `6 h` or `30 d`, if it is one. */
export function secondsIn(text: string): number | undefined {
  const [, number, unit = ''] = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*([a-z]+)$/i.exec(text.trim()) ?? [];
  const seconds = Number(number) * (secondsPer(unit) ?? NaN);
  return Number.isFinite(seconds) ? seconds : undefined;
}
