import { expect, test } from 'vitest';
import { findFrames } from '../../../src/core/frames/registry.js';
import { decode } from '../../../src/core/index.js';
import { bytesOf, frameOf, valuesOf } from './framed.js';

// Written by Python's cbor2 and msgpack.
test.each([
  [
    'CBOR',
    'a56474656d70fb403580000000000063706f73a26178fb3ff199999999999a617921646c69737483011901f4fb4002000000000000626f6bf5646e616d656668c3a96c6c6f',
  ],
  [
    'MessagePack',
    '85a474656d70cb4035800000000000a3706f7382a178cb3ff199999999999aa179fea46c6973749301cd01f4cb4002000000000000a26f6bc3a46e616d65a668c3a96c6c6f',
  ],
])('%s values are named by their keys', (name, hex) => {
  const frame = frameOf(hex);
  expect(frame).toMatchObject({ name, stated: { format: 'float64', order: 'big' } });
  expect(valuesOf(frame)).toBe(
    'temp=float64 pos.x=float64 pos.y=-2 list[0]=1 list[1]=uint16 list[2]=float64 ok=true name=héllo',
  );
});

test('MessagePack has integer keys, binary, extensions and long arrays', () => {
  expect(
    valuesOf(
      frameOf(
        '8401d1ff38cd012cc4026162a174d6ff00000001a176dc0010ca3fc00000ca3fc00000ca3fc00000ca3fc00000ca3fc00000ca3fc00000ca3fc00000ca3fc00000ca3fc00000ca3fc00000ca3fc00000ca3fc00000ca3fc00000ca3fc00000ca3fc00000ca3fc00000',
      ),
    ),
  ).toMatch(/^1=int16 300=unknown t=unknown v\[0]=float32 .* v\[15]=float32$/);
});

test.each([
  ['mixed widths', '82 F9 3E 00 FB 3F F1 99 99 99 99 99 9A', '[0]=float16 [1]=float64'],
  ['indefinite lengths', 'bf 63 46756e f5 63 416d74 21 ff', 'Fun=true Amt=-2'],
  ['a tag', 'c1 fb 41d452d9ec200000', 'data=float64'],
  ['a string in chunks', '82 7f 65 7374726561 64 6d696e67 ff f93e00', '[0]=strea [0]=ming [1]=float16'],
  ['the lowest integer', '82 3b ffffffffffffffff f93e00', '[0]=-18446744073709551616 [1]=float16'],
  ['a sequence', 'a1 6161 f93e00 a1 6161 f93c00', 'a=float16 a=float16'],
])('CBOR with %s is read', (_, hex, values) => {
  expect(valuesOf(frameOf(hex))).toBe(values);
});

test('a typed array states its format and order', () => {
  expect(frameOf('d8 55 48 0000c03f 00002040').stated).toEqual({ format: 'float32', order: 'little' });
});

test('a long key is cut', () => {
  expect(valuesOf(frameOf(`a1 78 64 ${'61'.repeat(100)} f93e00`))).toBe(`${'a'.repeat(60)}…=float16`);
});

test('nesting past the limit is mentioned, and what follows is still read', () => {
  expect(frameOf(`${'81'.repeat(200)} f93e00`).remark).not.toContain('nested');
  const frame = frameOf(`82 ${'81'.repeat(50000)} f93e00 f93e00`);
  expect(frame.remark).toContain('more than 200 levels');
  expect(valuesOf(frame)).toBe('nested too deeply=unknown [1]=float16');
});

test.each([
  '9b ffffffffffffffff fa3fc00000',
  'dd ffffffff ca3fc00000',
  '82 f93e00',
  '9f f93e00',
  'bf 6161 ff',
  '91 dc 00',
])('%s has a false length or is cut, so it is no frame', (hex) => expect(findFrames(bytesOf(hex))).toEqual([]));

// Packed by Python's struct. The upper half of each is an everyday float32.
test.each([
  ['41 ef ff ff ff e0 00 00', '4294967295'],
  ['41 df ff ff ff c0 00 00', '2147483647'],
  ['41 d9 54 fc 40 07 df 3b', '1700000000.123'],
  ['41 94 99 70 00 00 00 00', '86400000'],
  ['c1 9d 6f 34 56 00 00 00', '-123456789.5'],
  ['43 3f ff ff ff ff ff ff', '9007199254740991'],
])('%s behind the tag of a float64 is %s', (hex, value) => {
  for (const [tag, frame] of [
    ['cb', 'MessagePack'],
    ['fb', 'CBOR'],
  ])
    expect(decode(`${tag} ${hex}`).readings[0]).toMatchObject({ frame, format: 'float64', values: [value] });
});

// Written by hand from the two specifications.
test.each([
  ['de 00 01 a1 61 a1 41', 'MessagePack', 'a = A'],
  ['df 00 00 00 01 a1 6b a1 42', 'MessagePack', 'k = B'],
  ['81 a1 78 42', 'MessagePack', 'x = 66'],
  ['82 a1 61 01 a2 69 64 c3', 'MessagePack', 'a = 1, id = true'],
  ['dc 00 02 a1 61 a1 42', 'MessagePack', '[0] = a, [1] = B'],
  ['a1 61 61 61 41', 'CBOR', 'a = A'],
  ['b9 00 01 61 6e 61 43', 'CBOR', 'n = C'],
])('%s is %s without a float', (text, name, contents) => {
  const { readings, notes } = decode(text);
  expect(readings).toEqual([]);
  expect(notes).toEqual([`This is ${name}. It holds no floats.`, `It holds ${contents}.`]);
});
