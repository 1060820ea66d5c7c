import { describe, expect, test } from 'vitest';
import { inspectCode } from '../../../src/core/explain/inspect.js';
import { InputError, solve } from '../../../src/core/index.js';
import { floatCodeOf } from '../../../src/core/model/read.js';
import { fromRecipe } from '../../../src/core/model/recipe.js';

const lines = (text) => text.replaceAll('; ', '\n');
const solved = (text, ...apply) => solve(lines(text), { apply });

describe('rules', () => {
  test.for([
    ['bytes 0-3, float32, words swapped', '58 81 41 88 = 17.043215; 00 00 C1 20 = -10', '00 00 3F 80', '1'],
    [
      'bytes 0-2, the top of a float32, big-endian',
      '41 88 58 = 17.043; C2 F6 E9 = -123.455; 3E 20 00 = 0.15625',
      '3F C0 00',
      '1.5',
    ],
    ['bytes 0-1, linear11, little-endian', '80 D2 = 10; C0 EA = 88; 04 E8 = 0.5; 54 E0 = 5.25', 'FF 07', '-1'],
    [
      'bytes 0-1, offset binary, big-endian, times 0.01',
      '84 D2 = 12.34; 7D C9 = -5.67; A2 C5 = 89.01',
      '80 01',
      '0.01',
    ],
    [
      'bytes 0-1, uint16, big-endian, times 0.01, minus 273.15',
      '72 83 = 20.00; 6A B3 = 0.00; 7A 61 = 40.14',
      '00 00',
      '-273.15',
    ],
    [
      'bytes 0-1, uint16, big-endian, bits of each byte reversed',
      '20 4B = 1234; 68 74 = 5678; C0 15 = 936',
      '00 80',
      '1',
    ],
    [
      'bytes 0-2, BCD, big-endian, nibbles of each byte reversed',
      '21 43 65 = 123456; 90 10 72 = 90127; 00 50 83 = 538',
      '00 00 10',
      '1',
    ],
    [
      'bytes 0-1, BCD with the sign first, big-endian, times 0.1',
      '02 35 = 23.5; 81 23 = -12.3; 04 12 = 41.2; 80 57 = -5.7',
      'F0 01',
      '-0.1',
    ],
    [
      'bytes 0-3, BCD in the bits 0x0F0F0F0F, big-endian',
      '31 32 33 34 = 1234; 30 39 38 37 = 987; 35 30 36 31 = 5061; 37 37 30 32 = 7702',
      '30 30 34 32',
      '42',
    ],
    [
      'bytes 0-1, integer in the bits 0x7F7F, little-endian',
      '52 09 = 1234; 2E 2C = 5678; 07 5A = 11527; 7F 01 = 255',
      '00 01',
      '128',
    ],
    [
      'bytes 0-2, integer in the bits 0x00FFFF with the sign in 0x080000, big-endian',
      '00 04 D2 = 1234; 09 16 2E = -5678; 08 00 4D = -77; 02 9C 41 = 40001; 03 01 00 = 256',
      '08 00 01',
      '-1',
    ],
    [
      'bytes 0-1, a digit of base 100 in each byte, big-endian, times 0.01',
      '17 32 = 23.50; 29 14 = 41.20; 07 4D = 7.77; 88 08 = 136.08',
      '01 02',
      '1.02',
    ],
    [
      'bytes 3 and 0, uint16, times 0.1',
      'EB 55 07 00 = 23.5; 9C 55 31 01 = 41.2; 78 55 02 03 = 88.8; 39 55 C4 30 = 1234.5',
      '01 00 00 01',
      '25.7',
    ],
    [
      'bytes 0-2, float (exponent 8, fraction 16) worth signed fraction / 10^(exponent), big-endian',
      '02 04 D2 = 12.34; 01 16 2E = 567.8; 03 FF 85 = -0.123; 00 00 4D = 77',
      '04 00 05',
      '0.0005',
    ],
    ['from byte 0, zigzag varint, low bits first', '01 = -1; D8 04 = 300; F1 C0 01 = -12345', '04', '2'],
    [
      'the last 2 bytes, uint16, big-endian',
      'AA 04 D2 = 1234; AA 07 07 16 2E = 5678; AB 01 9C 41 = 40001',
      '01 02 03 00 05',
      '5',
    ],
    [
      'bytes 0-3, float (sign 1, exponent 7, fraction 24) worth BCD fraction * 10^(exponent - 70), big-endian',
      '41 31 41 59 = 3.14159; 43 12 34 56 = 123.456; C2 27 18 28 = -27.1828; 3F 50 00 00 = 0.05',
      '44 10 00 00',
      '1000',
    ],
  ])('%s', ([description, table, further, value]) => {
    const { rules, confidence } = solved(table, further);
    expect(rules[0]).toMatchObject({ description, misfits: [], applied: [value] });
    expect(confidence).toBe('sure');
  });

  test('an unknown float is a format that can be drawn', () => {
    // 1.fraction × 2^(exponent − 31), with the sign last.
    const [{ recipe }] = solved(
      '7C 00 00 = 1; 82 00 00 = 3; 89 00 01 = -10; 97 DB 80 = 125.71875; 71 00 00 = 0.15625',
    ).rules;
    const { format, code } = floatCodeOf(fromRecipe(JSON.parse(JSON.stringify(recipe))), [0x89, 0, 1]);
    expect(format.fields(code).map(({ role, width }) => `${role} ${width}`)).toEqual([
      'exponent 6',
      'fraction 17',
      'sign 1',
    ]);
    expect(inspectCode(format, code)).toMatchObject({ bits: '890001', value: '-10', next: { bits: '88ffff' } });
  });

  test('round weights find the odd scale of a load cell', () => {
    // 84210 counts, and 419.7 a gram.
    const { rules } = solved('0148F2 = 0; 01ECE4 = 100; 0290D6 = 200; 047CAC = 500; 07B066 = 1000', '061689');
    expect(Number(rules[0].applied[0])).toBeCloseTo(750, 0);
  });

  test('a value may be cut to its digits, and is fitted with all of them', () => {
    const { rules } = solved('39 30 00 00 = 12.3; 0F 27 01 00 = 75.5; 7F 96 98 00 = 9999.9; E7 03 02 00 = 132.0');
    expect(rules[0]).toMatchObject({ fitted: ['12.345', '75.535', '9999.999', '132.071'], misfits: [] });
  });

  test('64-bit integers keep every digit', () => {
    const { rules } = solved('0102030405060708 = 72623859790382856; 00000000000004D2 = 1234', '7FFFFFFFFFFFFFFF');
    expect(rules[0].applied).toEqual(['9223372036854775807']);
  });

  test('bytes that are too few, or hold no number, give null', () => {
    expect(solved('41885881 = 17.043215; C1200000 = -10', '41', '7FC00000').rules[0].applied).toEqual([null, null]);
    expect(solved('D2 04 = 12.34; 2E 16 = 56.78', '41').rules[0].applied).toEqual([null]);
  });
});

