import { execFileSync } from 'node:child_process';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { decodeText, readBytes } from './text.ts';

describe('readBytes', () => {
  const folder = mkdtempSync(join(tmpdir(), 'halocline-'));
  const file = join(folder, 'baie côtière.yaml');
  writeFileSync(file, 'abc');
  afterAll(() => rmSync(folder, { recursive: true }));

  test('reads a path or a URL, up to the limit', () => {
    for (const name of [file, pathToFileURL(file)]) expect([...readBytes(name, 3)]).toEqual([97, 98, 99]);
    expect(() => readBytes(file, 2)).toThrow(/has 3 bytes, and the limit is 2/);
  });

  test('says what is wrong with a path', () => {
    expect(() => readBytes(join(folder, 'baie cotiere.yml'), 9)).toThrow('Did you mean "baie côtière.yaml"?');
    expect(() => readBytes(join(folder, 'no', 'a'), 9)).toThrow(/no such file. Check the folder/);
    expect(() => readBytes(folder, 9)).toThrow(/is a folder/);
    expect(() => readBytes('a\0b', 9)).toThrow(/cannot read/);
  });

  test.skipIf(process.platform === 'win32')('never waits on a pipe', () => {
    execFileSync('mkfifo', [join(folder, 'pipe')]);
    expect(() => readBytes(join(folder, 'pipe'), 9)).toThrow(/not a regular file/);
  });

  test('names a missing permission', ({ onTestFinished }) => {
    const locked = join(folder, 'locked');
    writeFileSync(locked, '');
    chmodSync(locked, 0);
    if (process.geteuid() === 0) {
      // Root may read anything.
      process.seteuid(65534);
      onTestFinished(() => process.seteuid(0));
    }
    expect(() => readBytes(locked, 9)).toThrow(/permission denied. Make/);
  });
});

describe('decodeText', () => {
  const text = 'ν: 1\nname: côte 𝜅\n';
  const wide = (content) => Buffer.from(content, 'utf16le');

  test.each([
    ['UTF-8', Buffer.from(text)],
    ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['two marks', Buffer.from(`\ufeff\ufeff${text}`)],
    ['UTF-16 LE', wide(`\ufeff${text}`)],
    ['UTF-16 BE', wide(`\ufeff${text}`).swap16()],
    ['UTF-16 LE with no mark', wide(text)],
    ['UTF-16 BE with no mark', wide(text).swap16()],
    ['CR LF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
  ])('%s', (_, bytes) => {
    expect(decodeText(bytes, 'a')).toBe(text);
  });

  test.each([
    ['a legacy code page', Buffer.from('a\r\nb\r\ncôte\r\nd', 'latin1'), /^a:3: the encoding is not UTF-8/],
    ['cut UTF-16', wide(text).subarray(0, 19), /UTF-16 encoding is cut/],
    ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 97, 0, 0, 0]), /encoding other than/],
    ['binary data', Buffer.from('0123456789abcdef\0\xff', 'latin1'), /binary/],
  ])('%s is refused', (_, bytes, message) => {
    expect(() => decodeText(bytes, 'a')).toThrow(message);
  });
});
