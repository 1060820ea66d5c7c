import { describe, expect, test } from 'vitest';
import { decode, InputError, values } from '../../../src/core/index.js';
import { hex, hostBytes, ORDERS, sensorLog } from '../../support/bytes.js';
import { seeded } from '../../support/random.js';
import { areSameValues, floatsIn, LOGS, mixedRecords } from '../../support/records.js';

const PAYLOAD = 'D2 04 00 00 9A 99 99 99 99 99 28 40 CD CC BC 41 33 33 35 42';
const little = (type, value) => ORDERS.little(hostBytes(type, value));
const floatsOf = (text) => floatsIn(decode(text), text, values);
const outline = (text, options) =>
  decode(text, options).parts.map(({ role, format, size }) => `${role} ${format ?? size}`);

test('a payload of an integer, a double and two floats gives all four', () => {
  const { parts, readings, confidence } = decode(PAYLOAD);
  expect(parts.map(({ offset, format, values }) => [offset, format, ...values])).toEqual([
    [0, 'uint32', '1234'],
    [4, 'float64', '12.3'],
    [12, 'float32', '23.6', '45.3'],
  ]);
  expect([confidence, readings[0].values]).toEqual(['sure', ['12.3']]);
});

test.for([
  [453_187_069, -1_424_194_155],
  [525_200_066, 134_049_540],
  [-338_688_197, 1_512_092_955],
])('a track from %d, %d is two integers, and neither floats nor one of 64 bits', (start) => {
  const random = seeded(6);
  let place = start;
  const lines = sensorLog(40).map((value, row) => {
    const fields = [1_700_000_000 + 10 * row, ...place].flatMap((integer) => little('Int32', integer));
    if (row % 3 === 0) place = place.map((degrees) => degrees + random.below(30_000));
    return hex([...fields, ...little('Float32', value)]);
  });
  const firsts = decode(lines.join('\n')).parts.map(({ values }) => Number(values[0]));
  expect(firsts).toEqual([1_700_000_000, ...start, 20]);
});

test.for([230, 49.5])("readings that scatter a little above %d are IEEE's and not IBM's", (base) => {
  const random = seeded(4);
  const truth = Array.from({ length: 60 }, () => Math.fround(base * (1 + random.below(1e6) / 1e7)));
  expect(values(hex(truth.flatMap((value) => hostBytes('Float32', value)))).map(Math.fround)).toEqual(truth);
});

describe('records', () => {
  const rows = sensorLog(20).map((value, row) => {
    const body = [
      0xaa,
      22,
      ...little('Uint16', 100 + row),
      ...little('Uint32', 1_700_000_000 + 60 * row),
      ...little('Float32', value),
      ...little('Int16', -300 + ((row * 37) % 90)),
      ...Buffer.from('pump-01'),
    ];
    return [...body, body.reduce((all, byte) => all ^ byte)];
  });

  test.each(Object.keys(LOGS))('each field gets its role, as %s', (form) => {
    const { parts } = decode(LOGS[form](rows));
    const at = (offset) => parts.find((part) => part.offset === offset);
    expect([2, 4, 8, 12].map((offset) => `${at(offset).role} ${at(offset).format}`)).toEqual([
      'counter uint16',
      'time uint32',
      'value float32',
      'value int16',
    ]);
    expect([at(0).role, at(14).values[0], at(21).name]).toEqual(['constant', 'pump-01', 'XOR']);
    expect(at(8)).toMatchObject({ count: 20, stride: 22 });
    expect(['sure', 'likely']).toContain(at(8).confidence);
  });

  test('a cut last record is mentioned, and gives the fields that it has', () => {
    const { parts, notes } = decode(hex(rows.flat().slice(0, -9), ' '));
    expect(notes.join()).toContain('The last record is cut short: it has 13 of 22 bytes');
    expect(parts.find(({ format }) => format === 'float32').count).toBe(20);
  });

  test('messages of different identifiers are laid out separately', () => {
    const lines = sensorLog(6).flatMap((value, row) => [
      `can0 123#${hex([...little('Float32', value), ...little('Float32', 3.3)])}`,
      `can0 2A0#${hex(little('Float64', 48.1 + row / 1000))}`,
    ]);
    expect(decode(lines.join('\n')).parts.map(({ group, format, stride }) => [group, format, stride])).toEqual([
      [0, 'float32', 16],
      [0, 'float32', 16],
      [1, 'float64', 16],
    ]);
  });

  test('a log of a megabyte comes back whole', () => {
    const { rows: many, floats } = mixedRecords(seeded(3), 17_000);
    const text = LOGS.log(many);
    expect(text.length).toBeGreaterThan(2 ** 20);
    expect(areSameValues(floatsOf(text), floats)).toBe(true);
  });
});

