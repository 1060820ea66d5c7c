import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FORMATS } from '../../../src/core/formats/catalogue/registry.js';
import { ordersOf } from '../../../src/core/formats/orders.js';
import { checksumNamed } from '../../../src/core/model/checksums.js';
import { renew } from '../../../src/core/model/layout.js';
import { read, readFinite } from '../../../src/core/model/read.js';
import { fromRecipe, toRecipe } from '../../../src/core/model/recipe.js';
import { parseBias, parseScale } from '../../../src/core/model/scales.js';
import { write } from '../../../src/core/model/write.js';
import { bytesOf } from '../frames/framed.js';

const SETTINGS = { seed: 22, numRuns: 40 };
const hexOf = (bytes) => Buffer.from(bytes).toString('hex');
const noise = (length) => fc.noBias(fc.uint8Array({ minLength: length, maxLength: length }));
const fieldOf = (size, more) => ({ role: 'value', offset: 0, size, ...more });
const int16 = (more) => fieldOf(2, { format: 'int16', ...more });
const meaning = (size, kind, more) => fieldOf(size, { meaning: { kind, ...more } });
const widths = (parts) => Object.entries(parts);

const MINIFLOAT = meaning(2, 'layout', {
  isZeroWhenAllClear: true,
  layout: {
    fields: widths({ sign: 1, exponent: 6, fraction: 9 }),
    significand: 'hidden',
    point: 9,
    radix: 2,
    bias: 31,
  },
});
const BCD_FLOAT = meaning(3, 'bcd-float', {
  layout: { fields: widths({ sign: 1, exponent: 7, fraction: 16 }), bias: 64 },
});
const places = (digits) =>
  meaning(2, 'decimal-places', { digits, layout: { fields: widths({ exponent: 4, fraction: 12 }), bias: 0 } });

