// Code is written for the layouts that are found in selections. It runs on seeded bytes, which the reference reads too.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { decode, InputError, snippet } from '../../../src/core/index.js';
import { hex, ORDERS } from '../../support/bytes.js';
import { seeded } from '../../support/random.js';
import { REFERENCE } from '../../support/reference-formats.js';
import { SELECTIONS } from '../../support/selections.js';
import { printedBy, SLIP } from './printed.js';

const TARGETS = [...readFileSync('docs/code.md', 'utf8').matchAll(/^\| `([a-z-]+)` \| [A-Za-z]/gm)]
  .map(([, id]) => id)
  .filter((id) => !/^(?:de|en)code$/.test(id));
/** The programs that have only settings, with the orders in which each must take a float32. */
const FLOAT32_ORDERS = {
  'home-assistant': Object.keys(ORDERS),
  esphome: Object.keys(ORDERS),
  telegraf: Object.keys(ORDERS),
  openhab: ['big', 'word-swap'],
};
/** Half a unit in the last place: what is printed must lead back to the same code. */
const TOLERANCES = { float16: 2 ** -11, bfloat16: 2 ** -8, float32: 2 ** -24 };

const offsetsOf = ({ offset, size, count, stride = size }) =>
  Array.from({ length: count }, (_, index) => offset + index * stride);

const random = seeded(21);
const GROUPS = SELECTIONS.filter(({ values }) => values.length > 0).flatMap(({ what, text }) => {
  const all = decode(text).parts;
  return [...new Set(all.filter(({ format }) => format).map(({ group }) => group))].map((group) => {
    const parts = all.filter((part) => part.group === group);
    const length = Math.max(...parts.map((part) => offsetsOf(part).at(-1) + part.size));
    // These bytes are letters as text, and make a finite float in any order.
    return { what, parts, bytes: Array.from({ length }, () => 0x41 + random.below(26)) };
  });
});

function referenceValues({ parts, bytes }) {
  const numeric = parts.filter(({ format }) => format);
  return numeric.flatMap(({ format, order, size, scale, ...place }) =>
    offsetsOf({ size, ...place }).map((offset) => {
      const own = bytes.slice(offset, offset + size);
      const sorted = ORDERS[order]?.(own) ?? [...'ABCDEFGHIJKLMNOP'].slice(0, size).map((at) => own[order.indexOf(at)]);
      const bits = BigInt(`0x${hex(sorted)}`);
      const value = Number(format.includes('int') ? bits : REFERENCE[format](bits)) * (scale ?? 1);
      return { value, tolerance: value * (scale ? 1e-15 : (TOLERANCES[format] ?? 0)) };
    }),
  );
}

const write = (language, { parts, bytes }) => snippet({ language, parts, bytes: hex(bytes) });

test('there are layouts and targets to try', () => {
  expect(GROUPS.length).toBeGreaterThan(300);
  expect(TARGETS).toEqual(expect.arrayContaining(['java', 'lorawan', ...Object.keys(FLOAT32_ORDERS)]));
});

test('the code for a group prints every value of each of its parts', () => {
  const wrong = GROUPS.flatMap((group) => {
    const printed = printedBy(write('javascript', group));
    const missing = referenceValues(group).filter(
      ({ value, tolerance }) => !printed.some((line) => Math.abs(line - value) <= tolerance),
    );
    return missing.length > 0 ? { what: group.what, printed, missing } : [];
  });
  expect(wrong).toEqual([]);
});

test.each(TARGETS)('%s writes each group, unless it has no setting for it and says so', (language) => {
  const orders = FLOAT32_ORDERS[language];
  const isPlain = ({ format, order, offset }) => format === 'float32' && orders.includes(order) && offset % 2 === 0;
  for (const group of GROUPS) {
    let program;
    try {
      program = write(language, group);
    } catch (error) {
      if (!orders || group.parts.every(isPlain)) throw error;
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(/has no setting for .*\. Use pymodbus or node-red\.$/);
      continue;
    }
    expect(program, group.what).not.toMatch(SLIP);
  }
});

test('snippet() takes the parts that decode() gives', () => {
  const bytes = 'D2 04 00 00 9A 99 99 99 99 99 28 40 CD CC BC 41 33 33 35 42';
  const program = snippet({ language: 'javascript', bytes, parts: decode(bytes).parts });
  expect(printedBy(program)).toEqual(['1234', '12.3', '23.6', '45.3']);
});
