import { describe, expect, test } from 'vitest';
import { decode, values } from '../../../../src/core/index.js';
import { scan } from '../../../../src/core/scan/scan.js';
import { readFile } from '../../../../src/core/scan/text/encodings.js';
import { hex, hostBytes, sensorLog } from '../../../support/bytes.js';
import { runWith } from '../../../support/scanning.js';

const floats = (text) => values(text).map(Math.fround);
const clock = (row) =>
  new Date(Date.UTC(2024, 2, 5, 14, 0, 31 + 60 * row)).toISOString().slice(0, 19).replace('T', ' ');
const wordOf = (value) => hex(hostBytes('Float32', value)).toUpperCase();
const registersOf = (value) => [0, 2].map((at) => Buffer.from(hostBytes('Float32', value)).readUInt16BE(at));

test.each([
  ['registers as JSON prints them', '[17254,39322]'],
  ['registers in a JSON object', '{"fc":3,"address":70,"data":[39322,17254]}'],
  ['Pascal hex made of digits', 'buf[0] = $43;\nbuf[1] = $66;\nbuf[2] = $99;\nbuf[3] = $9A;'],
  ['registers with .0', 'register,value\n40001,17254.0\n40002,39322.0'],
  ['registers with thousands points', 'register;value\n40001;17.254\n40002;39.322'],
  ['registers with thousands commas', 'register,value\n40001,"17,254"\n40002,"39,322"'],
  ['registers with thousands spaces', 'register;value\n40001;17\u202f254,00\n40002;39\u202f322,00'],
  ['an array whose name is a hex digit', 'b[0] = 0x43; b[1] = 0x66; b[2] = 0x99; b[3] = 0x9A;'],
  ['the same in Basic', 'a(0) = &H9A\na(1) = &H99\na(2) = &H66\na(3) = &H43'],
  ['C octal', '{0103, 0146, 0231, 0232}'],
  ['bytes that look like an IP address', '67.102.153.154'],
  ['a drag that takes the next address along', '17254\n40002\t39322'],
  ['a drag in a JSON viewer', '17254\n1\t39322'],
  ['a drag over hex and decimal columns', '0x4366\t17254\n3001\t0x999A'],
  ['a column that repeats another in decimal', '| N7:0 | 999A | 39322 |\n| N7:1 | 4366 | 17254 |'],
  ['code with line numbers on lines of their own', 'byte data[4] = {\n12\n0x43, 0x66,\n13\n0x99, 0x9A,\n14\n};'],
  ['code with line numbers in the margin', '11 byte data[] = {\n12   0x43, 0x66,\n13   0x99, 0x9A,\n14 };'],
  ['a header that is made of hex letters', 'b0,b1,b2,b3\n67,102,153,154'],
])('%s give 230.6', (_, text) => {
  expect(values(text)).toEqual(['230.6']);
});

const ROWS = {
  'a CSV of time and payload': (value, row) => `${clock(row)},${wordOf(value)}`,
  'a CSV with a signal level': (value, row) => `${clock(row)},-${60 + (row % 37)},${wordOf(value)}`,
  'a CSV of Unix times and registers': (value, row) => [1_709_647_231 + 60 * row, ...registersOf(value)].join(),
  'a numbered list of registers': (value, row) => `${row + 1};${registersOf(value).join(';')}`,
  'a Markdown table': (value, row) => `| ${row} | pump | 0x${wordOf(value)} |`,
  'a log with a prefix': (value, row) => `[${clock(row)}] RX (4 bytes): ${hex(hostBytes('Float32', value), ' ')}`,
  'a log with a suffix': (value, row) =>
    `I (${row * 250}) uart: ${hex(hostBytes('Float32', value), ' ')} rssi=-${40 + (row % 50)}`,
  'JSON lines': (value, row) => JSON.stringify({ seq: row, data: hostBytes('Float32', value) }),
};

describe.each([5, 200, 5000])('%i rows', (count) => {
  const truth = sensorLog(count);
  test.each(Object.entries(ROWS))('%s comes back whole', (_, write) => {
    expect(floats(truth.map(write).join('\n'))).toEqual(truth);
  });
});

