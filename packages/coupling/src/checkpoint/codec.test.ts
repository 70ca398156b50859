import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DamageError, decode, encode, FormatError } from './codec.ts';

const file = (content) => Buffer.concat(encode(content));

test('plain data come back bit for bit', () => {
  const leaves = [
    fc.double(),
    fc.string(),
    fc.boolean(),
    fc.constantFrom(null, undefined, 'list', 'f64'),
    fc.float64Array(),
    fc.int32Array(),
    fc.uint8Array(),
  ];
  const keys = fc.oneof(fc.string(), fc.constant('__proto__'));
  fc.assert(
    fc.property(fc.anything({ values: leaves, key: keys }), (content) => {
      expect(decode(file(content))).toEqual(content);
    }),
    { seed: 7 },
  );
});

test('a shared array is stored once, and a view only as far as it reaches', () => {
  const state = new Float64Array(2000).fill(1).subarray(1000);
  expect(file([state, state, state]).length).toBeLessThan(8200);
  expect(decode(file({ a: state, b: state }))).toEqual({ a: state, b: state });
});

test('any changed byte and any cut is noticed', () => {
  const sound = file({ time: 0.5, state: Float64Array.of(1, 2, 3) });
  for (const [k, byte] of sound.entries()) {
    expect(() => decode(Buffer.from(sound.with(k, byte ^ 4)))).toThrow(DamageError);
    expect(() => decode(sound.subarray(0, k))).toThrow(DamageError);
  }
});

test('a later format is told from damage', () => {
  const body = file({}).subarray(0, -32);
  body.writeUInt32LE(99, 8);
  expect(() => decode(Buffer.concat([body, createHash('sha256').update(body).digest()]))).toThrow(FormatError);
});

test('what would not come back is refused', () => {
  expect(() => encode({ cache: new Map() })).toThrow('a Map cannot be saved');
  expect(() => encode([() => 1])).toThrow('a Function cannot be saved');
});
