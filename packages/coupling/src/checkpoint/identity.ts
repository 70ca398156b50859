import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { type Recipe, sum } from '@halocline/core';
import type { Member } from '../member.ts';
import type { ModelOptions, RunOptions } from '../types.ts';
import { bytesOf } from './codec.ts';

/** What a run is, as text under dotted paths: a checkpoint resumes only a run with the same. */
export type Identity = Readonly<Record<string, string>>;

const longestList = 16;
const differencesShown = 8;

function digest(bytes: Uint8Array | string): string {
  return createHash('sha256').update(bytes).digest('hex').slice(0, 12);
}

/** A function cannot be compared, so only its presence counts. */
function* leaves(value: unknown, path: string): Generator<[string, string]> {
  if (value === undefined) return;
  if (typeof value === 'function') yield [path, 'a function'];
  else if (typeof value !== 'object' || value === null) yield [path, String(value)];
  else if (ArrayBuffer.isView(value)) yield [path, `data with the digest ${digest(bytesOf(value))}`];
  else if (Array.isArray(value) && value.length > longestList) {
    yield [path, `${value.length} items with the digest ${digest(JSON.stringify(value))}`];
  } else {
    for (const [key, inner] of value instanceof Map ? value : Object.entries(value)) {
      yield* leaves(inner, path ? `${path}.${key}` : key);
    }
  }
}

export function differences(then: Identity, now: Identity): string[] {
  const changed = [...new Set([...Object.keys(then), ...Object.keys(now)])].filter((path) => then[path] !== now[path]);
  const lines = changed.map((path) => `${path} was ${then[path] ?? 'not set'}, and is now ${now[path] ?? 'not set'}`);
  const more = lines.length - differencesShown;
  return more > 0 ? [...lines.slice(0, differencesShown), `and ${more} more`] : lines;
}

/** What defines a solver, as far as it tells. Where its files and programs lie may change between runs. */
function solverSettings(recipe: Recipe | undefined): object {
  if (!recipe) return {};
  const { module, name, solver, options, incidental = [] } = recipe;
  if (solver) return solverSettings(solver);
  if (module) return { module: basename(module), options };
  return {
    model: name,
    ...Object.fromEntries(Object.entries(Object(options)).filter(([key]) => !incidental.includes(key))),
  };
}

/** All that the results depend on, but for the end. */
export function identityOf(
  { domains, interfaces = [] }: ModelOptions,
  members: readonly Member[],
  options: RunOptions,
): Identity {
  const { start = 0, window, tolerance, minWindow, maxWindow, iterate } = options;
  const settings = {
    time: { start, window, tolerance, minWindow, maxWindow },
    iterate: iterate && { on: true, ...iterate },
    domains: new Map(
      members.map(({ name, description: { scheme, options: own, fields } }) => [
        name,
        {
          ...solverSettings(domains[name].recipe),
          scheme: { type: scheme, ...own },
          unknowns: sum(fields.map(({ size }) => size)),
        },
      ]),
    ),
    order: members.map(({ name }) => name).join(', '),
    interfaces: interfaces.map(({ between, law, conserve, transfer }) => ({
      between,
      law: { type: law.type, ...law.options },
      conserve: conserve || undefined,
      transfer: transfer && { order: transfer.order ?? 3, bounds: transfer.bounds },
    })),
  };
  return Object.fromEntries(leaves(settings, ''));
}
