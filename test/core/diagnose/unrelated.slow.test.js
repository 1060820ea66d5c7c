import { expect, test } from 'vitest';
import { diagnose } from '../../../src/core/index.js';
import { seeded } from '../../support/random.js';

test('of 100 unrelated pairs, at most 2 get a likely cause', () => {
  const random = seeded(16);
  const quantity = () => {
    const number = 10 ** (6 * random.next() - 2) * (random.next() < 0.15 ? -1 : 1);
    return String(random.next() < 0.1 ? Math.fround(number) : Number(number.toPrecision(2 + random.below(5))));
  };
  const pairs = Array.from({ length: 100 }, () => [quantity(), quantity()]);
  const blamed = pairs.filter((pair) => ['sure', 'likely'].includes(diagnose(...pair).confidence));
  expect(blamed.length, blamed.join(' ')).toBeLessThanOrEqual(2);
});
