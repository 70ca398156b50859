/** A stretch of time. `length` is the nominal one, free of the round-off in `end − start`. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly length: number;
}

/** Times that differ by less than this fraction of a step are one time. */
export const timeSlack = 1e-9;

/** The span, cut short or stretched by round-off so that it does not pass `end` and leaves no sliver before it. */
export function landOn(span: Span, end: number): Span {
  const slack = timeSlack * span.length + 4 * Number.EPSILON * Math.abs(end);
  if (span.end < end - slack) return span;
  return { start: span.start, end, length: span.end > end + slack ? end - span.start : span.length };
}

/** The n-th window of lengths used in turn. Each time is a product, not a running sum, so none drifts. */
export function windowGrid(start: number, end: number, lengths: readonly number[]): (n: number) => Span {
  const offsets = [0];
  for (const length of lengths) offsets.push(offsets[offsets.length - 1] + length);
  const count = lengths.length;
  const time = (n: number): number => start + Math.floor(n / count) * offsets[count] + offsets[n % count];
  return (n) => landOn({ start: time(n), end: time(n + 1), length: lengths[n % count] }, end);
}

/** Equal parts. Equal fractions of a span give the very same time, whatever the count. */
export function subdivide({ start, end, length }: Span, count: number): Span[] {
  const time = (k: number): number => (k === count ? end : start + (k / count) * length);
  return Array.from({ length: count }, (_, k) => ({ start: time(k), end: time(k + 1), length: length / count }));
}
