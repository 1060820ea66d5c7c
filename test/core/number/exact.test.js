import { expect, test } from 'vitest';
import { toHostNumber } from '../../../src/core/number/exact.js';
import { parseNumber } from '../../../src/core/number/parse.js';

test.each([
  ['17.04', 17.04],
  ['-1/3', -1 / 3],
  ['-0', -0],
  ['0x1.8p-1073', 3 * 2 ** -1074],
  ['0x1.fffffffffffffp1023', Number.MAX_VALUE],
  ['-1e99999', Number.NEGATIVE_INFINITY],
  ['1e-99999', 0],
  ['nan', Number.NaN],
])('the typed %s is weighed as the nearest double', (text, number) => {
  expect(toHostNumber(parseNumber(text).value)).toBe(number);
});
