import { expect, test } from 'vitest';
import { diagnose, InputError } from '../../../src/core/index.js';
import { seeded } from '../../support/random.js';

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
  ['an IBM float read as IEEE', printed('c276a000'), '-118.625', ['wrong-format'], '-118.625', /IBM/],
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
  ['the same with the scale left out', '65486', '-0.5', ['signedness', 'scale'], '-0.5', /int16.*0\.01/],
  ['a register in tenths', '2306', '230', ['scale'], '230.6', /Divide by 10\./],
  ['a register in sixteenths', String(25.0625 * 16), '25.06', ['scale'], '25.06', /Divide by 16\./],
  ['kilowatts for watts', '3.127', '3127 W', ['scale'], '3127', /Multiply by 1000/],
  ['Fahrenheit for Celsius', '98.6', '37.0', ['scale'], '37', /subtract 32, then divide by 1\.8/],
  ['radians for degrees', String(Math.PI / 6), '30', ['scale'], expect.stringMatching(/^(30|29\.99)/), /180\/pi/],
  ['scaled bits of a float', String(0x41885881 / 100), '17.04', ['bits-as-integer', 'scale'], '17.043215', /Drop/],
  ['a float32 shown as a double', String(Math.fround(23.6)), '23.6', ['precision'], '23.6', /float64/],
  ['a float16', String(Math.round(0.3 * 4096) / 4096), '0.3', ['precision'], '0.3', /Round the value/],
  ['a KNX value, in steps of 0.04', '42.48', '42.5', ['precision'], '42.5', /Round the value/],
  [
    'an integer too long for a double',
    String(2 ** 53),
    '9007199254740993',
    ['precision'],
    '9007199254740993',
    /decimal/,
  ],
  ['a sum that was rounded', String(0.1 + 0.2), '0.3', ['precision'], '0.3', /tolerance/],
  ['a cast to an integer', '23', '23.6', ['precision'], '23.6', /integer division/],
  ['reversed codes', '0x81588841', '0x41885881', ['byte-order'], String(0x41885881), /other endianness/],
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

/** The number as a float of so many bytes, with its lower half set to zero. */
function withoutLowerHalf(number, size) {
  const [buffer, type] = [Buffer.alloc(size), size === 4 ? 'Float' : 'Double'];
  buffer[`write${type}BE`](number);
  return buffer.fill(0, size / 2)[`read${type}BE`]();
}

test.each([230.4, 401.7, 150.25, -199.9])('a cast and a lost low register both make %d whole', (number) => {
  expect(withoutLowerHalf(number, 4) % 1).toBeCloseTo(0);
  for (const got of [0, 1].map((decimals) => withoutLowerHalf(number, 4).toFixed(decimals))) {
    const { confidence, causes } = diagnose(got, String(number));
    const steps = causes.flatMap((cause) => cause.steps);
    expect(steps).toContain('half');
    if (Number(got) === Math.trunc(number)) expect([steps[0], confidence === 'sure']).toEqual(['precision', false]);
  }
});

test.each([
  [49.98, 4],
  [1015.25, 4],
  [0.1, 8],
  [52.520008, 8],
])('%d without the lower half of its %i bytes is traced to that', (number, size) => {
  expect(diagnose(String(withoutLowerHalf(number, size)), String(number)).causes[0].steps).toEqual(['half']);
});

test.each([
  ['5', '5.2', /cut off its fraction/],
  ['-12', '-12.3', /cut off its fraction/],
  ['38', '37.8', /integer, which rounded it/],
  ['0.00327', '0.0032700000000000003', /1 step/],
  ['3.3', String(1.1 * 3), /1 step/],
  ['1234570', '1234567.123', /6 significant digits/],
  [(98765432).toPrecision(6), '98765432', /6 significant digits/],
  [(13.404954).toPrecision(6), '13.404954', /6 significant digits/],
  [(2 ** 60).toPrecision(15), String(2n ** 60n), /15 significant digits/],
  [String(Math.fround(20000000.4)), '20000000.4', /float32 cannot hold/],
])('%s for %s has lost precision', (got, expected, explanation) => {
  expect(diagnose(got, expected).causes[0]).toMatchObject({
    steps: ['precision'],
    explanation: expect.stringMatching(explanation),
  });
});

test('a value that was printed to three digits is still traced back', () => {
  expect(diagnose('-3.98e-38', '17').causes[0].steps).toEqual(['byte-order']);
});

test.each([
  ['17.04', '17'],
  ['3.14', '3.14159'],
  ['15', '10..20'],
])('%s for %s is no mistake', (got, expected) => {
  const notes = [expect.stringContaining('probably read correctly')];
  expect(diagnose(got, expected)).toMatchObject({ confidence: 'none', causes: [], notes });
});

test.each([
  ['123.456', '17.043215'],
  ['21.7', '0.192'],
  ['0', '23.6'],
])('when nothing is apt to turn %s into %s, it says so', (got, expected) => {
  const notes = [expect.stringContaining('No likely cause')];
  expect(diagnose(got, expected)).toEqual({ confidence: 'none', causes: [], notes });
});

test('many digits make a cause sure, and two causes that fit alike leave it unsure', () => {
  expect(diagnose(printed('81588841'), '17').confidence).toBe('sure');
  const { confidence, causes } = diagnose('30', '15');
  expect(confidence).toBe('unsure');
  expect(causes.flatMap(({ steps }) => steps).sort()).toEqual(['scale', 'wrong-format']);
});

test.each([
  ['2306', '230'],
  ['1187', '11.9'],
  ['4873', '48.7'],
])('no cause of %s for %s blames the sign or the width, which change nothing', (got, expected) => {
  expect(diagnose(got, expected).causes.map(({ steps }) => steps)).toEqual([['scale']]);
});

test.each([
  [(23_456 * 65_536).toLocaleString('en'), '23,456', '23456'],
  [(23_456 * 65_536).toLocaleString('de'), '23.456', '23456'],
  ['23,456', '2345.6', '2345.6'],
  ['23,456', '234,56', '234.56'],
])('the marks of %s and %s settle each other', (got, expected, value) => {
  expect(diagnose(got, expected)).toMatchObject({
    causes: { 0: { value } },
    notes: [expect.stringMatching(/was read as/)],
  });
});

test('two ambiguous numbers are refused', () => {
  expect(() => diagnose('1,234', '5,678')).toThrow(/ambiguous/);
});

test('words in place of either value are refused by name', () => {
  expect(() => diagnose('garbage', '17')).toThrow(/"garbage" is not a number/);
  expect(() => diagnose('17', 'warm')).toThrow(InputError);
});

test('of 100 unrelated pairs, at most 2 get a likely cause', () => {
  const random = seeded(16);
  const quantity = () => {
    const number = 10 ** (6 * random.next() - 2) * (random.next() < 0.15 ? -1 : 1);
    return String(random.next() < 0.1 ? Math.fround(number) : Number(number.toPrecision(2 + random.below(5))));
  };
  const pairs = Array.from({ length: 100 }, () => [quantity(), quantity()]);
  const blamed = pairs.filter((pair) => ['sure', 'likely'].includes(diagnose(...pair).confidence));
  expect(blamed.length, blamed.join(' ')).toBeLessThanOrEqual(2);
});
