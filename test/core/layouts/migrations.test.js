import { readFileSync } from 'node:fs';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { columnFor } from '../../../src/core/decode/choice.js';
import { valuesOf } from '../../../src/core/decode/values.js';
import { writeBytes } from '../../../src/core/edit/rewrite.js';
import { requireSoundLayout } from '../../../src/core/model/sound.js';
import { scan } from '../../../src/core/scan/scan.js';
import { migrateEntry, migrateLayout } from '../../../src/messages/migrations.js';
import { entrySchema, storedLayoutSchema } from '../../../src/messages/stored.js';
import { bytesOf } from '../frames/framed.js';

const [V1, V2] = [1, 2].map((version) =>
  JSON.parse(readFileSync(new URL(`../../browser/fixtures/storage-v${version}.json`, import.meta.url), 'utf8')),
);
const ENTRIES = Object.entries({ ...V1, ...V2 }).flatMap(([key, entry]) => (key.startsWith('entry:') ? [entry] : []));
const WITH_BYTES = ENTRIES.filter(({ bytes }) => bytes);

const opened = (entry) => v.parse(entrySchema, migrateEntry(entry));
const withRoles = (fields) => fields.map((field) => ({ role: 'value', ...field }));

/** The value that an entry shows when it is opened from the history. */
function recalled(entry) {
  const { bytes, reading, registers, lines } = opened(entry);
  const { text, choice } = writeBytes(bytesOf(bytes), reading, registers, lines);
  return valuesOf(columnFor(choice, scan(text).runs))[reading.index];
}

test.each(WITH_BYTES)('an old entry for $name keeps all that it held', (entry) => {
  const { frame, stride, count, index, ...field } = entry.reading;
  expect(opened(entry)).toEqual({
    ...entry,
    reading: { stream: frame && 'modbus-rtu-reply', field: { role: 'value', ...field }, stride, count, index },
    layouts: entry.layouts?.map(({ subject, fields, ...rest }) => ({
      ...rest,
      stream: subject,
      fields: withRoles(fields),
    })),
  });
});

test.each(WITH_BYTES)('an old entry for $name shows $value again', (entry) => {
  expect(recalled(entry)).toBe(entry.value);
});

test('an old diagnosis opens as it was', () => {
  const entry = ENTRIES.find(({ diagnosed }) => diagnosed);
  expect(opened(entry)).toEqual(entry);
});

const METER = '010404436633341b38';

test.each([
  ['Modbus RTU reply 1', METER + METER, {}, '230.20001'],
  ['whole Modbus RTU reply', METER, { offset: 3 }, '230.20001'],
  ['Modbus TCP reply', '00010000000701030441885881', {}, '17.043215'],
  ['Sensirion reply', '43db cb 8c2e 8f', {}, '439.09515'],
  ['CBOR', 'a16474656d70fa41885881', {}, '17.043215'],
  ['MessagePack', '81a474656d70ca41885881', {}, '17.043215'],
  ['Protocol Buffers', '0d81588841 1500004841', { order: 'little' }, '17.043215'],
  ['WKB point', '0101000000 000000000000f83f 0000000000000440', { format: 'float64', order: 'little', size: 8 }, '1.5'],
])('an old entry within the frame "%s" shows its value again', (frame, hex, more, value) => {
  const reading = {
    frame,
    format: 'float32',
    order: 'big',
    size: 4,
    offset: 0,
    stride: 8,
    count: 1,
    index: 0,
    ...more,
  };
  expect(
    recalled({ time: 0, value, name: '', label: '', pinned: false, bytes: hex.replaceAll(' ', ''), reading }),
  ).toBe(value);
});

test('an old saved layout opens whole', () => {
  const [old] = V2.layouts;
  const layout = v.parse(storedLayoutSchema, migrateLayout(old));
  expect(layout).toEqual({ ...old, fields: withRoles(old.fields) });
  expect(() => requireSoundLayout(layout)).not.toThrow();
});

test('text and skipped bytes of an old layout stay so', () => {
  const { fields } = migrateLayout({
    fields: [
      { offset: 0, size: 2, isText: true },
      { offset: 2, size: 1 },
    ],
  });
  expect(fields).toEqual([
    { role: 'text', offset: 0, size: 2 },
    { role: 'unknown', offset: 2, size: 1 },
  ]);
});

test.each([
  ['Modbus reply', 'modbus-reply'],
  ['Sensirion reply', 'sensirion-reply'],
  ['18FEF100', '18FEF100'],
])('a layout saved for "%s" is now for "%s"', (kind, id) => {
  expect(migrateLayout({ ...V2.layouts[0], kind }).kind).toBe(id);
});

test('what is up to date or damaged is left as it is', () => {
  for (const entry of [...ENTRIES.map(opened), null, 'text', { time: 1 }]) expect(migrateEntry(entry)).toEqual(entry);
  for (const layout of [migrateLayout(V2.layouts[0]), null, { fields: 7 }])
    expect(migrateLayout(layout)).toEqual(layout);
});
