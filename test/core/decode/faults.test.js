// Small texts that were once misread, each with all the floats in it.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { decode, values } from '../../../src/core/index.js';
import { floatsIn } from '../../support/records.js';

const faults = readFileSync(new URL('faults.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map(JSON.parse);
const sorted = (numbers) => Float32Array.from(numbers).sort();

test.each(faults.filter(({ stillWrong }) => !stillWrong))(
  'the parts hold just the floats of $kind $id',
  ({ text, values: truth }) => {
    expect(sorted(floatsIn(decode(text), text, values))).toEqual(sorted(truth));
  },
);

test.each(faults.filter(({ stillWrong }) => stillWrong))(
  '$kind $id is still misread, but is not sure, and no value is dropped without a word',
  ({ text, values: truth }) => {
    const decoding = decode(text);
    const { confidence, readings, parts, notes } = decoding;
    const isTrue = (value) => sorted(truth).includes(Math.fround(value));
    const sure = floatsIn({ parts: parts.filter((part) => part.confidence === 'sure') }, text, values);
    expect(confidence).not.toBe('sure');
    expect(sure.filter((value) => !isTrue(value))).toEqual([]);
    const offered = sorted([...floatsIn(decoding, text, values), ...readings.flatMap((one) => one.values)]);
    if (sorted(truth).some((value) => !offered.includes(value))) expect(notes.join()).toContain('Not explained');
  },
);