describe('honesty', () => {
  test('a row that the rule misses is pointed out', () => {
    const { rules, notes } = solved('00 EB = 23.5; 01 9C = 41.2; 01 2D = 31.0; 00 4D = 7.7; 03 78 = 88.8');
    expect(rules[0].misfits).toEqual([2]);
    expect(notes).toContain('Example 3 may be a typo: it says 31.0, and the rule gives 30.1.');
  });

  test('two examples never make a line sure', () => {
    expect(solved('01 0F 3D 21 = 17775.905; 00 12 D6 87 = 1234.567').confidence).toBe('likely');
    expect(solved('01 0F 3D 21 = 17775.905; 00 12 D6 87 = 1234.567; 00 01 09 32 = 67.89').confidence).toBe('sure');
    expect(solved('01 0F 3D 21 = 17735.905; 00 12 D6 87 = 1194.567').confidence).not.toBe('sure');
  });

  test('a miss beyond the other values leaves the rule in doubt', () => {
    const table = '00 EB = 23.5; 01 9C = 41.2; 01 2D = 30.1; 00 4D = 7.7; 03 78 = 88.8; 5A 11 = -3.9';
    expect(solved(table).confidence).toBe('likely');
  });

  test.for([
    ['a fraction that is not in the bytes', '17 = 23.5; 29 = 41.2; 07 = 7.7; 58 = 88.8; 0C = 12.0'],
    ['ones’ complement', 'FF FE = -1; FF F5 = -10; 00 0A = 10; FB 2D = -1234; 04 D2 = 1234'],
  ])('a rule that only comes near is not sure: %s', ([, table]) => {
    expect(solved(table).confidence).not.toBe('sure');
  });

  test.for([
    ['a bias that a steady byte may hold', '01 01 = 61; 01 0F = 75; 01 1E = 90; 01 3A = 118'],
    ['a dash before every value', '00 7D -12.5; 01 B9 -44.1; 03 23 -80.3'],
    ['two floats with one exponent', '66 07 AE 25 = 102.03; E0 47 AE 25 = -96.28'],
  ])('a rule that fits is not sure where there is %s', ([, table]) => {
    expect(solved(table).confidence).toBe('likely');
  });

  test('it says what is open, and what to send next', () => {
    expect(solved('EB 00 00 00 = 23.5; 9C 01 00 00 = 41.2; 4D 00 00 00 = 7.7').notes).toEqual([
      'No example is negative, so the sign is open. If it can be, send -41.2.',
      'The top byte is zero in every example, so the width is open. Send a value above 1678000.',
    ]);
  });

  test('a value that is in the message twice is no reason to be sure of either place', () => {
    const { confidence, notes } = solved('04 D2 AA 04 D2 = 1234; 16 2E AA 16 2E = 5678; 9C 41 AA 9C 41 = 40001');
    expect(confidence).not.toBe('sure');
    expect(notes.at(-1)).toMatch(/fits too/);
  });
});