// Each is the published check value of its CRC, that of "123456789".
test.each([
  ['CRC-16/MODBUS', '374b'],
  ['CRC-16/XMODEM', '31c3'],
  ['CRC-16/IBM-3740', '29b1'],
  ['CRC-16/ARC', '3dbb'],
  ['CRC-16/KERMIT', '8921'],
  ['CRC-16/IBM-SDLC', '6e90'],
  ['CRC-32', '2639f4cb'],
  ['CRC-32/MPEG-2', '0376e6e7'],
])('a %s is named where it verifies', (name, check) => {
  const { parts } = decode(Buffer.concat([Buffer.from('123456789'), Buffer.from(check, 'hex')]));
  expect(parts.at(-1)).toMatchObject({ role: 'checksum', name, offset: 9 });
});

test('a file is sections: text, an array, noise and records', () => {
  const random = seeded(5);
  const array = sensorLog(300);
  const points = Array.from({ length: 100 }, (_, row) => 1000 * Math.cos(row / 9));
  const bytes = [
    ...Buffer.from('A header of some length, and then some more words.\n'),
    ...array.flatMap((value) => hostBytes('Float32', value)),
    ...Array(3).fill(0xff),
    ...random.bytes(900),
    ...points.flatMap((value, row) => [...little('Float64', value), ...little('Uint16', row), 7]),
  ];
  const { parts } = decode(Uint8Array.from(bytes));
  expect(parts[0].role).toBe('text');
  expect(
    parts
      .filter(({ format }) => /float/.test(format))
      .map(({ format, order, offset, count }) => [format, order, offset, count]),
  ).toEqual([
    ['float32', 'big', 51, 300],
    ['float64', 'little', 2154, 100],
  ]);
});

test('forty values near 1e-11 are evidence, though one is not', () => {
  const tiny = Array.from({ length: 40 }, (_, row) => 3e-11 * Math.sin(1 + row * row));
  const [one, all] = [1, 40].map((count) =>
    decode(
      hex(
        tiny.slice(0, count).flatMap((value) => little('Float32', value)),
        ' ',
      ),
    ),
  );
  expect([one.confidence, all.readings[0].count]).toEqual(['unsure', 40]);
  expect(['sure', 'likely']).toContain(all.confidence);
});

describe('a rare format', () => {
  test.each(['0xFF5AA35D, 0xFFDDAF4B', '43 3E 80 00', '[16524, 52429, 0, 0, 16560, 0, 0, 0]'])(
    'does not lead %s',
    (text) => {
      expect(decode(text).readings[0].format).toMatch(/^(?:b?float|u?int)\d+$/);
    },
  );

  test('leads with a word on its side', () => {
    // 100, 101 … 131 in IBM's format: exponent 16^2, and the value as the fraction's first byte.
    const text = hex(
      Array.from({ length: 32 }, (_, row) => [0x42, 100 + row, 0, 0])
        .flat()
        .concat([0x41, 0x10, 0, 0, 0x43, 0x3e, 0x80, 0]),
    );
    expect(decode(`SEG-Y ${text}`).readings[0]).toMatchObject({ format: 'ibm32', count: 34 });
  });

  test('e4m3 keeps its meaning, and points to e4m3fn', () => {
    const { readings, notes } = decode('0x7E', { format: 'e4m3' });
    expect([readings[0].values, notes.join()]).toEqual([['NaN'], expect.stringContaining('e4m3fn')]);
  });
});

