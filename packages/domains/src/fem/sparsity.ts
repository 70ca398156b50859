import type { Pattern } from '@halocline/core';

/** Equally long lists of unknowns, one for each cell. A negative entry stands for none. */
export interface Groups {
  /** The number of unknowns. */
  readonly size: number;
  /** The length of a list. */
  readonly width: number;
  readonly members: Int32Array;
}

/** For each unknown, the places in `members` that hold it. */
function occurrences({ size, members }: Groups): { starts: Int32Array; places: Int32Array } {
  const starts = new Int32Array(size + 2);
  for (let k = 0; k < members.length; k++) if (members[k] >= 0) starts[members[k] + 2]++;
  for (let j = 2; j < starts.length; j++) starts[j] += starts[j - 1];
  const places = new Int32Array(starts[size + 1]);
  for (let k = 0; k < members.length; k++) if (members[k] >= 0) places[starts[members[k] + 1]++] = k;
  return { starts, places };
}

/**
 * Visits the entries column by column, which leaves each row sorted, and advances `next` for the entry's row.
 * Without `indices` it only counts.
 */
function sweep(
  rows: Groups,
  columns: Groups,
  { starts, places }: ReturnType<typeof occurrences>,
  next: Int32Array,
  indices?: Int32Array,
  slots?: Int32Array,
): void {
  const { members, width } = rows;
  const latest = new Int32Array(rows.size).fill(-1);
  for (let j = 0; j < columns.size; j++) {
    for (let k = starts[j]; k < starts[j + 1]; k++) {
      const group = (places[k] / columns.width) | 0;
      const local = places[k] - group * columns.width;
      for (let at = group * width; at < (group + 1) * width; at++) {
        const i = members[at];
        if (i < 0) continue;
        if (latest[i] !== j) {
          latest[i] = j;
          if (indices) indices[next[i]] = j;
          next[i]++;
        }
        if (slots) slots[at * columns.width + local] = next[i] - 1;
      }
    }
  }
}

/** The pattern that joins unknowns of the same group. `slots` receives the place of every local entry, row by row. */
export function groupPattern(rows: Groups, columns: Groups, slots?: Int32Array): Pattern {
  const found = occurrences(columns);
  const offsets = new Int32Array(rows.size + 1);
  sweep(rows, columns, found, offsets.subarray(1));
  for (let i = 0; i < rows.size; i++) offsets[i + 1] += offsets[i];
  const indices = new Int32Array(offsets[rows.size]);
  sweep(rows, columns, found, offsets.slice(), indices, slots);
  return { rows: rows.size, columns: columns.size, offsets, indices };
}
