import { isUtf8 } from 'node:buffer';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { suggest } from './checks.ts';
import { InputError, messageOf } from './errors.ts';

/** A file's name, as messages show it. */
export function fileName(file: string | URL): string {
  return file instanceof URL && file.protocol === 'file:' && !file.host ? fileURLToPath(file) : String(file);
}

function unreadable(name: string, why: string, remedy: string): InputError {
  return new InputError({ cause: `cannot read "${name}": ${why}`, remedy });
}

function nearestFile(name: string): string {
  try {
    return suggest(basename(name), readdirSync(dirname(name)));
  } catch {
    return `Check the folder "${dirname(name)}", which cannot be opened either.`;
  }
}

function explain(error: unknown, name: string): InputError {
  if (error instanceof InputError) return error;
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR') return unreadable(name, 'no such file', nearestFile(name));
  if (code === 'EACCES' || code === 'EPERM') {
    return unreadable(name, 'permission denied', 'Make the file and its folders readable.');
  }
  return unreadable(name, messageOf(error), 'Give the path of a local file.');
}

/** The content of a regular file of at most `limit` bytes. */
export function readBytes(file: string | URL, limit: number): Uint8Array {
  const name = fileName(file);
  try {
    // Asked before opening: a pipe would block, and a device might never end.
    const status = statSync(file);
    if (status.isDirectory()) throw unreadable(name, 'it is a folder', 'Name a file in it.');
    if (!status.isFile()) throw unreadable(name, 'it is not a regular file', 'Save the content to a file first.');
    if (status.size > limit) {
      throw unreadable(
        name,
        `it has ${status.size} bytes, and the limit is ${limit}`,
        'Check that it is the right file.',
      );
    }
    return readFileSync(file);
  } catch (error) {
    throw explain(error, name);
  }
}

/** Which UTF-16 the bytes are in, if any: by the mark, or by the zero half of the plain characters at the start. */
export function utf16Encoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const balance = bytes.subarray(0, 16).reduce((sum, byte, k) => (byte === 0 ? sum + (k % 2 ? 1 : -1) : sum), 0);
  if (Math.abs(balance) < Math.min(2, bytes.length / 2) || balance === 0) return undefined;
  return balance > 0 ? 'utf-16le' : 'utf-16be';
}

/** The line, from 1, that holds the byte at `offset`. A line ends in LF, CR LF or CR. */
export function lineAt(bytes: Uint8Array, offset: number): number {
  let line = 1;
  for (let k = 0; k < offset; k++) if (bytes[k] === 10 || (bytes[k] === 13 && bytes[k + 1] !== 10)) line++;
  return line;
}

export const saveAsUtf8 = 'Save the file as UTF-8; which letters a legacy code page means cannot be told from it.';

function decodeUtf8(bytes: Uint8Array, file: string): string {
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  if (isUtf8(bytes) || bytes.includes(0)) return text;
  const again = Buffer.from(text);
  const offset = bytes.findIndex((byte, k) => byte !== again[k]);
  throw new InputError({
    file,
    line: lineAt(bytes, offset < 0 ? bytes.length : offset),
    cause: 'the encoding is not UTF-8 or UTF-16',
    remedy: saveAsUtf8,
  });
}

function decodeUtf16(bytes: Uint8Array, file: string, encoding: string): string {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new InputError({ file, cause: 'its UTF-16 encoding is cut or damaged', remedy: 'Save it again, as UTF-8.' });
  }
}

/** The text in UTF-8 or UTF-16 bytes, with no byte-order mark and with every line end as \n. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const encoding = utf16Encoding(bytes);
  const text = encoding ? decodeUtf16(bytes, file, encoding) : decodeUtf8(bytes, file);
  if (text.includes('\0')) {
    throw new InputError({
      file,
      cause: 'it is binary, or text in an encoding other than UTF-8 or UTF-16',
      remedy: 'Check that it is the right file, and save it as UTF-8.',
    });
  }
  return text.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n');
}
