import { expect, test } from 'vitest';
import { diagnose, InputError } from '../../../src/core/index.js';

const bytes = (digits) => Buffer.from(digits, 'hex');
/** What a program prints for these big-endian bytes. 17.043215 is 41885881. */
const printed = (digits) => bytes(digits).readFloatBE().toPrecision(9);

test.each([
  ['reversed bytes', printed('81588841'), '17', ['byte-order'], '17.043215', /other endianness/],
  ['swapped words', printed('58814188'), '10..20', ['byte-order'], '17.043215', /CDAB to ABCD/],
  ['a reversed double', '3.03865e-319', '1', ['byte-order'], '1', /other endianness/],
  ['a reversed register', String(bytes('03e8').readUInt16LE()), '1000', ['byte-order'], '1000', /other endianness/],
  ['bits printed as an integer', '1099454593', 'about 17', ['bits-as-integer'], '17.043215', /Reinterpret the bits/],
  ['an integer read as a float', printed('0000007b'), '123', ['integer-as-float'], '123', /int32/],
  ['a float16 read as bfloat16', printed('3c000000'), '1', ['wrong-format'], '1', /float16/],
  ['an IBM float read as IEEE', '30', '15', ['wrong-format'], '15', /IBM/],
  [
    'a float read as half of a double',
    String(bytes('000000003f800000').readDoubleBE()),
    '1',
    ['half'],
    '1',
    /4 bytes, not 8/,
  ],
  ['a read that starts one byte late', printed('88588100'), '17.043215', ['offset'], '17.043215', /one byte earlier/],
  [
    'an unmasked byte',
    String((0x41 << 24) | (-120 << 16) | (0x58 << 8) | -127),
    '1099454593',
    ['sign-extension'],
    '1099454593',
    /& 0xFF/,
  ],
  ['a signed register read as unsigned', '65436', '-100', ['signedness'], '-100', /int16/],
  ['the same in tenths', '6553.1', '-0.5', ['signedness'], '-0.5', /int16\.$/],
  ['bytes decoded as UTF-8', printed('41efbfbd'), '17.04', ['text-encoding'], '17.04', /never put it through a string/],
  ['digits read as binary', String(Buffer.from('1234').readInt32BE()), '1234', ['ascii'], '1234', /as text/],
  [
    'reversed bits printed as an integer',
    String(0x81588841),
    '17.04',
    ['byte-order', 'bits-as-integer'],
    '17.043215',
    /endianness.*Reinterpret/,
  ],
])('the cause and the fix are named for %s', (_, got, expected, steps, value, fix) => {
  expect(diagnose(got, expected).causes[0]).toMatchObject({ steps, value, fix: expect.stringMatching(fix) });
});

test('a value that was printed to three digits is still traced back', () => {
  expect(diagnose('-3.98e-38', '17').causes[0].steps).toEqual(['byte-order']);
});

test('a value that rounds to the expected one is no mistake', () => {
  expect(diagnose('17.04', '17')).toEqual({ causes: [], notes: [expect.stringContaining('probably read correctly')] });
});

test.each([
  ['123.456', '17.043215'],
  ['21.7', '0.192'],
])('when nothing turns %s into %s, it says so', (got, expected) => {
  expect(diagnose(got, expected)).toEqual({ causes: [], notes: [expect.stringContaining('No known mistake')] });
});

test('words in place of either value are refused by name', () => {
  expect(() => diagnose('garbage', '17')).toThrow(/"garbage" is not a number/);
  expect(() => diagnose('17', 'warm')).toThrow(InputError);
});