test('a line of another shape in a long table is pointed out, and the answer is not sure', () => {
  const rows = sensorLog(5000).map(ROWS['a log with a prefix']);
  rows[4000] = 'retry -> 41 88 58 81';
  const { confidence, notes } = decode(rows.join('\n'));
  expect(notes.join()).toMatch(/"retry -> 41 88 58 81" \(line 4001/);
  expect(confidence).not.toBe('sure');
});

test('numbers of a column that count up by chance are no line numbers', () => {
  const truth = [229.3, 230.6, 231.9].map(Math.fround);
  expect(floats(truth.flatMap(registersOf).join('\n'))).toEqual(truth);
  const long = sensorLog(500);
  expect(floats(long.flatMap((value) => hostBytes('Float32', value)).join('\n'))).toEqual(long);
});

test('indices that count down put the most significant byte first', () => {
  expect(values('b[3] = 0xC1; b[2] = 0x04; b[1] = 0; b[0] = 0;')).toEqual(['-8.25']);
});

test('rows of a grid whose first cells add up by chance are no dump', () => {
  const rows = ['2F AA 30 42', '78 2D C3 42', '7B CB CF 41', '3A F7 CD 40'];
  const truth = rows.map((row) => Buffer.from(row.replaceAll(' ', ''), 'hex').readFloatLE());
  expect(floats(rows.join('\n').replaceAll(' ', '\t'))).toEqual(truth);
});

test('a short last line goes on from a full one', () => {
  const text = '40 92 9E 02 42 13 B0 1C 3E D9 9C F2 3F DC 4C 36\n40 E7 7C 73 3D EE 03 3A';
  const bytes = Buffer.from(text.replace(/\s/g, ''), 'hex');
  expect(floats(text)).toEqual([0, 4, 8, 12, 16, 20].map((at) => bytes.readFloatBE(at)));
});

test('the high registers of rising floats are no counter', () => {
  const truth = Array.from({ length: 40 }, (_, at) => Math.fround(20.01 + at * 0.125));
  const rows = truth.flatMap((value, at) => (at % 2 ? [] : [value, truth[at + 1]].flatMap(registersOf).join(', ')));
  expect(floats(rows.join(',\n'))).toEqual(truth);
});

test.for([' ', ','])('decimal bytes parted by %j are not grouped in thousands', (gap) => {
  const bytes = Buffer.from([196, 84, 177, 60, 235, 142, 202, 64, 36, 169, 154, 67, 151, 123, 247, 63]);
  const text = [bytes.subarray(0, 8), bytes.subarray(8)].map((row) => row.join(gap)).join('\n');
  const truth = [0, 4, 8, 12].map((at) => bytes.readFloatLE(at));
  expect(values(text, { format: 'float32' }).map(Math.fround)).toEqual(truth);
  // Unaided, the first and smallest value may be only a note.
  const { confidence, notes } = decode(text);
  expect(floats(text).slice(-3)).toEqual(truth.slice(1));
  if (floats(text).length < truth.length)
    expect([confidence, notes.join()]).toEqual(['unsure', expect.stringContaining('0.021646865')]);
});

test('a ragged first and last line align with the rest', () => {
  const text = '17254\n40002\t39322\n40003\t17255\n40004\t6554\n40005';
  expect(values(text)).toEqual(['230.6', '231.1']);
});

describe('a CSV as people save it', () => {
  const truth = [230.6, 230.8, 231, 229.95].map(Math.fround);
  const TABLES = {
    'time and payload': [['time', 'payload'], ...truth.map((value, row) => [clock(row), wordOf(value)])],
    registers: [['register', 'value'], ...truth.flatMap(registersOf).map((word, row) => [40_001 + row, word])],
  };
  const csv = (rows, separator = ',', end = '\n') => rows.map((row) => row.join(separator) + end).join('');
  const FORMS = {
    semicolons: (rows) => csv(rows, ';'),
    tabs: (rows) => csv(rows, '\t'),
    'a hint for Excel': (rows) => `sep=;\n${csv(rows, ';')}`,
    quotes: (rows) => csv(rows.map((row) => row.map((cell) => `"${cell}"`))),
    'CR LF': (rows) => csv(rows, ',', '\r\n'),
    'CR alone': (rows) => csv(rows, ',', '\r'),
    'empty rows': (rows) => csv(rows, ',', '\n\n'),
    'rows of commas': (rows) => csv(rows, ',', '\n,\n'),
    'a title': (rows) => `Meter 12, export of 2024\n\n${csv(rows)}`,
    'an index column': (rows) => csv(rows.map((row, at) => [at ? at - 1 : '', ...row])),
    'UTF-16': (rows) => Buffer.from(`\ufeff${csv(rows, '\t', '\r\n')}`, 'utf16le'),
    'Latin-1': (rows) => Buffer.from(`Zähler\n${csv(rows)}`, 'latin1'),
  };
  const cases = Object.entries(TABLES).flatMap(([table, rows]) =>
    Object.entries(FORMS).map(([form, save]) => [table, form, save(rows)]),
  );
  test.each(cases)('%s, with %s', (_, __, content) => {
    expect(floats(readFile(Buffer.from(content)))).toEqual(truth);
  });
});

describe('a run keeps its structure', () => {
  test('where each line begins, with its time and its CAN identifier', () => {
    const text =
      '(1700000000.123) can0 123#00004041\n(1700000000.223) can0 2A0#8403\n(1700000001.123) can0 123#AE474541';
    expect(runWith(text, '000040418403ae474541').lines).toEqual({
      offsets: [0, 4, 6],
      labels: ['123', '2A0', '123'],
      times: ['1700000000.123', '1700000000.223', '1700000001.123'],
    });
  });

  test('the direction of each line', () => {
    expect(runWith('TX: 01 02 0a\nRX: 41 88 58 81', '01020a41885881').lines.labels).toEqual(['TX', 'RX']);
  });

  test('the number of each register', () => {
    expect(runWith('40001\t17254\n40002\t39322', '4366999a').labels).toEqual(['40001', '40002']);
  });
});

test('what looks like a UUID is still there to be read', () => {
  const text = '41885881-0000-4000-8000-3f8000000000';
  expect(scan(text).runs.map(({ bytes }) => hex(bytes))).toContain(text.replaceAll('-', ''));
});

const RAMP = Array.from({ length: 10 }, (_, row) => (2137 + 10 * row) / 100);
const registerRows = () =>
  RAMP.map((value, row) => {
    const bytes = Buffer.alloc(4);
    bytes.writeFloatBE(value);
    return [`2024-03-14 10:0${row}:30`, bytes.readUInt16BE(0), bytes.readUInt16BE(2)];
  });

test('the high register of a slowly rising value is no counter', () => {
  expect(decode(['time,high,low', ...registerRows()].join('\n')).readings[0].values).toEqual(RAMP.map(String));
});

test.each([0, 4, 9].flatMap((row) => ['', 'n/a', '#VALUE!'].map((cell) => [row, cell])))(
  'row %i, with "%s" for a register, is pointed out',
  (damaged, cell) => {
    const rows = registerRows();
    rows[damaged][1] = cell;
    const { notes } = decode(['time,high,low', ...rows].join('\n'));
    expect(notes).toContainEqual(expect.stringContaining(`(line ${damaged + 2},`));
  },
);
