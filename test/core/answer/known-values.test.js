import { describe, expect, test } from 'vitest';
import { decode, InputError } from '../../../src/core/index.js';

// 235, 612 and 3050, as big-endian 16-bit integers.
const PAYLOAD = '00EB02640BEA';
const SCALED = [
  [0, '0.1', '23.5'],
  [2, '0.1', '61.2'],
  [4, '0.001', '3.05'],
];
const outline = ({ parts }) => parts.map(({ offset, scale, values }) => [offset, scale, ...values]);
const labels = ({ parts }) => parts.map(({ name, unit }) => [name, unit].filter(Boolean).join(' in '));

describe('several expected values', () => {
  test.each(['23.5, 61.2, 3.05', '23.5; 61.2; 3.05', '23,5; 61,2; 3,05', '3.05, 23.5, 61.2'])(
    '%s gives three scaled fields',
    (known) => {
      const decoding = decode(PAYLOAD, { expect: known });
      expect(outline(decoding)).toEqual(SCALED);
      expect([decoding.confidence, decoding.notes]).toEqual(['sure', []]);
    },
  );

  test('they settle the byte order', () => {
    const decoding = decode(Buffer.from(PAYLOAD, 'hex').swap16().toString('hex'), { expect: '23.5, 61.2, 3.05' });
    expect(outline(decoding)).toEqual(SCALED);
    expect(decoding.parts.map(({ order }) => order)).toEqual(['little', 'little', 'little']);
  });

  test('those of the first line lay out a whole log', () => {
    const { parts } = decode(`${PAYLOAD}\n00EC02620BE9\n00EE02600BE8`, { expect: '23.5, 61.2, 3.05' });
    expect(parts.map(({ values }) => values.map(Number))).toEqual([
      [23.5, 23.6, 23.8],
      [61.2, 61, 60.8],
      [3.05, 3.049, 3.048],
    ]);
  });

  test('they may be floats and integers', () => {
    const bytes = Buffer.alloc(11, 7);
    bytes.writeFloatLE(23.6, 1);
    bytes.writeFloatLE(45.3, 5);
    bytes.writeUInt16LE(3050, 9);
    expect(outline(decode(bytes.toString('hex'), { expect: '23.6, 45.3, 3.05' })).slice(1)).toEqual([
      [1, undefined, '23.6'],
      [5, undefined, '45.3'],
      [9, '0.001', '3.05'],
    ]);
  });

  test('their names and units go to the fields', () => {
    const decoding = decode(PAYLOAD, { expect: 'temp 23.5 °C, hum 61.2 %, battery 3.05 V' });
    expect(labels(decoding)).toEqual(['temp in °C', 'hum in %', 'battery in V']);
  });

  test.each(['23.5, 61.2, 987.6', '23.5, 987.6', '987.6, 23.5'])(
    'of %s, the one that matches nothing is named, and the answer is unsure',
    (known) => {
      const decoding = decode(PAYLOAD, { expect: known });
      expect(outline(decoding)[0]).toEqual(SCALED[0]);
      expect([decoding.confidence, decoding.notes]).toEqual(['unsure', ['No field is about 987.6.']]);
    },
  );

  test('one that is far from any field is not passed off as a match', () => {
    const { confidence, notes } = decode(PAYLOAD, { expect: '23.5, 61.2, 4000' });
    expect([confidence, notes]).toEqual(['unsure', ['No field is about 4000.']]);
  });

  test('where none matches, each is named', () => {
    const { confidence, notes } = decode('41 88 58 81', { expect: '-987.6, -4321.5' });
    expect(confidence).toBe('unsure');
    for (const value of ['987.6', '4321.5']) expect(notes.join()).toContain(value);
  });

  test.each([
    ['23.5, warm', /"warm" was not understood/],
    [Array(17).fill('1.5').join(', '), /At most 16/],
  ])('%s is refused with the cause', (known, cause) => {
    expect(() => decode(PAYLOAD, { expect: known })).toThrow(InputError);
    expect(() => decode(PAYLOAD, { expect: known })).toThrow(cause);
  });
});

describe('values that the text names', () => {
  test.each([
    [`${PAYLOAD} gives temp: 23.5 °C, hum: 61.2 %, battery: 3.05 V`, ['temp in °C', 'hum in %', 'battery in V']],
    [`${PAYLOAD} gives temp 23.5 °C, hum 61.2 %, battery 3.05 V`, ['temp in °C', 'hum in %', 'battery in V']],
    [`{"data":"${PAYLOAD}","temp":23.5,"hum":61.2,"bat":3.05}`, ['temp', 'hum', 'bat']],
  ])('make the layout of %s', (text, names) => {
    const decoding = decode(text);
    expect([outline(decoding), labels(decoding)]).toEqual([SCALED, names]);
  });

  test.each([
    ['since 2021 I get {"reg0": 17196.0, "reg1": 6554.0}', '172.1'],
    ['In Java 8, {67, -120, -109, 51} prints -27853.0 but I expected 273.15.', '273.15'],
  ])('are not matched with their own digits in %s', (text, value) => {
    expect(decode(text).readings[0].values).toEqual([value]);
  });

  test('change nothing where they are about something else', () => {
    const { parts, confidence } = decode('41 88 58 81 with firmware=2.7, gain=9.3');
    expect([confidence, parts.map(({ values }) => values)]).toEqual(['sure', [['17.043215']]]);
  });
});
