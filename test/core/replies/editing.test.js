import { describe, expect, test } from 'vitest';
import { requireReading } from '../../../src/replies/queries/resolve.js';
import { forumReplyFor } from '../../../src/web-worker/forum-reply.js';
import { ask, edited, queryOf, tableIn, viewOf } from '../../support/requests.js';

const tableOf = async (query) => tableIn(await viewOf(query));
const valuesOf = async (query) => (await tableOf(query)).map((cells) => cells.at(-1));

/** CRC-16/MODBUS, bit by bit as in the specification. */
function withCrc(bytes) {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xa001 : 0);
  }
  return Buffer.from([...bytes, crc & 255, crc >> 8]);
}

const spaced = (bytes) =>
  bytes
    .toString('hex')
    .toUpperCase()
    .replace(/..(?!$)/g, '$& ');
const METER = '01 04 18 43 66 66 66 43 67 19 9A 43 65 CC CD 40 A7 5C 29 44 96 96 66 42 47 EB 85 CC 55';
const MIXED = 'D2 04 00 00 9A 99 99 99 99 99 28 40 CD CC BC 41 33 33 35 42';

describe.each([
  ['integers', queryOf('00EB02640BEA'), 1, 2, 612],
  ['fields from known values', queryOf('00EB02640BEA', { expect: '23.5, 61.2, 3.05' }), 1, 2, 612],
  ['a mixed payload', queryOf(MIXED), 0, 0, 1234],
])('an edit among %s', (_, query, row, offset, raw) => {
  test.each([
    [{ name: 'level' }, 'level'],
    [{ scale: '0.5' }, `\t${raw / 2}`],
    [{ scale: '0.5 - 40' }, `\t${raw / 2 - 40}`],
    [{ unit: 'hPa' }, ' hPa'],
    [{ format: offset ? 'uint16' : 'int32' }, offset ? '\tuint16' : '\tint32'],
  ])('of %j changes no other field', async (change, shown) => {
    const before = await tableOf(query);
    const after = await tableOf(await edited(query, offset, change));
    expect(after[row].join('\t')).toContain(shown);
    expect(after.toSpliced(row, 1)).toEqual(before.toSpliced(row, 1));
  });
});

test('three fields are named and scaled one after another', async () => {
  let query = queryOf('00EB02640BEA');
  for (const [offset, change] of [
    [0, { name: 'temp' }],
    [2, { name: 'hum' }],
    [4, { scale: '0.001' }],
    [0, { scale: '0.1' }],
    [2, { scale: '0.1' }],
    [4, { name: 'battery' }],
    [4, { unit: 'V' }],
  ])
    query = await edited(query, offset, change);
  expect((await tableOf(query)).map(([, name, , value]) => [name, value])).toEqual([
    ['temp', '23.5'],
    ['hum', '61.2'],
    ['battery', '3.05 V'],
  ]);
});

test('a type that has no room is refused', async () => {
  await expect(edited(queryOf('00EB02640BEA'), 4, { format: 'float32' })).rejects.toThrow(
    'float32 takes 4 bytes, but here is room for 2.',
  );
});

describe('a typed value', () => {
  test.each([0, 3, 5])('over value %i of a Modbus reply gives a frame with a right CRC', async (index) => {
    const choice = { ...(await viewOf(queryOf(METER))).reading.choice, index };
    const { text, layouts, notes } = await ask('rewrite', {
      query: queryOf(METER, { choice }),
      change: { value: '240' },
    });
    const body = Buffer.from(METER.replaceAll(' ', ''), 'hex').subarray(0, -2);
    body.writeFloatBE(240, 3 + 4 * index);
    expect([text, notes]).toEqual([spaced(withCrc(body)), ['The checksum (CRC-16/MODBUS) was renewed.']]);
    expect(await valuesOf(queryOf(text, { layouts }))).toEqual(
      ['230.4', '231.1', '229.8', '5.23', '1204.7', '49.98'].with(index, '240'),
    );
  });

  test('is scaled, and refused with the range of its field if it does not fit', async () => {
    const query = queryOf('00EB02640BEA', { expect: '23.5, 61.2, 3.05' });
    expect((await ask('rewrite', { query, change: { value: '-5' } })).text).toBe('FFCE02640BEA');
    await expect(ask('rewrite', { query, change: { value: '4000' } })).rejects.toThrow(/3276\.8 to 3276\.7/);
  });
});

describe('a solved table with several columns of values', () => {
  const readings = [
    [235, 612, 3050],
    [247, 561, 3000],
    [268, 505, 2980],
    [180, 701, 3090],
    [-50, 810, 2950],
  ];
  const rows = readings.map((row) => [
    Buffer.from(Int16Array.from(row).buffer).swap16().toString('hex'),
    (row[0] / 10).toFixed(1),
    (row[1] / 10).toFixed(1),
    (row[2] / 1000).toFixed(2),
  ]);
  const tableText = (lines) => lines.map((cells) => cells.join(' ')).join('\n');

  test('gives one layout that reads every column', async () => {
    const { text, layouts } = await ask('ruleLayout', { examples: tableText(rows) });
    expect(layouts).toHaveLength(1);
    const shown = await tableOf(queryOf(text, { layouts }));
    expect(shown.map((cells) => cells.slice(-3).map(Number))).toEqual(rows.map((cells) => cells.slice(1).map(Number)));
  });

  test('gives none where the messages differ in length', async () => {
    const uneven = rows.with(2, rows[2].with(0, `${rows[2][0]}00`));
    expect(await ask('ruleLayout', { examples: tableText(uneven) })).toBeNull();
  });
});

test('a bias shows beside the scale, in the working and in the reply for a forum', async () => {
  const query = await edited(queryOf('0C 80 00 01', { fixed: {} }), 0, { format: 'uint16' }, 2);
  const scaled = await edited(query, 0, { scale: '0.01 - 12' });
  const { choice } = (await viewOf(scaled)).account.parts[0];
  const { reading } = await viewOf({ ...scaled, choice });
  expect([reading.value, reading.scaling]).toEqual(['20', '× 0.01 − 12']);
  expect(forumReplyFor(requireReading({ ...scaled, choice }), 'python', false)).toContain('* 0.01 - 12 = 20');
});
