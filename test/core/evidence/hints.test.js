import { expect, test } from 'vitest';
import { findHints } from '../../../src/core/evidence/hint-in-text.js';
import { decode, InputError } from '../../../src/core/index.js';
import { hex, hostBytes } from '../../support/bytes.js';
import { seeded } from '../../support/random.js';

/** 57.889896 as it stands, and 17.925419 reversed. */
const AMBIGUOUS = '42 67 8f 41';

test.each([
  ...[
    '18',
    '17.93',
    '17,93',
    'about 18 V',
    '~18',
    '17',
    '10..20',
    '10-20',
    'between 10 and 20',
    '-40 to 30',
    '< 20',
    '18 ± 1',
  ].map((hint) => [hint, 'little']),
  ...['58', '~60', '> 50', '50 to 85 °C'].map((hint) => [hint, 'big']),
])('expecting "%s" picks the order %s', (hint, order) => {
  expect(decode(AMBIGUOUS, { expect: hint }).readings[0]).toMatchObject({ format: 'float32', order });
});

test.each([
  ['a named constant', 'db 0f 49 40', 'pi', { values: ['3.1415927'] }],
  ['a decimal scale', '09 01', '230.5', { scale: '0.1', values: ['230.5'] }],
  ['a negative scaled register', '0xff38', '-2.00', { format: 'int16', scale: '0.01', values: ['-2'] }],
  ['a binary point', '01 91', '25.0625', { scale: '0.0625', values: ['25.0625'] }],
  ['the upper half of a double', '40 09 21 fb', '3.14159', { format: 'float64', bytes: '400921fb' }],
  ['a rare format', '41 F0 00 00', '15', { format: 'ibm32', values: ['15'] }],
])('a hint finds %s', (_, text, hint, reading) => {
  expect(decode(text, { expect: hint }).readings[0]).toMatchObject(reading);
});

test('a close hint finds one value among 5,000 random bytes', () => {
  const bytes = seeded(1).bytes(5000);
  bytes.splice(3217, 4, ...hostBytes('Float32', 1013.274));
  expect(decode(hex(bytes), { expect: '1013.274' }).readings[0]).toMatchObject({ offset: 3217, values: ['1013.274'] });
});

test('a loose hint that random bytes match by chance is not sure', () => {
  const random = seeded(9);
  const answers = Array.from({ length: 10 }, () => decode(hex(random.bytes(48), ' '), { expect: '10..20' }));
  expect(answers.filter(({ confidence }) => confidence === 'sure')).toEqual([]);
});

test('when nothing fits, it says so and shows the best reading without the hint', () => {
  const { confidence, readings, notes } = decode('0x41885881', { expect: '-777.77' });
  expect([confidence, readings[0].values]).toEqual(['unsure', ['17.043215']]);
  expect(notes).toContain('No likely reading is about -777.77. This is the best one without that hint.');
});

test('a hint that cannot be understood gets a message with examples', () => {
  expect(() => decode(AMBIGUOUS, { expect: 'rather warm' })).toThrow(InputError);
  expect(() => decode(AMBIGUOUS, { expect: 'rather warm' })).toThrow(/"rather warm" was not understood. Try 17.04/);
});

test.each([
  [`${AMBIGUOUS} should be 17.9`, '17.9'],
  [`It is approximately between 10 and 20: ${AMBIGUOUS}`, 'between 10 and 20'],
  [`17.925 = ${AMBIGUOUS}`, '17.925'],
  [`From ${AMBIGUOUS} I get 57.89, but the display shows 17,9`, '17,9'],
])('the hint in "%s" is picked up', (text, hint) => {
  expect(decode(text)).toMatchObject({ hint, readings: { 0: { order: 'little' } } });
});

test('a typed hint replaces the one in the text, and an empty one turns it off', () => {
  const text = `${AMBIGUOUS} should be 17.9`;
  expect(decode(text, { expect: '58' }).readings[0].order).toBe('big');
  expect(decode(text, { expect: '' })).toMatchObject({ confidence: 'unsure' });
  expect(decode(text, { expect: '' }).hint).toBeUndefined();
});

const POST = `Subject: which IEEE 754 is this?

A data logger sends me 4 bytes that are meant to be an IEEE 754 float. I know the
reading lies approximately between 10 and 20. I get these bytes, in reverse
network order: hex 41 88 58 81

In binary that is

0100 0001 1000 1000 0101 1000 1000 0001
seee eeee emmm mmmm mmmm mmmm mmmm mmmm

So s = 0, e = 131 and m = 0x085881 = 546945. Java's documentation says to compute
s * m * 2^(e - 150), with m = (bits & 0x7fffff) | 0x800000, but my book has e - 127.
I tried 546945 * 2^4 = 8751120, which cannot be right. Are there two editions of the
standard, 1985 and a later one? Could I just write (float) 1099454593?`;

test.each([
  ['as it stands', POST],
  ['quoted in a reply', POST.replace(/^/gm, '> ')],
  ['with its line breaks lost', POST.replace(/\s+/g, ' ')],
])('a whole question with prose, hex, bits and arithmetic, %s, is sure of 17.043215', (_, text) => {
  const { confidence, readings, hint } = decode(text);
  expect(readings[0]).toMatchObject({ format: 'float32', order: 'big', values: ['17.043215'] });
  expect([confidence, hint]).toEqual(['sure', 'between 10 and 20']);
});

test('with a typed hint, digits that would not count as bytes alone are still read', () => {
  expect(decode('reads 09 29').confidence).toBe('none');
  expect(decode('reads 09 29', { expect: '20..30' }).readings.flatMap(({ values }) => values)).toContain('23.45');
});

test('an expected integer is not doubted for a rare float of the same value', () => {
  const { confidence, notes } = decode('00 12 D6 87', { expect: '1234567' });
  expect([confidence, notes]).toEqual(['sure', []]);
});

test('the lower end of "between" is no hint of its own', () => {
  expect(findHints('It should be between 10 and 20.').map(({ text }) => text)).toEqual(['between 10 and 20']);
});
