import { expect, test } from 'vitest';
import { decode } from '../../../src/core/index.js';
import { SELECTIONS } from '../../support/selections.js';

const TOLERANCES = { float16: 1e-3, bfloat16: 8e-3, float32: 2e-7, float64: 1e-14, integer: 1e-14 };
const withData = SELECTIONS.filter(({ values }) => values.length > 0);

/** Takes each true value out of those shown, once. */
function compare(shown, values, format) {
  const extra = [...shown];
  const missing = values.filter((value) => {
    const at = extra.findIndex((one) => Math.abs(one - value) <= Math.abs(value) * TOLERANCES[format]);
    if (at >= 0) extra.splice(at, 1);
    return at < 0;
  });
  return { missing, extra };
}

// `optional` is what else the text holds: zeros that may be padding, or a value that is written twice.
// `strays` counts the false values of a known fault.
test.each(withData.filter(({ place }) => !place))(
  'every value, and no other, is found in $what',
  ({ text, format, values, optional = [], strays = 0 }) => {
    const { readings, parts } = decode(text);
    const isOfKind = (part) => part.format && (format === 'integer' ? part.role === 'value' : !/int/.test(part.format));
    const found = parts.filter(isOfKind).flatMap((part) => part.values);
    const first = readings[0].values;
    // A doubtful value is offered as a reading, and is no part.
    const { missing, extra } = compare(found.length > 0 ? found : first, values, format);
    expect(missing, text).toEqual([]);
    expect(compare(extra, optional, format).extra.slice(strays), text).toEqual([]);

    const inFirst = compare(first, values, format);
    expect(inFirst.missing.length, text).toBeLessThan(values.length);
    expect(compare(inFirst.extra, optional, format).extra.slice(strays), text).toEqual([]);
  },
);

// `place` marks the few whose bytes suit another reading better.
test.each(withData.filter(({ place }) => place))(
  'one of the first $place readings has just the values of $what',
  ({ text, format, values, place }) => {
    const offered = decode(text).readings.slice(0, place);
    expect(offered.map((one) => compare(one.values, values, format))).toContainEqual({ missing: [], extra: [] });
  },
);

test.each(SELECTIONS.filter(({ values }) => values.length === 0))('$what gets no confident answer', ({ text }) => {
  expect(['none', 'unsure']).toContain(decode(text).confidence);
});
