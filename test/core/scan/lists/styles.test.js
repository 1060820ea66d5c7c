// A sample of the sweep in styles.slow.test.js: each style in one kind of list, amid one text.
import { expect, test } from 'vitest';
import { decode } from '../../../../src/core/index.js';
import { hostBytes } from '../../../support/bytes.js';
import { LISTS, STYLES, SURROUNDINGS } from '../../../support/list-styles.js';

const inTurn = (table, index) => Object.values(table)[index % Object.keys(table).length];

test.each(Object.keys(STYLES).map((name, index) => [name, index]))('a list of %s is read', (name, index) => {
  const numbers = STYLES[name](Buffer.from(hostBytes('Float32', 230.4)));
  const text = inTurn(SURROUNDINGS, index)(inTurn(LISTS, index)(numbers));
  expect(decode(text).readings[0].values, text).toEqual(['230.4']);
});
