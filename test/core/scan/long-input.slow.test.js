import { expect, test } from 'vitest';
import { decode, InputError, values } from '../../../src/core/index.js';
import { findLists } from '../../../src/core/scan/lists/windows.js';
import { findBulkHex } from '../../../src/core/scan/literals/bulk-hex.js';
import { readFile } from '../../../src/core/scan/text/encodings.js';
import { hex, hostBytes, sensorLog } from '../../support/bytes.js';
import { seeded } from '../../support/random.js';

const LIMIT = 16 * 1024 * 1024;

test('a text or a file beyond 16 MiB is refused with the limit', () => {
  for (const attempt of [() => decode(' '.repeat(LIMIT + 1)), () => readFile(new Uint8Array(LIMIT + 1))]) {
    expect(attempt).toThrow(InputError);
    expect(attempt).toThrow('the limit is 16 MiB');
  }
});

test('a file of just 16 MiB is accepted', () => {
  expect(readFile(new Uint8Array(LIMIT)).length).toBe(LIMIT);
});

test('so short a dump that its * stands for gigabytes is refused', () => {
  const row = '41 88 58 81 41 88 58 81  41 88 58 81 41 88 58 81  |A.X.A.X.A.X.A.X.|';
  expect(() => decode(`00000000  ${row}\n*\nf0000000`)).toThrow('the limit is 16 MiB');
});

test.each([
  ['spaces', (bytes) => hex(bytes, ' ')],
  ['nothing', (bytes) => hex(bytes)],
  ['prefixes and commas', (bytes) => `0x${hex(bytes, ', 0x')}`],
  ['quoted lines', (bytes) => hex(bytes, ' ').replace(/(.{47}) /g, '$1\r\n> ')],
])('long hex with %s gives the same bytes and marks in bulk as number by number', (_, write) => {
  const bytes = seeded(2).bytes(400);
  const text = `It sends ${write(bytes)} and stops.`;
  const [bulk] = findBulkHex(text)[0].runs;
  const single = findLists(text, false).runs.find((run) => hex(run.bytes) === hex(bytes));
  expect([...bulk.bytes]).toEqual(bytes);
  expect([[...bulk.starts], [...bulk.ends]]).toEqual([[...single.starts], [...single.ends]]);
});

test('an unbroken string of millions of digits gets an answer', () => {
  expect(decode('0'.repeat(9_000_000), { format: 'float32' }).readings[0].values[0]).toBe('0');
});

test.for([',', ' ', '\n'])('a long list of unsigned decimal bytes parted by %j is read to its end', (gap) => {
  const truth = sensorLog(14_000);
  const read = values(truth.flatMap((value) => [...hostBytes('Float32', value)]).join(gap));
  expect(read.map(Math.fround)).toEqual(truth);
});

test('a list of more numbers than are weighed one by one is read to its end', () => {
  const truth = sensorLog(14_000);
  const text = `[${truth.flatMap((value) => [...Int8Array.from(hostBytes('Float32', value))]).join(', ')}]`;
  const read = values(text);
  expect(read).toHaveLength(truth.length);
  expect(truth.findIndex((value, index) => Math.fround(read[index]) !== value)).toBe(-1);
});

test('where a very long mixed text was not read to its end, a note says so', () => {
  const prose = 'We had 3 of them, and 12 were not. '.repeat(20_000);
  const { confidence, readings, notes } = decode(`41 88 58 81\n\n${prose}`, { format: 'float32' });
  expect(confidence).not.toBe('sure');
  expect(readings.map((reading) => reading.values[0])).toContain('17.043215');
  expect(notes.join()).toMatch(/the later ones were not read \(line 3, column \d{6}/);
});
