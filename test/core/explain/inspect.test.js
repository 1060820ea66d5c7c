import { describe, expect, test } from 'vitest';
import { formats, InputError, inspect } from '../../../src/core/index.js';
import { hexOfCode, sampleCodes } from '../../support/codes.js';

describe('the value', () => {
  test('comes as shortest decimal, exact decimal and C hex float', () => {
    expect(inspect('41885881', 'float32')).toMatchObject({
      value: '17.043215',
      display: '17.043215',
      exact: '17.0432147979736328125',
      hexFloat: '0x1.10b102p+4',
    });
  });

  test.each([
    ['7bff', '65500', '65504'],
    ['2e66', '0.1', '0.1'],
  ])('of the float16 %s is %s, and leads with %s', (bits, value, display) => {
    expect(inspect(bits, 'float16')).toMatchObject({ value, display });
  });

  test('is given whole, however long', () => {
    const digits = String(5n ** 1074n);
    expect(inspect('0000000000000001', 'float64').exact).toBe(`${digits[0]}.${digits.slice(1)}e-324`);
  });

  test.each([
    ['float32', '80000000', '-0x0p+0'],
    ['float32', '00000001', '0x1p-149'],
    ['float64', 'bfb999999999999a', '-0x1.999999999999ap-4'],
    ['knx9', '0c33', '0x1.58p+4'],
    ['knx9', '0001', undefined],
    ['float32', '7f800000', undefined],
  ])('of %s %s as a hex float is %s', (format, bits, hexFloat) => {
    expect(inspect(bits, format).hexFloat).toBe(hexFloat);
  });
});

test.each([
  ['float32', '80000000', 'zero', '-0'],
  ['float32', '007fffff', 'subnormal', '1.1754942e-38'],
  ['float32', '00800000', 'normal', '1.1754944e-38'],
  ['float32', 'ff800000', 'infinity', '-Infinity'],
  ['x87', '00008000000000000000', 'pseudo-denormal', '3.3621031431120935063e-4932'],
  ['x87', '3fff4000000000000000', 'unnormal', 'NaN'],
  ['x87', '7fff0000000000000000', 'pseudo-infinity', 'NaN'],
  ['x87', '7fff4000000000000000', 'pseudo-NaN', 'NaN'],
  ['x87-96', 'abcd3fff8000000000000000', 'normal', '1'],
  ['e4m3fn', 'ff', 'NaN', 'NaN'],
  ['ibm32', '42010000', 'unnormalised', '1'],
  ['ibm32', 'c2000000', 'zero', '-0'],
  ['mil1750a-32', 'c0000001', 'unnormalised', '-1'],
  ['vax-f', '80000000', 'reserved operand', 'NaN'],
  ['mbf32', '00ffffff', 'zero', '0'],
  ['microchip32', '00400000', 'normal', '8.8162076e-39'],
  ['ieee11073-sfloat16', '0800', 'NRes', 'NaN'],
  ['ieee11073-sfloat16', '0801', 'reserved', 'NaN'],
  ['ieee11073-sfloat16', 'f7ff', 'normal', '204.7'],
  ['knx9', '7fff', 'invalid', 'NaN'],
  ['decimal32-bid', '00000001', 'subnormal', '1e-101'],
  ['decimal32-bid', '6cbfffff', 'zero', '0'],
  ['posit16', '8000', 'NaR', 'NaN'],
  ['int8', 'ff', 'integer', '-1'],
])('%s %s is of the class %s, with the value %s', (format, bits, name, value) => {
  expect(inspect(bits, format)).toMatchObject({ class: name, value });
});

test.each([
  ['float32', '7fc00000', 'quiet NaN', '0'],
  ['float32', 'ff800123', 'signalling NaN', '291'],
  ['x87', '7fffc000000000000005', 'quiet NaN', '5'],
  ['decimal32-bid', '7e000012', 'signalling NaN', '18'],
  ['decimal32-dpd', '7c000012', 'quiet NaN', '12'],
])('%s %s is a %s with the payload %s', (format, bits, name, payload) => {
  expect(inspect(bits, format)).toMatchObject({ class: name, payload, value: 'NaN' });
});