describe('a written value reads back', () => {
  test.each(FORMATS.map((format) => [format.id, format.size]))('as %s, in every order', (format, size) => {
    for (const { id: order } of ordersOf(size)) {
      const field = fieldOf(size, { offset: 1, format, order });
      const property = fc.property(noise(size + 2), noise(size + 2), (source, before) => {
        const value = readFinite(field, source);
        fc.pre(value !== undefined);
        const record = before.slice();
        write(field, record, value);
        expect([read(field, record), record[0], record.at(-1)]).toEqual([value, before[0], before.at(-1)]);
      });
      // Values of the widest formats have thousands of digits.
      fc.assert(property, { ...SETTINGS, numRuns: size > 8 ? 1 : 6 });
    }
  });

  // Each with its lowest and highest integer.
  const INTEGERS = [
    ['unsigned', meaning(5, 'unsigned'), 0, 2 ** 40 - 1],
    ['two’s complement', meaning(5, 'twos-complement'), -(2 ** 39), 2 ** 39 - 1],
    ['sign and magnitude', meaning(2, 'sign-magnitude'), -32767, 32767],
    ['offset binary', meaning(2, 'offset-binary'), -32768, 32767],
    ['BCD', meaning(3, 'bcd'), 0, 999999],
    ['BCD with its sign first', meaning(2, 'signed-bcd', { sign: 'first' }), -999, 999],
    ['BCD with its sign last', meaning(2, 'signed-bcd', { sign: 'last' }), -999, 999],
    ['BCD in ten’s complement', meaning(2, 'signed-bcd', { sign: 'complement' }), -5000, 4999],
    ['a digit a byte', meaning(3, 'digit-bytes', { base: 10 }), 0, 25599],
    ['units and hundredths', meaning(2, 'digit-bytes', { base: 100 }), 0, 25599],
  ];

  test.each(INTEGERS)('as %s, wherever its bytes lie and however they are mirrored', (_, base, lowest, highest) => {
    const anyPositions = fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6, 7], { minLength: base.size, maxLength: base.size });
    const anyMirror = fc.constantFrom(undefined, 'bits', 'nibbles');
    const anyValue = fc.oneof(fc.constantFrom(lowest, highest), fc.integer({ min: lowest, max: highest }));
    const property = fc.property(
      anyPositions,
      fc.boolean(),
      anyMirror,
      anyValue,
      noise(8),
      (at, isFromEnd, mirrored, value, before) => {
        const field = fromRecipe({ positions: at.map((one) => one - 8 * isFromEnd), mirrored, meaning: base.meaning });
        const record = before.slice();
        const others = (bytes) => bytes.filter((_, index) => !at.includes(index));
        expect(write(field, record, String(value)).status).toBe('exact');
        expect([read(field, record), others(record)]).toEqual([String(value), others(before)]);
      },
    );
    fc.assert(property, SETTINGS);
    for (const beyond of [lowest - 1, highest + 1])
      expect(() => write(base, new Uint8Array(8), String(beyond))).toThrow(`from ${lowest} to ${highest}.`);
  });

  test.each([
    ['a found binary float', MINIFLOAT, -1023, 1023, (whole) => whole / 64],
    ['the top half of a float32', fieldOf(2, { format: 'float32' }), -255, 255, (whole) => whole / 4],
    ['a BCD float', BCD_FLOAT, -9999, 9999, (whole, tens) => whole / 10 ** tens],
    ['digits with their decimal places', places('plain'), 0, 4095, (whole, tens) => whole / 10 ** tens],
    ['signed digits with their decimal places', places('signed'), -2048, 2047, (whole, tens) => whole / 10 ** tens],
    ['BCD with its decimal places', places('bcd'), 0, 999, (whole, tens) => whole / 10 ** tens],
  ])('as %s', (_, field, min, max, valueFor) => {
    const property = fc.property(fc.integer({ min, max }), fc.nat(6), noise(3), (whole, tens, record) => {
      const value = valueFor(whole, tens);
      expect(write(field, record, String(value)).status).toBe('exact');
      expect(Number(read(field, record))).toBe(value);
    });
    fc.assert(property, SETTINGS);
  });

  test.each(['low', 'high'])('as a varint with its %s bits first, which keeps its length', (first) => {
    const anySign = fc.constantFrom(undefined, 'zigzag', 'twos-complement');
    const property = fc.property(anySign, fc.integer({ min: 1, max: 10 }), noise(8), (signed, size, bytes) => {
      const bits = Buffer.from(bytes).readBigUInt64BE();
      const value = String(BigInt[signed ? 'asIntN' : 'asUintN'](Math.min(64, 7 * size), bits));
      const field = { ...meaning(1, 'varint', { first, signed }), offset: 1 };
      const record = bytesOf(`aa ${'80'.repeat(size - 1)} 00 bb`);
      write(field, record, value);
      expect([read(field, record), record[0], record[size] >> 7, record[size + 1]]).toEqual([value, 0xaa, 0, 0xbb]);
    });
    fc.assert(property, SETTINGS);
  });

  test('as a bit field, and leaves the other bits alone', () => {
    const anyBits = fc
      .nat(31)
      .chain((shift) => fc.record({ shift: fc.constant(shift), width: fc.integer({ min: 1, max: 32 - shift }) }));
    const property = fc.property(
      anyBits,
      fc.boolean(),
      fc.boolean(),
      noise(4),
      noise(4),
      (bits, isSigned, isLittle, source, record) => {
        const wordIn = (bytes) => BigInt(new DataView(bytes.buffer).getUint32(0, isLittle));
        const mask = (2n ** BigInt(bits.width) - 1n) << BigInt(bits.shift);
        const value = String(BigInt[isSigned ? 'asIntN' : 'asUintN'](bits.width, wordIn(source) >> BigInt(bits.shift)));
        const expected = (wordIn(record) & ~mask) | (wordIn(source) & mask);
        const field = {
          ...meaning(4, isSigned ? 'twos-complement' : 'unsigned'),
          bits,
          order: isLittle ? 'little' : 'big',
        };
        write(field, record, value);
        expect([read(field, record), wordIn(record)]).toEqual([value, expected]);
      },
    );
    fc.assert(property, SETTINGS);
  });

  test.each([
    ['0.1', '0', (stored) => stored / 10],
    ['-0.5', '100', (stored) => 100 - stored / 2],
    ['1/16', '-40', (stored) => stored / 16 - 40],
    ['100/255', '-12.5', (stored) => Number(((stored * 200 - 6375) / 510).toPrecision(12))],
  ])('with a scale of %s and a bias of %s', (scale, bias, valueFor) => {
    const field = int16({ ...parseScale(scale), ...parseBias(bias) });
    const property = fc.property(fc.integer({ min: -32768, max: 32767 }), (stored) => {
      const record = Buffer.alloc(2);
      write(field, record, String(valueFor(stored)));
      expect([record.readInt16BE(), Number(read(field, record))]).toEqual([stored, valueFor(stored)]);
    });
    fc.assert(property, SETTINGS);
  });
});

