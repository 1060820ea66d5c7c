import { expect, test } from 'vitest';
import { decode } from '../../../../src/core/index.js';
import { hostBytes } from '../../../support/bytes.js';
import { LISTS, STYLES, SURROUNDINGS } from '../../../support/list-styles.js';
import { seeded } from '../../../support/random.js';

test('every style of number is read in every kind of list, amid any text', () => {
  const random = seeded(13);
  const outcomes = Object.values(STYLES).flatMap((style) =>
    Object.values(LISTS).flatMap((list) =>
      Object.values(SURROUNDINGS).map((surround) => {
        const value = Number((1 + random.next() * 500).toFixed(1 + random.below(2)));
        const text = surround(list(style(Buffer.from(hostBytes('Float32', value)))));
        const { confidence, readings } = decode(text);
        return { text, confidence, isRight: readings[0]?.values.join() === String(value) };
      }),
    ),
  );
  const missed = outcomes.filter(({ isRight }) => !isRight);
  expect(
    missed
      .filter(({ confidence }) => confidence === 'sure' || confidence === 'none')
      .map(({ text }) => text)
      .join('\n'),
  ).toBe('');
  expect(missed.length / outcomes.length).toBeLessThanOrEqual(0.02);
});
