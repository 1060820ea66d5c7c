import { expect, test } from 'vitest';
import { decode, values } from '../../../src/core/index.js';
import { hex } from '../../support/bytes.js';
import { seeded } from '../../support/random.js';
import { areSameValues, floatsIn, mixedRecords, plainArray } from '../../support/records.js';

test('every byte is in exactly one part', () => {
  const random = seeded(3);
  for (let round = 0; round < 60; round++) {
    const bytes =
      round % 2 ? random.bytes(4 + random.below(400)) : mixedRecords(random, 1 + random.below(30)).rows.flat();
    const covered = decode(Uint8Array.from(bytes)).parts.flatMap(({ offset, size, count, stride = size }) =>
      Array.from({ length: size * count }, (_, at) => offset + Math.floor(at / size) * stride + (at % size)),
    );
    expect(
      covered.sort((left, right) => left - right),
      hex(bytes),
    ).toEqual([...bytes.keys()]);
  }
});

test('plain arrays come back whole, through the parts and through values(), and are never wrongly sure', () => {
  const random = seeded(2);
  const missed = Array.from({ length: 200 }, () => plainArray(random)).flatMap(
    ({ name, text, type, values: truth }) => {
      const decoding = decode(text);
      const round = type === 'Float32' ? Math.fround : Number;
      const isWhole =
        areSameValues(floatsIn(decoding, text, values), truth) &&
        values(text).map(round).join() === truth.map(round).join();
      return isWhole ? [] : `${decoding.confidence}: ${name}`;
    },
  );
  expect(missed.filter((miss) => miss.startsWith('sure'))).toEqual([]);
  expect(missed.length, missed.join('\n')).toBeLessThanOrEqual(4);
});

test.each([
  ['hex', (bytes) => hex(bytes, ' ')],
  ['decimal', (bytes) => `[${bytes.join(', ')}]`],
])('random bytes in %s are sure at most once in 100', (_, write) => {
  const random = seeded(5);
  const answers = Array.from({ length: 122 }, (_, index) => decode(write(random.bytes(4 + (index % 61)))).confidence);
  expect(answers.filter((confidence) => confidence === 'sure').length).toBeLessThanOrEqual(1);
});