describe('the bytes of a value', () => {
  test.each([
    ['float32', 4, 'Float', fc.float({ noNaN: true, noDefaultInfinity: true }).filter(Boolean)],
    ['float64', 8, 'Double', fc.double({ noNaN: true, noDefaultInfinity: true }).filter(Boolean)],
    ['int32', 4, 'Int32', fc.integer()],
    ['uint64', 8, 'BigUInt64', fc.bigInt(0n, 2n ** 64n - 1n)],
  ])('are those that Node writes for %s', (format, size, type, anyValue) => {
    const property = fc.property(anyValue, fc.constantFrom('big', 'little'), (value, order) => {
      const [expected, record] = [Buffer.alloc(size), Buffer.alloc(size)];
      expected[`write${type}${order === 'big' ? 'BE' : 'LE'}`](value);
      write(fieldOf(size, { format, order }), record, String(value));
      expect(record).toEqual(expected);
    });
    fc.assert(property, SETTINGS);
  });

  test.each([
    ['swapped words', fieldOf(4, { format: 'float32', order: 'word-swap' }), '17.043215', '58 81 41 88'],
    ['swapped bytes', fieldOf(4, { format: 'float32', order: 'byte-swap' }), '17.043215', '88 41 81 58'],
    ['scattered bytes', fieldOf(5, { format: 'float32', positions: [0, 1, 3, 4] }), '17.043215', '41 88 00 58 81'],
    ['the last two bytes', int16({ offset: -2, order: 'little' }), '-2', '00 00 fe ff'],
    ['mirrored bits', int16({ mirrored: 'bits' }), '4660', '48 2c'],
    ['mirrored nibbles', int16({ mirrored: 'nibbles' }), '4660', '21 43'],
    ['a scale, a divisor and a bias', int16({ scale: '9', divisor: '5', bias: '32' }), '212', '00 64'],
    ['sign and magnitude', meaning(2, 'sign-magnitude'), '-101', '80 65'],
    ['offset binary', meaning(2, 'offset-binary'), '-1', '7f ff'],
    ['BCD', meaning(2, 'bcd'), '1234', '12 34'],
    ['BCD with its sign first', meaning(2, 'signed-bcd', { sign: 'first' }), '-123', 'f1 23'],
    ['BCD with its sign last', meaning(2, 'signed-bcd', { sign: 'last' }), '-123', '12 3d'],
    ['ten’s complement', meaning(2, 'signed-bcd', { sign: 'complement' }), '-123', '98 77'],
    ['units and hundredths', { ...meaning(2, 'digit-bytes', { base: 100 }), scale: '0.01' }, '23.5', '17 32'],
    ['a found binary float', MINIFLOAT, '-1.5', 'bf 00'],
    ['a BCD float', BCD_FLOAT, '-12.34', 'be 12 34'],
    ['decimal places', places('plain'), '2.55', '20 ff'],
  ])('are as worked out on paper for %s', (_, field, value, hex) => {
    const expected = bytesOf(hex);
    for (const one of [field, fromRecipe(toRecipe(field))]) {
      const record = new Uint8Array(expected.length);
      write(one, record, value);
      expect([record, read(one, expected)]).toEqual([expected, value]);
    }
  });

  test.each([
    ['150', { first: 'low' }, '9601'],
    ['-75', { first: 'low', signed: 'zigzag' }, '9501'],
    ['8192', { first: 'high' }, 'c000'],
  ])('are those of Protocol Buffers or MIDI for the varint %s', (value, kind, hex) => {
    const record = bytesOf('80 00');
    write(meaning(1, 'varint', kind), record, value);
    expect(hexOf(record)).toBe(hex);
  });
});

