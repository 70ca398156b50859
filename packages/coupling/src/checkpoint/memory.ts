/**
 * Whatever carries something from one block to the next keeps it in `memory`, as plain data that can be read and set.
 * Its shape is part of the checkpoint format: a change needs a new format, and a migration from the old.
 */
export interface Remembering {
  memory: unknown;
}

export type Parts = Remembering | readonly Parts[];

export function remember(parts: Parts): unknown {
  return 'memory' in parts ? parts.memory : parts.map(remember);
}

export function recall(parts: Parts, saved: unknown): void {
  if ('memory' in parts) parts.memory = saved;
  else for (const [k, part] of parts.entries()) recall(part, (saved as unknown[])[k]);
}