describe('the fields', () => {
  test('have their bits and what they amount to', () => {
    expect(inspect('41885881', 'float32').fields).toEqual([
      { name: 'sign', role: 'sign', bits: '0', meaning: '+' },
      { name: 'exponent', role: 'exponent', bits: '10000011', meaning: '131 − 127 = 4' },
      { name: 'fraction', role: 'fraction', bits: '00010000101100010000001', meaning: '1.0652009…' },
    ]);
  });

  test.each([
    ['posit8', '80'],
    ['mbf32', '00800000'],
    ['e4m3fnuz', '80'],
  ])('of %s %s claim no sign, since the code has none', (format, bits) => {
    expect(inspect(bits, format).fields.find(({ name }) => name === 'sign')).toMatchObject({ bits: '1', meaning: '' });
  });

  test.each(formats)('of $id cover every bit once, in a result that survives as JSON', (format) => {
    for (const code of sampleCodes(format, format.width > 64 ? 4 : 15)) {
      const inspection = inspect(hexOfCode(format, code), format.id);
      expect(inspection.fields.map(({ bits }) => bits).join('')).toBe(code.toString(2).padStart(format.width, '0'));
      expect(JSON.parse(JSON.stringify(inspection))).toStrictEqual(inspection);
    }
  });
});

describe('the neighbours', () => {
  test('come with their values and the gap to each', () => {
    expect(inspect('4b800000', 'float32')).toMatchObject({
      previous: { bits: '4b7fffff', value: '16777215', gap: '1' },
      next: { bits: '4b800001', value: '16777218', gap: '2' },
    });
  });

  test.each([
    ['float32', '80000000', '80000001', '00000001'],
    ['float32', '80000001', '80000002', '80000000'],
    ['float32', '7f7fffff', '7f7ffffe', '7f800000'],
    ['float32', 'ff800000', undefined, 'ff7fffff'],
    ['float32', '7fc00000', undefined, undefined],
    ['x87', '3fff8000000000000000', '3ffeffffffffffffffff', '3fff8000000000000001'],
    ['e4m3fn', '7e', '7d', undefined],
    ['e8m0', '00', undefined, '01'],
    ['ibm32', '41100000', '40ffffff', '41100001'],
    ['vax-f', '00800000', '00000000', '00800001'],
    ['mil1750a-32', '80000000', 'bfffff01', '80000100'],
    ['decimal32-bid', '32800001', '6bd8967f', '2f8f4241'],
    ['posit8', '01', '00', '02'],
    ['posit8', '81', undefined, '82'],
    ['uint8', '00', undefined, '01'],
    ['int8', '7f', '7e', undefined],
  ])('of %s %s are %s and %s', (format, bits, ...expected) => {
    const { previous, next } = inspect(bits, format);
    expect([previous?.bits, next?.bits]).toEqual(expected);
  });
});

describe('the bits', () => {
  test.each(['0x4188 5881', '4188_5881', ' 41 88 58 81 '])('may be written %j', (bits) => {
    expect(inspect(bits, 'FLOAT32')).toMatchObject({ format: 'float32', bits: '41885881' });
  });

  test.each([
    ['4188588g', 'float32', 'The bits must be hex digits, not "4188588g".'],
    ['418858', 'float32', 'float32 takes 8 hex digits, but "418858" has 6.'],
    ['4188588100', 'float32', 'float32 takes 8 hex digits, but "4188588100" has 10.'],
    ['40', 'e2m3', '"40" does not fit the 6 bits of e2m3.'],
    [null, 'float32', 'The bits must be a string, not null.'],
  ])('%j are refused for %s', (bits, format, message) => {
    expect(() => inspect(bits, format)).toThrow(new InputError(message));
  });
});