describe('bad input', () => {
  test.for([
    ['', /no examples/],
    ['41 88 58 81; 41 20 00 0A', /no values/],
    ['41 88 58 81 = 17.04', /One example/],
    ['00 EB = 5.5; 01 9C = 5.5', /same value/],
    ['00 EB = 23.5; 00 EB = 41.2', /Examples 1 and 2 contradict each other/],
    ['9A 17 = 23.5; 03 C4 = 41.2; E1 5B = 7.9; 77 F0 = 88.1; 2C 2D = 60.4', /No rule fits/],
  ])('%j', ([text, cause]) => {
    expect(solved(text)).toMatchObject({ confidence: 'none', rules: [], notes: [expect.stringMatching(cause)] });
  });

  test.for([
    [() => solve(5), /a text, or a list/],
    [() => solve([null]), /bytes of example 1/],
    [() => solve([{ bytes: 'xyz', value: '1' }]), /must be hex.*"xyz"/],
    [() => solve([{ bytes: '01', value: 'warm' }]), /must be a number, not "warm"/],
    [() => solve('', { apply: '01' }), /list of hex/],
    [() => solve(Array(1001).fill({ bytes: '01', value: '1' })), /limit is 1,000/],
  ])('%s', ([call, cause]) => {
    expect(call).toThrow(InputError);
    expect(call).toThrow(cause);
  });

  test('a long table is sampled, checked in full, and says so', () => {
    const rows = Array.from(
      { length: 1200 },
      (_, row) => `0x${(4096 + row * 37).toString(16)} = ${((4096 + row * 37) / 100).toFixed(2)}`,
    );
    rows[500] = '0xabcd = 100.01';
    const { examples, rules, notes } = solve(rows.join('\n'));
    expect([examples.length, rules[0].misfits]).toEqual([1000, [500]]);
    expect(notes.join()).toMatch(/limit is 1,000 examples.*sample of 24/);
  });
});