describe('a value that a field cannot hold', () => {
  test.each([
    ['3276.8', { scale: '0.1' }, 'from -3276.8 to 3276.7'],
    ['-3276.9', { scale: '0.1' }, 'from -3276.8 to 3276.7'],
    ['1e300', { scale: '-0.1' }, 'from -3276.7 to 3276.8'],
    ['NaN', {}, 'no NaN'],
    ['1', { offset: 1 }, 'The bytes end before'],
  ])('is refused, and the bytes stay: %s with %j', (value, more, message) => {
    const record = bytesOf('12 34');
    expect(() => write(int16(more), record, value)).toThrow(message);
    expect(hexOf(record)).toBe('1234');
  });

  test('is rounded if it lies between two steps, and says so', () => {
    const stored = (round) => write(int16({ scale: '0.1' }), new Uint8Array(2), '23.65', round);
    expect(stored()).toEqual({ value: '23.6', status: 'rounded' });
    expect(stored('up')).toEqual({ value: '23.7', status: 'rounded' });
  });
});

describe('checksums and lengths', () => {
  // The CRCs' check values are from the catalogue of CRC RevEng. The nine digits add up to 0x1dd.
  test.each([
    ['sum', 0xdd],
    ['XOR', 0x31],
    ['negated sum', 0x23],
    ['inverted sum', 0x22],
    ['16-bit sum', 0x1dd],
    ['Fletcher sum', 0xdd15],
    ['CRC-8/SMBUS', 0xf4],
    ['CRC-8/MAXIM-DOW', 0xa1],
    ['CRC-8/NRSC-5', 0xf7],
    ['CRC-16/MODBUS', 0x4b37],
    ['CRC-16/IBM-3740', 0x29b1],
    ['CRC-16/XMODEM', 0x31c3],
    ['CRC-16/ARC', 0xbb3d],
    ['CRC-16/KERMIT', 0x2189],
    ['CRC-16/IBM-SDLC', 0x906e],
    ['CRC-32', 0xcbf43926],
    ['CRC-32/MPEG-2', 0x0376e6e7],
  ])('the %s of "123456789" is its check value', (name, check) => {
    expect(checksumNamed(name).of(Buffer.from('<123456789>'), 1, 10)).toBe(check);
  });

  test('a Modbus reply gets a right byte count and CRC after its value is changed', () => {
    const length = { role: 'length', offset: 2, size: 1, follows: { from: 3, to: 7 } };
    const value = fieldOf(4, { offset: 3, format: 'float32' });
    const crc = {
      role: 'checksum',
      offset: 7,
      size: 2,
      order: 'little',
      follows: { from: 0, to: 7, checksum: 'CRC-16/MODBUS' },
    };
    const layout = { fields: [length, value, crc] };
    const record = bytesOf('01 04 ff 00 00 00 00 00 00');
    write(value, record, '230.20001');
    expect(renew(layout, record)).toEqual([length, crc]);
    // The example in the manual of Eastron's SDM meters.
    expect(hexOf(record)).toBe('010404436633341b38');
    expect(renew(layout, record)).toEqual([]);
  });

  test('a checksum that stands before a length which it covers is right after one renewal', () => {
    const sum = { role: 'checksum', offset: 0, size: 1, follows: { from: 1, to: 4, checksum: 'sum' } };
    const length = { role: 'length', offset: 1, size: 1, follows: { from: 2, to: 4 } };
    const record = bytesOf('00 00 10 20');
    renew({ fields: [sum, length] }, record);
    expect(hexOf(record)).toBe('32021020');
  });
});
