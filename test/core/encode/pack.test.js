import { expect, test } from 'vitest';
import { splitNumbers } from '../../../src/core/encode/numbers.ts';
import { layoutOfType, pack, packLayout } from '../../../src/core/encode/pack.ts';
import { InputError } from '../../../src/core/input-error.ts';

const hex = (bytes) => Buffer.from(bytes).toString('hex');
function written(method, size, ...numbers) {
  const buffer = Buffer.alloc(size * numbers.length);
  for (const [index, number] of numbers.entries()) buffer[`write${method}`](number, size * index);
  return hex(buffer);
}

test.each([
  ['1.5, 2.5, -3', ['1.5', '2.5', '-3']],
  ['1,5; 2,5', ['1,5', '2,5']],
  ['1,5\r\n2,5\r\n', ['1,5', '2,5']],
  ['100\t200', ['100', '200']],
  ['1.5  2.5 -3', ['1.5', '2.5', '-3']],
  ['1,234', ['1,234']],
  ['1 234,5', ['1 234,5']],
  ['2 * 10^3', ['2 * 10^3']],
  ['2 * 10^3 1 / 3', ['2 * 10^3', '1 / 3']],
  [' \n', []],
])('%j holds the numbers %j', (text, numbers) => {
  expect(splitNumbers(text)).toEqual(numbers);
});

test('numbers of one type follow each other', () => {
  expect(pack(['1.5', '-2'])).toEqual({ bytes: written('FloatBE', 4, 1.5, -2), values: ['1.5', '-2'], notes: [] });
  expect(pack(['0.1'], { format: 'float64', order: 'little' }).bytes).toBe(written('DoubleLE', 8, 0.1));
  expect(pack(['max', 'lowest'], { format: 'int16' }).bytes).toBe(written('Int16BE', 2, 32767, -32768));
});

test('a layout repeats for further records', () => {
  const record = (first, second) => `${written('Int16LE', 2, first)}00${written('FloatLE', 4, second)}`;
  expect(pack(['-2', '1.5', '3', '4'], { layout: '<hxf' }).bytes).toBe(record(-2, 1.5) + record(3, 4));
});

test('a row has what is stored, before and after the scale', () => {
  const { rows, notes } = packLayout(['21.5', '21.57'], layoutOfType('int16', 'big', '0.1'));
  expect(rows.map(({ value, raw, status, bytes }) => [value, raw, status, hex(bytes)])).toEqual([
    ['21.5', '215', 'exact', written('Int16BE', 2, 215)],
    ['21.6', '216', 'rounded', written('Int16BE', 2, 216)],
  ]);
  expect(notes).toEqual(['"21.57" is rounded to 21.6 in int16 × 0.1.']);
});

test('notes tell of rounding, overflow and spaced digits, and stay few', () => {
  expect(pack(['0.1']).notes[0]).toContain(Math.fround(0.1).toPrecision(11));
  expect(pack(['1e39']).notes[0]).toMatch(/^Overflow/);
  expect(pack(['100 200']).notes[0]).toContain('one number');
  expect(pack(Array(100).fill('0.1')).notes).toHaveLength(4);
});

test('a template gives the other bytes, and a checksum is renewed', () => {
  const fields = [
    { role: 'constant', offset: 0, size: 1 },
    { role: 'value', offset: 1, size: 1, count: 2, format: 'uint8' },
    { role: 'checksum', offset: 3, size: 1, format: 'uint8', follows: { from: 0, to: 3, checksum: 'sum' } },
  ];
  const template = Uint8Array.of(0xa0, 9, 9, 9);
  expect(hex(packLayout(['1', '2', '3', '4'], { length: 4, fields }, { template }).bytes)).toBe('a00102a3a00304a7');
  expect(hex(template)).toBe('a0090909');
});

test('a Modbus write is the whole frame of function 16', () => {
  const frame = (transport) => pack(['10', '258'], { format: 'uint16', modbus: { unit: 17, register: 1, transport } });
  expect(frame('rtu').bytes).toBe('11100001000204000a0102c6f0');
  expect(frame('tcp').bytes).toBe('00010000000b11100001000204000a0102');
  expect(frame().call).toContain('client.write_registers(1, [0x000A, 0x0102], slave=17)');
});

const to = (unit, register, transport) => ({ modbus: { unit, register, transport } });

test.each([
  [['1,234'], {}, 'ambiguous'],
  [['4000'], { format: 'int16', scale: '0.1' }, '-3276.8 to 3276.7'],
  [['1', '2'], { layout: '<hHf' }, '3 numbers a record, and got 2'],
  [[], {}, 'no number'],
  ['1', {}, 'array'],
  [[1], {}, 'string'],
  [['1'], null, 'object'],
  [['1'], { format: null }, 'format'],
  [['1'], { order: 4 }, 'order'],
  [['1'], { scale: 0.1 }, 'scale'],
  [['1'], { scale: '0' }, 'other than zero'],
  [['1'], { round: 'sideways' }, 'rounding'],
  [['1'], { layout: '<h', format: 'int16' }, 'layout'],
  [Array(99).fill('1'), { layout: '<1000000xh' }, 'limit'],
  [['1'], { modbus: null }, 'unit'],
  [['1'], to(248, 0), '0 to 247'],
  [['1'], to(256, 0, 'tcp'), '0 to 255'],
  [['1'], to(1, 1.5), '0 to 65535'],
  [['1'], to(1, 65535), 'last one, 65535'],
  [['1'], to(1, 0, 'udp'), 'rtu or tcp'],
  [Array(62).fill('1'), to(1, 0), 'at most 123'],
  [['1'], { format: 'int24', ...to(1, 0) }, '3 bytes'],
])('bad input %# is refused with its cause', (numbers, options, message) => {
  expect(() => pack(numbers, options)).toThrow(InputError);
  expect(() => pack(numbers, options)).toThrow(message);
});
