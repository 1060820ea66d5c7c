import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/core/input-error.js';
import { requireSoundLayout } from '../../../src/core/model/sound.js';
import { parseStruct, writeStruct } from '../../../src/core/model/struct.js';

const at = (offset, size, more) => ({ role: 'value', offset, size, order: 'big', ...more });
const numbersOf = ({ fields }) => fields.filter(({ format }) => format);

describe('a layout in struct’s notation', () => {
  // The lengths are those of Python's struct.calcsize on x86-64.
  test.each([
    ['<IH3f', 18, 'uint32@0 uint16@4 float32@6 float32@10 float32@14'],
    ['IH3f', 20, 'uint32@0 uint16@4 float32@8 float32@12 float32@16'],
    ['@bq', 16, 'int8@0 int64@8'],
    ['=bq', 9, 'int8@0 int64@1'],
    ['!bq', 9, 'int8@0 int64@1'],
    ['bhbi', 12, 'int8@0 int16@2 int8@4 int32@8'],
    ['ib', 5, 'int32@0 int8@4'],
    ['b0i', 4, 'int8@0'],
    ['b3se', 6, 'int8@0 float16@4'],
    ['>2xh4s?d', 17, 'int16@2 uint8@8 float64@9'],
    ['<3c2e', 7, 'float16@3 float16@5'],
    ['<lL', 8, 'int32@0 uint32@4'],
    ['< h  2B', 4, 'int16@0 uint8@2 uint8@3'],
  ])('%s has Python’s sizes and alignment', (struct, length, numbers) => {
    const layout = parseStruct(struct);
    const found = numbersOf(layout).map(({ format, offset }) => `${format}@${offset}`);
    expect([layout.length, found.join(' ')]).toEqual([length, numbers]);
  });

  test('has the byte order of its sign, unless another is given', () => {
    const orders = [['<f'], ['>f'], ['!f'], ['=f'], ['f'], ['>f', 'CDAB']].map(
      (given) => parseStruct(...given).fields[0].order,
    );
    expect(orders).toEqual(['little', 'big', 'big', 'little', 'little', 'word-swap']);
  });

  test.each([
    ['<Iz', /none of .* at character 3/],
    ['<f3', /a count without a letter/],
    ['4x2s', /has no number/],
    ['', /has no number/],
    ['<5000f', /more than 4,?096 fields/],
    ['<f9999999x', /is longer than/],
  ])('%j is refused with the reason', (struct, reason) => {
    expect(() => parseStruct(struct)).toThrow(reason);
  });

  test.each([
    ['<IH3f', '<IH3f'],
    ['!hhh', '>3h'],
    ['IHff', '<IH2x2f'],
    ['>2s2sBd3x', '>2s2sBd3x'],
  ])('%s is written back as %s', (given, struct) => {
    expect(writeStruct(parseStruct(given))).toEqual({ struct });
  });

  test.each([
    ['swapped words', at(0, 4, { format: 'float32', order: 'word-swap' }), '>f', /word-swap/],
    ['a format without a letter', at(1, 3, { format: 'int24' }), '>4x', /int24/],
    ['a bit field', at(0, 2, { format: 'uint16', bits: { shift: 4, width: 12 } }), '>4x', /no letter/],
  ])('says that it cannot express %s', (_, field, struct, unsaid) => {
    expect(writeStruct({ length: 4, fields: [field] })).toEqual({ struct, unsaid: expect.stringMatching(unsaid) });
  });
});

describe('a layout from a file', () => {
  const word = (more) => at(0, 2, { format: 'int16', ...more });
  const bits = (shift, width) => at(0, 2, { meaning: { kind: 'unsigned' }, bits: { shift, width } });
  const checksum = (follows) => at(3, 1, { role: 'checksum', follows });

  test('may have bit fields that share bytes, scales and checksums', () => {
    const fields = [
      bits(4, 12),
      bits(0, 4),
      at(2, 1, { format: 'int8', scale: '0.5', bias: '-40' }),
      checksum({ from: 0, to: 3, checksum: 'XOR' }),
    ];
    expect(() => requireSoundLayout({ length: 4, fields })).not.toThrow();
  });

  test.each([
    ['a field beyond its end', [word({ offset: 3 })], /no room/],
    ['an array beyond its end', [word({ count: 3 })], /no room/],
    ['fields that overlap', [word(), word({ offset: 1 })], /at 1 has no room/],
    ['an unknown format', [word({ format: 'float33' })], /float33/],
    ['an unknown order', [word({ order: 'sideways' })], /not a byte order/],
    ['an unknown meaning', [at(0, 2, { meaning: { kind: 'roman' } })], /does not fit/],
    ['more bytes than the format has', [word({ size: 4 })], /does not fit/],
    ['a byte outside its field', [word({ positions: [0, 3] })], /does not fit/],
    ['bits outside their word', [bits(8, 9)], /does not fit/],
    ['a scale of zero', [word({ scale: '0' })], /A scale is/],
    ['an endless bias', [word({ bias: 'Infinity' })], /A bias is/],
    ['an unknown checksum', [checksum({ from: 0, to: 3, checksum: 'CRC-7' })], /no checksum/],
    ['a checksum of bytes beyond its end', [checksum({ from: 0, to: 5, checksum: 'XOR' })], /no room/],
  ])('is refused if it has %s', (_, fields, reason) => {
    const check = () => requireSoundLayout({ length: 4, fields });
    expect(check).toThrow(InputError);
    expect(check).toThrow(reason);
  });
});

test.each([
  ['an array has its count', [at(0, 4, { format: 'uint32' }), at(4, 4, { format: 'float32', count: 20 })], 84, '>I20f'],
  ['half of a float has no letter', [at(0, 2, { format: 'float32' }), at(2, 2, { format: 'uint16' })], 4, '>2xH'],
])('in a struct string, %s', (_, fields, length, struct) => {
  expect(writeStruct({ fields, length }).struct).toBe(struct);
});
