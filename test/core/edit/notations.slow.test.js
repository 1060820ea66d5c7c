import { expect, test } from 'vitest';
import { decode, edit } from '../../../src/core/index.js';
import { hostBytes, ORDERS } from '../../support/bytes.js';
import { NOTATIONS } from '../../support/notations.js';
import { seeded } from '../../support/random.js';

const ROUNDS = 6;
const SETTINGS = [
  ['', ''],
  ['The meter sent ', ' this morning.'],
  ['Réponse : ', '\nWhat is wrong?'],
];

/** A text cannot always show its case, its zeros or its signs, so these do not count. */
const loosely = (text) =>
  text
    .replace(/\\x([2-7][\da-f])/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/0x0(?=\w\b)/g, '0x')
    .replace(/(?<=[[ ])-\d+/g, (byte) => String(256 + Number(byte)))
    .toLowerCase();

const floatsIn = (text, options) => decode(text, options).parts.flatMap(({ format, values }) => (format ? values : []));

test.each(NOTATIONS)('an edit of $name changes one value and nothing else', ({ name, write }) => {
  const random = seeded([...name].reduce((sum, letter) => sum + letter.charCodeAt(0), 24));
  const number = () => String(((1 + random.below(99_999)) * random.pick([1, 1, -1])) / 100);
  for (let round = 0; round < ROUNDS; round++) {
    const order = random.pick(Object.keys(ORDERS));
    const [before, after] = random.pick(SETTINGS);
    const textOf = (all) => before + write(all.flatMap((one) => ORDERS[order](hostBytes('Float32', +one)))) + after;
    const numbers = Array.from({ length: 2 + random.below(5) }, number);
    const options = { layout: `>${numbers.length}f`, order };
    const [at, value] = [random.below(numbers.length), number()];
    const text = textOf(numbers);
    const members = decode(text, options).parts.flatMap(({ values }, part) =>
      values.map((_, index) => ({ part, index })),
    );

    const edited = edit(text, [{ ...members[at], value }], options).text;
    expect(floatsIn(edited, options), text).toEqual(numbers.with(at, value));
    expect(loosely(edited)).toBe(loosely(textOf(numbers.with(at, value))));
    expect(edited.startsWith(before) && edited.endsWith(after), edited).toBe(true);
  }
});
