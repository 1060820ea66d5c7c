import { expect, test } from 'vitest';
import { ask, queryOf, tableIn, viewOf } from '../../support/requests.js';

const encode = (number, format, packing, order = 'big') =>
  ask('encode', {
    number,
    format,
    order,
    round: 'nearest-even',
    bits: null,
    packing: { scale: '', layout: null, modbus: null, ...packing },
  });
const modbus = (unit, register) => ({ modbus: { unit, register, transport: 'rtu' } });

test('21.5 as int16 × 0.1 is 215, in each order', async () => {
  const { bytes, status, rows, orders } = await encode('21.5', 'int16', { scale: '0.1' });
  expect([bytes, status, rows[0].raw]).toEqual(['00 D7', 'exact', '215']);
  expect(orders.map((order) => order.bytes)).toEqual(['00 D7', 'D7 00']);
});

test('what is really stored is shown', async () => {
  expect(await encode('21.57', 'int16', { scale: '0.1' })).toMatchObject({
    bytes: '00 D8',
    values: '21.6',
    status: 'rounded',
  });
});

test.each(['1.5, 2.5', '1,5; 2,5', '1.5\n2.5\n'])('%j is two numbers', async (typed) => {
  const { bytes, count } = await encode(typed, 'float32', {}, 'little');
  expect([bytes, count]).toEqual(['00 00 C0 3F 00 00 20 40', 2]);
});

test('a struct string packs a record', async () => {
  expect((await encode('-2, 513, 1.5', 'float32', { layout: '<hHf' })).bytes).toBe('FE FF 01 02 00 00 C0 3F');
});

test('a saved layout packs with its scales, and its sample reads back', async () => {
  const query = queryOf('00EB02640BEA', { expect: 'temp 23.5 °C, hum 61.2 %, battery 3.05 V' });
  const { layout } = await ask('nameLayout', { query, place: { run: 0, offset: 0 }, name: 'Node' });
  const { bytes, rows, sample } = await encode('-5, 60, 3.03', 'float32', { layout });
  expect(bytes).toBe('FF CE 02 58 0B D6');
  expect(rows.map(({ name, value }) => `${name} ${value}`)).toEqual(['temp -5 °C', 'hum 60 %', 'battery 3.03 V']);
  const view = await viewOf(queryOf(sample.text, { layouts: sample.layouts }));
  expect(tableIn(view).map((cells) => cells.at(-1))).toEqual(rows.map(({ value }) => value));
});

test('a unit and a register give the frame of function 16', async () => {
  // The example of the Modbus specification, sent to unit 17.
  const { bytes, call } = await encode('10, 258', 'uint16', modbus('17', '1'));
  expect(bytes).toBe('11 10 00 01 00 02 04 00 0A 01 02 C6 F0');
  expect(call).toContain('write_registers(1, [0x000A, 0x0102]');
});

test.each([
  ['4000', { scale: '0.1' }, /3276\.8 to 3276\.7/],
  ['1,234', { scale: '0.1' }, /1,234/],
  ['1', { layout: '' }, /Give the record/],
  ['1', modbus('', '1'), /Give the unit/],
  ['1', modbus('1', 'ten'), /register is a whole number, not "ten"/],
  ['1', modbus('300', '1'), /unit/],
])('%s with %j is refused with the cause', async (typed, packing, cause) => {
  await expect(encode(typed, 'int16', packing)).rejects.toThrow(cause);
});
