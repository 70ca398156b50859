import {
  accessSync,
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { InputError } from '@halocline/core';
import { Log, writeProblem, writing } from './disk.ts';
import { files } from './names.ts';

/** Lists every file that Halocline has written in a folder. No other is ever replaced or deleted. */
const ledger = '.halocline-files';
const draft = '.halocline-draft';

const isThere = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;
const systemError = (code: string): Error => Object.assign(new Error(code), { code });

/** The ledger's files that are there, and truly inside the folder. */
function ownFiles(path: string): Set<string> {
  if (!existsSync(join(path, ledger))) return new Set();
  const top = join(realpathSync(path), sep);
  const isOwn = (name: string): boolean =>
    existsSync(join(path, name)) &&
    lstatSync(join(path, name)).isFile() &&
    realpathSync(join(path, name)).startsWith(top);
  return new Set(readFileSync(join(path, ledger), 'utf8').split('\n').filter(isOwn));
}

/** Refuses a folder that can neither be written nor made. */
export function checkWritable(path: string): void {
  if (typeof path !== 'string' || path === '')
    throw new InputError({ cause: 'the folder has no name', remedy: 'Give a path, such as "results".' });
  let nearest = resolve(path);
  while (!existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
  try {
    if (!statSync(nearest).isDirectory()) throw systemError('ENOTDIR');
    accessSync(nearest, constants.W_OK | constants.X_OK);
  } catch (error) {
    throw new InputError(writeProblem(path, error));
  }
}

/** Refuses a folder that cannot take new results, and changes nothing. True if it holds earlier ones to replace. */
export function checkFolder(path: string, overwrite = false): boolean {
  checkWritable(path);
  const own = ownFiles(path);
  if (own.size > 0 && !overwrite) {
    const remedy = 'Choose another folder, or replace them with --overwrite (in a program, overwrite: true).';
    throw new InputError({ cause: `"${path}" holds the results of an earlier run`, remedy });
  }
  const foreign = Object.values(files).find((name) => !own.has(name) && isThere(join(path, name)));
  if (foreign) {
    const cause = `"${join(path, foreign)}" is in the way, and Halocline did not write it`;
    throw new InputError({ cause, remedy: 'Move it, or choose another folder.' });
  }
  return own.size > 0;
}

function removeOwn(path: string): void {
  for (const name of ownFiles(path)) {
    rmSync(join(path, name));
    for (
      let above = dirname(name);
      above !== '.' && readdirSync(join(path, above)).length === 0;
      above = dirname(above)
    )
      rmdirSync(join(path, above));
  }
  rmSync(join(path, ledger), { force: true });
}

/** An output folder. A file appears in it whole or not at all. */
export class Folder {
  readonly path: string;
  readonly #earlier: ReadonlySet<string>;
  readonly #ledger: Log;
  readonly #logs: Log[] = [];

  /** Makes the folder, or takes earlier results out of it. */
  static claim(path: string, overwrite?: boolean): Folder {
    checkFolder(path, overwrite);
    writing(path, () => {
      mkdirSync(path, { recursive: true });
      removeOwn(path);
    });
    return new Folder(path);
  }

  /** Opens a folder as it is. */
  constructor(path: string) {
    const list = join(path, ledger);
    this.path = path;
    this.#earlier = ownFiles(path);
    writing(path, () => writeFileSync(list, '', { flag: 'a' }));
    this.#ledger = new Log(list, statSync(list).size);
  }

  write(name: string, content: string | Uint8Array): void {
    const [target, temporary] = [join(this.path, name), join(this.path, draft)];
    writing(target, () => {
      if (!this.#earlier.has(name)) {
        if (isThere(target)) throw systemError('EEXIST');
        this.#ledger.append(`${name}\n`);
      }
      try {
        mkdirSync(dirname(target), { recursive: true });
        writeFileSync(temporary, content);
        renameSync(temporary, target);
      } catch (error) {
        rmSync(temporary, { force: true });
        throw error;
      }
    });
  }

  writeJson(name: string, value: unknown): void {
    this.write(name, `${JSON.stringify(value, undefined, 2)}\n`);
  }

  log(name: string, head: string, tail = ''): Log {
    this.write(name, head + tail);
    const log = new Log(join(this.path, name), Buffer.byteLength(head), tail);
    this.#logs.push(log);
    return log;
  }

  close(): void {
    for (const log of [...this.#logs, this.#ledger]) log.close();
  }
}
