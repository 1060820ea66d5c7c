import { describe, expect, test } from 'vitest';
import { decode, InputError, values } from '../../../src/core/index.js';
import { hex, hostBytes, ORDERS, sensorHex, sensorLog } from '../../support/bytes.js';

const best = (text, options) => decode(text, options).readings[0];
const floats = (numbers, order = 'big') => numbers.flatMap((number) => ORDERS[order](hostBytes('Float32', number)));

describe('without a hint', () => {
  test.each([
    ['41 88 58 81', 'big'],
    ['81 58 88 41', 'little'],
    ['58 81 41 88', 'word-swap'],
    ['88 41 81 58', 'byte-swap'],
  ])('%s is 17.043215 in the order %s', (text, order) => {
    expect(best(text)).toMatchObject({ format: 'float32', order, offset: 0, values: ['17.043215'] });
  });

  test.each([
    ['3c 00', 'float16', 'big', '1'],
    ['18 2d 44 54 fb 21 09 40', 'float64', 'little', String(Math.PI)],
    ['54 44 2d 18 40 09 21 fb', 'float64', 'EFGHABCD', String(Math.PI)],
    ['40 0e bb 80 00 00 00 00 00 00', 'x87', 'big', '48000'],
    ['cd cc cc cc cc cc cc cc fb 3f', 'x87', 'little', '0.1'],
    ['3ffb999999999999999999999999999a', 'float128', 'big', '0.1'],
    ['999999999999999a3ffb999999999999', 'float128', 'IJKLMNOPABCDEFGH', '0.1'],
  ])('%s is a %s in the order %s', (text, format, order, value) => {
    expect(best(text)).toMatchObject({ format, order, values: [value] });
  });

  test('a word that is a round integer and an everyday float gives both, and neither as sure', () => {
    const { confidence, readings } = decode('00 01 e2 40');
    expect(confidence).toBe('unsure');
    expect(
      readings
        .slice(0, 2)
        .map(({ values }) => values[0])
        .sort(),
    ).toEqual(['123456', '7.062622']);
  });

  test('a value is found at an odd offset in a longer run', () => {
    expect(best(`aa 55 07 ${hex(floats([23.7], 'little'), ' ')} 0d 0a`)).toMatchObject({ offset: 3, values: ['23.7'] });
  });

  test('an array is read as a whole', () => {
    const reading = best(hex(floats([1.5, -2.25, 3.7, 0.001], 'little')));
    expect(reading).toMatchObject({ order: 'little', count: 4, values: ['1.5', '-2.25', '3.7', '0.001'] });
  });

  test('values in repeated records are found at their stride', () => {
    const records = [20.1, 20.4, 20.9, 21.3].flatMap((value, index) => [0xa5, index, ...floats([value])]);
    expect(best(hex(records, ' '))).toMatchObject({ offset: 2, stride: 6, values: ['20.1', '20.4', '20.9', '21.3'] });
  });

  test("a record's counter is not taken for part of its value", () => {
    const numbers = [226.117, 235.753, 222.594, 229.021, 241.338].map(Math.fround);
    const records = numbers.flatMap((value, index) => [0xa5, index, ...floats([value + 0.00123])]);
    expect(best(hex(records, ' '))).toMatchObject({ format: 'float32', order: 'big', offset: 2, stride: 6 });
  });

  test.each([
    ['Float32', [128, 129, 130, 131, 132, 133]],
    ['Float64', [16, 17, 18, 19, 20, 21]],
  ])('%s values that count up are still an array', (type, numbers) => {
    const bytes = numbers.flatMap((number) => hostBytes(type, number).reverse());
    expect(values(hex(bytes, ' ')).map(Number)).toEqual(numbers);
  });

  test.each([40, 300, 1000, 3000, 12_000])(
    'a slowly drifting log of %i values is float32, not its IBM twin',
    (count) => {
      expect(best(sensorHex(count))).toMatchObject({ format: 'float32', order: 'big', count });
    },
  );

  test('a reading lists the first 256 values, and values() all', () => {
    const text = sensorHex(300, 'little');
    expect(best(text).values).toHaveLength(256);
    expect(values(text).map(Math.fround)).toEqual(sensorLog(300));
  });

  test('the reasons are in plain words', () => {
    expect(best('41 88 58 81').why).toContain('the only order that gives a value of everyday size');
    expect(best(hex(floats([23.7]), ' ')).why).toContain('a short decimal, which is seldom chance');
  });
});