describe('frames name their parts', () => {
  const named = (text) =>
    decode(text)
      .parts.filter(({ role }) => role === 'value')
      .map(({ name, values }) => `${name}: ${values}`);

  test('a request gives the reply its register numbers', () => {
    expect(named('TX 0B 04 00 46 00 02 90 B4\nRX 0B 04 04 42 47 E1 48 BD 8F')).toEqual(['register 70: 49.97']);
  });

  test('the keys of MessagePack are names', () => {
    expect(named('82 a4 74 65 6d 70 ca 41 bc cc cd a3 68 75 6d ca 42 35 33 33')).toEqual(['temp: 23.6', 'hum: 45.3']);
  });

  test('the fields of Protocol Buffers are numbered', () => {
    expect(named('0d 00 00 c8 41 10 2a 19 9a 99 99 99 99 99 28 40')).toEqual([
      'field 1: 25',
      'field 2: 42',
      'field 3: 12.3',
    ]);
  });
});

describe('the user has the last word', () => {
  test('a layout fixes the record', () => {
    expect(outline(PAYLOAD, { layout: '<HHd4xI' })).toEqual([
      'value uint16',
      'value uint16',
      'value float64',
      'unknown 4',
      'value uint32',
    ]);
    expect(values(`${PAYLOAD}\n${PAYLOAD}`, { layout: '<Id2f', part: 3 })).toEqual(['45.3', '45.3']);
  });

  test('a layout without a sign is aligned, as in Python', () => {
    expect(values('07 00 00 00 cd cc bc 41', { layout: 'Bf', part: 2 })).toEqual(['23.6']);
  });

  test('a hint picks the part that it fits, with its scale', () => {
    expect(decode(PAYLOAD, { expect: '45' }).readings[0]).toMatchObject({
      format: 'float32',
      values: ['23.6', '45.3'],
    });
    expect(decode(PAYLOAD, { expect: '123.4' }).parts[0]).toMatchObject({ scale: '0.1', values: ['123.4'] });
  });

  test.each([
    [{ layout: '<Idz' }, /has "z", which is none of .* at character 4/],
    [{ layout: '<Id3' }, /count without a letter at character 5/],
    [{ layout: '<Idf' }, /takes 16 bytes, but the text has 20. It ends at offset 16; add "4x"/],
    [{ layout: '<Id3f' }, /takes 24 bytes, but the text has 20/],
    [{ part: 7 }, /no part "7": they are numbered from 0 to 2/],
  ])('%j is refused with the cause', (options, message) => {
    expect(() => values(PAYLOAD, options)).toThrow(InputError);
    expect(() => values(PAYLOAD, options)).toThrow(message);
  });
});

test('three bytes get a question, not a confident number', () => {
  const { confidence, notes } = decode('41 88 58');
  expect([confidence, notes[0]]).toEqual(['unsure', expect.stringContaining('did the selection miss one?')]);
});

test("a dump's own address stands beside the offset", () => {
  expect(decode('00000080: 4188 5881  A.X.').readings[0]).toMatchObject({ offset: 0, address: '00000080' });
});

test('a header that happens to be near the expected value is not sure, and the exact value is offered', () => {
  // 55 AA is 21.93 in thousandths, and 2C is 22 in halves.
  const { confidence, readings } = decode('55 AA 00 07 00 08 03 02 00 04 00 00 00 2C', { expect: 'about 22' });
  expect(confidence).not.toBe('sure');
  expect(readings.slice(0, 2).map(({ values }) => values)).toContainEqual(['22']);
});

test('identifiers that take turns on a bus are groups of their own', () => {
  const line = (row) =>
    `can0 ${['2A0', '2B1', '2C2'][row % 3]} [4] ${hex(little('Float32', 12.5 * (1 + (row % 3)) + row / 10))}`;
  const { parts } = decode(Array.from({ length: 30 }, (_, row) => line(row)).join('\n'));
  expect(parts.map(({ group, count, values: [first] }) => [group, count, first])).toEqual([
    [0, 10, '12.5'],
    [1, 10, '25.1'],
    [2, 10, '37.7'],
  ]);
});

test('bytes that are text and no number are quoted', () => {
  expect(decode(hex(Buffer.from('Hello world, abcd'))).notes.join()).toContain('"Hello world, abcd"');
});
