import { describe, expect, test } from 'vitest';
import { answerTo } from '../../../src/core/answer/answer.js';
import { withStrays } from '../../../src/core/answer/strays.js';
import { decode, values } from '../../../src/core/index.js';
import { seriesOf } from '../../../src/core/search/column.js';
import { hostBytes, ORDERS, sensorLog } from '../../support/bytes.js';
import { seeded } from '../../support/random.js';
import { ask, queryOf, viewOf } from '../../support/requests.js';

const FOUNDING = 'I get these bytes, in reverse network order: hex 41 88 58 81. The value should be between 10 and 20.';
const little = (type, value) => ORDERS.little(hostBytes(type, value));
const formatsOf = ({ readings }) => readings.map(({ format }) => format);
const floatParts = ({ parts }) => parts.filter(({ format }) => /float/.test(format));

describe('the first stage', () => {
  test('answers alone when an expected float is sure', () => {
    const answer = decode(FOUNDING);
    expect([answer.confidence, answer.readings[0].values]).toEqual(['sure', ['17.043215']]);
    expect(formatsOf(answer)).not.toContain('tf32');
  });

  test('leaves the rare readings for when they are asked for', async () => {
    const { ranked } = await ask('others', { query: queryOf(FOUNDING) });
    // TF32 keeps ten bits of the fraction, which leaves 17.03125.
    expect(ranked.map(({ value }) => value)).toContain('17.03');
    expect(ranked[0]).toMatchObject({ value: '17.043215', isCurrent: true });
    expect(ranked.filter(({ isCurrent }) => isCurrent)).toHaveLength(1);
  });

  test('still offers the other ways to read the text', async () => {
    const { scans } = (await viewOf(queryOf(FOUNDING))).reading;
    expect(scans.map(({ name }) => name)).toEqual(expect.arrayContaining(['hex bytes', 'decimal bytes']));
  });

  test.each([
    ['only a rare format has the value', '41 F0 00 00', '15', 'ibm32'],
    ['zeros may be the rest of a wider format', `C0${' 00'.repeat(15)}`, '-2', 'float128'],
  ])('does not decide where %s', (_, text, expected, format) => {
    expect(answerTo(text, { expect: expected }).widened).toBeUndefined();
    expect(formatsOf(decode(text, { expect: expected }))).toContain(format);
  });

  test('does not decide without a hint', () => {
    expect(formatsOf(decode('41 88 58 81'))).toContain('ibm32');
  });
});

test('an array among other bytes does not keep a last word that is no float', () => {
  const bytes = Uint8Array.from([
    1,
    2,
    3,
    4,
    ...sensorLog(50).flatMap((value) => hostBytes('Float32', value)),
    0,
    0x0c,
    0x80,
    1,
  ]);
  const stream = { bytes };
  const array = seriesOf(
    { stream, offset: 4, stride: 4, count: 51 },
    { role: 'value', offset: 0, size: 4, format: 'float32', order: 'big' },
  );
  expect(withStrays(array).map(({ field, offset, count }) => [field.role, offset, count])).toEqual([
    ['value', 4, 50],
    ['unknown', 204, 1],
  ]);
});

