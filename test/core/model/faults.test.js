import { expect, test } from 'vitest';
import { decode } from '../../../src/core/index.js';

const spaced = (bytes) =>
  Buffer.from(bytes)
    .toString('hex')
    .replace(/..(?!$)/g, '$& ');
const textOf = (text) => spaced(Buffer.from(text));
const shown = ({ parts }) => parts.flatMap(({ values }) => values);

test.each([
  ['a Modbus reply of coils', '01 01 02 cd 6b ac 83', /CRC-16 is right/, { role: 'checksum', offset: 5, size: 2 }],
  [
    'CBOR',
    `a2 64 ${textOf('name')} 64 ${textOf('pump')} 65 ${textOf('state')} f5`,
    /CBOR/,
    { name: 'name', values: ['pump'] },
  ],
])('%s without a number is answered with the frame', (_, text, note, part) => {
  const { readings, parts, notes } = decode(text);
  expect(readings).toEqual([]);
  expect(parts).toContainEqual(expect.objectContaining(part));
  expect(notes.join(' ')).toMatch(note);
  expect(notes.join(' ')).not.toMatch(/may be no number/);
});

test('a record of 1,200 floats is read in its own byte order', () => {
  const bytes = Buffer.alloc(4800);
  for (let index = 0; index < 1200; index++) bytes.writeFloatBE(20 + (index % 97) / 100, 4 * index);
  const [{ order, values }] = decode(spaced(bytes), { format: 'float32', stride: 4800 }).readings;
  expect([order, values[0]]).toEqual(['big', '20']);
});

test('all 80 coils of a reply are shown', () => {
  const answer = decode(`00 01 00 00 00 0d 01 01 0a ${'ff '.repeat(9)}7f`);
  expect(shown(answer).map((value) => value.replaceAll(' ', ''))).toContain(`${'1'.repeat(79)}0`);
});

test('a CBOR string of 78 characters is shown whole', () => {
  const text = 'The pump in the north hall was stopped for its yearly service on Monday night.';
  expect(shown(decode(`a1 64 ${textOf('note')} 78 4e ${textOf(text)}`))).toContain(text);
});

test('a document with more items than are read gets a note', () => {
  // A CBOR array of 17,000 (0x4268) float32.
  const bytes = Buffer.concat([Buffer.from([0x99, 0x42, 0x68]), Buffer.alloc(5 * 17_000, 0xfa)]);
  for (let index = 0; index < 17_000; index++) bytes.writeFloatBE(20 + (index % 97) / 100, 4 + 5 * index);
  const { notes } = decode(bytes);
  expect(notes.join(' ')).toMatch(/begin as CBOR, which is read only up to/);
});

test('a float of a Sensirion reply has its bytes on both sides of a CRC', () => {
  // The example in the SCD30's interface description.
  const { parts } = decode('43 db cb 8c 2e 8f 41 d9 70 e7 ff f5 42 43 bf 3a 1b 74');
  const float = parts.find(({ format }) => format === 'float32');
  expect([float.values[0], float.positions]).toEqual(['439.09515', [0, 1, 3, 4]]);
});

test.each([2024, 2031, 2037, 2050])('Unix times of %i are found', (year) => {
  const bytes = Buffer.alloc(8 * 12);
  for (let row = 0; row < 12; row++) {
    bytes.writeUInt32LE(Date.UTC(year, 5, 1) / 1000 + 60 * row + (row % 3), 8 * row);
    bytes.writeFloatLE(20.1 + 0.37 * row, 8 * row + 4);
  }
  expect(decode(spaced(bytes)).parts[0]).toMatchObject({ role: 'time', offset: 0, size: 4, count: 12 });
});
