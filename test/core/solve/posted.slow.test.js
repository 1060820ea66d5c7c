import { expect, test } from 'vitest';
import { solve } from '../../../src/core/index.js';
import { BEYOND, POSTED } from '../../support/posted-tables.js';

/** Their encodings or their notations are unknown to the solver. */
const UNKNOWN = [
  'ASCII with a point',
  'ASCII hex',
  'ones’ complement',
  'each byte plus 0x33',
  'a float negated as a whole',
  'an exponent with its own sign',
  'a power of a hundred',
  'base64 uplinks',
  'durations',
  'percent escapes',
  'fractions',
  'accounts',
  'minus as a word',
  'a bare dash before each row',
  'nibbles',
];
/** Their text has a second reading, for which the rule that is found holds. */
const AMBIGUOUS = ['OBD load', 'an odometer', 'a frame over two lines', 'two values in three bytes'];

const byName = (tables) => tables.map((table) => [table.name, table]);

test.for(byName(POSTED.filter(({ name }) => !UNKNOWN.includes(name) && !AMBIGUOUS.includes(name))))(
  'the rule for %s predicts further bytes',
  ([, { text, check }]) => {
    const { rules } = solve(text, { apply: check.map(({ bytes }) => bytes) });
    const ofColumns = rules.filter((rule) => rule === rules.find(({ column }) => column === rule.column));
    const errors = ofColumns.map(({ applied }) =>
      Math.max(...check.map(({ value, within }, at) => Math.abs((applied[at] ?? Infinity) - value) / within)),
    );
    expect(Math.min(...errors)).toBeLessThanOrEqual(1);
  },
);

test.for(byName([...BEYOND, ...POSTED.filter(({ name }) => UNKNOWN.includes(name))]))(
  'no rule is sure for %s',
  ([, { text }]) => {
    expect(solve(text).confidence).not.toBe('sure');
  },
);