describe('a file', () => {
  const arrayOf = (count) => sensorLog(count).flatMap((value) => little('Float32', value));

  test('with more noise than the budget covers says so, and is not sure', () => {
    const answer = decode(Uint8Array.from([...arrayOf(20_000), ...seeded(2).bytes(120_000)]));
    expect(floatParts(answer)).toMatchObject([{ offset: 0, count: 20_000, confidence: 'sure' }]);
    expect(answer.confidence).toBe('likely');
    expect(answer.notes).toContainEqual(expect.stringContaining('limit of work'));
  });

  test('with a little noise is searched to its end', () => {
    const { confidence, notes } = decode(Uint8Array.from([...arrayOf(2000), ...seeded(2).bytes(1000)]));
    expect(confidence).toBe('sure');
    expect(notes).not.toContainEqual(expect.stringContaining('limit of work'));
  });

  test('whose array runs on over headers is not sure, and names the first of them', () => {
    const header = (at) => [0, 0, 0, at + 1, 0, 0, 0, 0x7a - at];
    const polygon = (at) =>
      Array.from({ length: 30 }, (_, point) => little('Float64', 47.3 + Math.sin(at + point) / 97));
    const bytes = Array.from({ length: 40 }, (_, at) => [...polygon(at), header(at)]).flat(2);
    const answer = decode(Uint8Array.from(bytes.slice(0, -8)));
    const stray = Buffer.from(header(0)).readDoubleLE();
    expect(floatParts(answer).map(({ confidence }) => confidence)).toEqual(['likely']);
    expect(answer.notes).toContainEqual(expect.stringMatching(/^39 values are out of all proportion/));
    expect(answer.notes.join()).toContain(`${stray} at offset 240`);
  });

  test('that is one array keeps a last value of any size', () => {
    const numbers = [...sensorLog(11), Math.fround(3.4e38)];
    const bytes = Uint8Array.from(numbers.flatMap((value) => little('Float32', value)));
    expect(values(bytes).map(Math.fround)).toEqual(numbers);
  });

  test('keeps the byte order of records that come again', () => {
    const random = seeded(8);
    const record = () => [
      ...little('Float64', 2e7 + 1e6 * random.next()),
      ...little('Float32', 3000 * random.next()),
      5,
      0,
    ];
    const block = () => [...random.bytes(19), ...Array.from({ length: 60 }, record).flat()];
    const parts = floatParts(decode(Uint8Array.from([block(), block(), block(), block()].flat())));
    const doubles = parts.filter(({ format }) => format === 'float64');
    expect(doubles.map(({ order, offset, count }) => [order, offset, count])).toEqual(
      [0, 1, 2, 3].map((at) => ['little', 19 + 859 * at, 60]),
    );
  });
});

test.each([
  ['Float64', 60, 7.8e115],
  ['Float64', 20, -2e200],
  ['Float32', 100, 7.8e25],
])('one damaged %s among %d leaves the others as they are, with a warning', (type, count, wild) => {
  const numbers = Array.from({ length: count }, (_, at) => (at === 12 ? wild : 47.3 + Math.sin(at) / 97));
  const bytes = Uint8Array.from(numbers.flatMap((number) => little(type, number)));
  const { confidence, notes } = decode(bytes);
  const stored = globalThis[`${type}Array`];
  expect(stored.from(values(bytes))).toEqual(stored.from(numbers));
  expect(confidence).toBe('likely');
  expect(notes).toContainEqual(expect.stringContaining('out of all proportion'));
});

describe('values() of one part after another', () => {
  const payload = () =>
    Uint8Array.from([
      ...little('Uint32', 1234),
      ...little('Float64', 12.3),
      ...little('Float32', 23.6),
      ...little('Float32', 45.3),
    ]);

  test('searches once', () => {
    const bytes = payload();
    let reads = 0;
    // Each search reads the hint once more than a look at the last answer does.
    const optionsFor = (part) => ({
      part,
      get expect() {
        reads++;
        return '';
      },
    });
    const counted = (part) => {
      reads = 0;
      return [values(bytes, optionsFor(part)), reads > 1];
    };
    expect([0, 1, 2].map(counted)).toEqual([
      [['1234'], true],
      [['12.3'], false],
      [['23.6', '45.3'], false],
    ]);
  });

  test('searches again once the bytes have changed', () => {
    const bytes = payload();
    values(bytes, { part: 1 });
    bytes.set([...little('Float32', 71.5), ...little('Float32', 72.25), ...little('Float32', 73.1)]);
    expect(values(bytes, { part: 0 })).toEqual(['71.5', '72.25', '73.1', '23.6', '45.3']);
  });
});