describe('words near the bytes', () => {
  test.each([
    ['half 0x3e00', 'float16', '1.5'],
    ['bf16 0x3e00', 'bfloat16', '0.125'],
    ['the IBM float 42 76 A0 00', 'ibm32', '118.625'],
    ['my half comes as [0, 60]', 'float16', '1'],
  ])('"%s" is read as %s', (text, format, value) => {
    expect(best(text)).toMatchObject({ format, values: [value] });
  });

  test('a format that they only suggest is one of two close readings', () => {
    const { confidence, readings } = decode('SEG-Y trace 41 F0 00 00');
    expect(confidence).toBe('unsure');
    expect(readings.slice(0, 2)).toContainEqual(expect.objectContaining({ format: 'ibm32', values: ['15'] }));
  });

  test('they settle an order that the bytes leave open', () => {
    expect(best('big-endian 42 67 8f 41').order).toBe('big');
    expect(best('little-endian 42 67 8f 41').order).toBe('little');
  });

  test('when the bytes contradict them, a note says so', () => {
    const { readings, notes } = decode('little-endian: 41 88 58 81');
    expect(readings[0].order).toBe('big');
    expect(notes).toContain('The text says little-endian, but only big-endian gives a sensible value.');
  });
});

describe('confidence', () => {
  test('two close readings stand at the top, with what would settle it', () => {
    const { confidence, readings, notes } = decode('42 67 8f 41');
    expect(confidence).toBe('unsure');
    expect([readings[0].order, readings[1].order].sort()).toEqual(['big', 'little']);
    expect(notes).toContain('Two readings are close. An expected value would settle it, or have the sender send 1.0.');
  });

  test.each(['00 01 02 03 04 05 06 07 08 09 0a 0b', '[10, 20, 30, 40, 50, 60]'])(
    'a counter or plain numbers get no confident answer: %s',
    (text) => expect(decode(text).confidence).toBe('unsure'),
  );

  test('bytes that spell a text are that text, and no number', () => {
    const { confidence, parts, notes } = decode('48 65 6c 6c 6f 20 57 6f 72 6c 64');
    expect([confidence, parts.map(({ values }) => values)]).toEqual(['none', [['Hello World']]]);
    expect(notes).toEqual(['These bytes read as the text "Hello World".']);
  });
});

describe('a suspicious number alone', () => {
  test('it is offered in another order', () => {
    expect(best('-3.9770692e-38')).toMatchObject({ order: 'little', values: ['17.043215'] });
  });

  test('where several codes print alike, each is offered and none is sure', () => {
    const { confidence, readings, notes } = decode('-3.977069e-38');
    const reversed = ['3f', '40', '41', '42'].map((head) => Buffer.from(`${head}885881`, 'hex').readFloatBE());
    const offered = readings.map((reading) => Math.fround(reading.values[0]));
    expect(offered.slice(0, 2)).toContain(reversed[2]);
    expect(offered).toEqual(expect.arrayContaining(reversed));
    expect(confidence).toBe('unsure');
    expect(notes.join()).toContain('4 codes print alike');
  });
});

describe('fixed by hand', () => {
  test('format, order and offset are obeyed, however odd the value', () => {
    const bytes = Buffer.from('0041885881', 'hex');
    const reading = best(hex(bytes, ' '), { format: 'float32', order: 'DCBA', offset: 1 });
    expect(reading).toMatchObject({ format: 'float32', order: 'little', offset: 1 });
    expect(Math.fround(reading.values[0])).toBe(bytes.readFloatLE(1));
  });

  test.each([
    [{ format: 'x87' }, /x87 takes 10 bytes, but the text has 4/],
    [{ offset: 9 }, /Offset 9 is past the end/],
    [{ order: 'sideways' }, /"sideways" is not a byte order/],
  ])('%j is refused with the cause', (options, message) => {
    expect(() => decode('41 88 58 81', options)).toThrow(InputError);
    expect(() => decode('41 88 58 81', options)).toThrow(message);
  });
});

test.each(['0x7FC00001', '0x7F800001', '0x7FF0000000000001'])(
  '%s, a NaN that libraries make, is read as one',
  (text) => {
    expect(decode(text).readings[0].values).toEqual(['NaN']);
  },
);

test('escapes whose bytes happen to spell hex digits are read as the float that they are', () => {
  expect(decode('b"\\x66\\x66\\x66\\x43"').readings[0].values).toEqual(['230.4']);
});
