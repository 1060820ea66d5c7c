import { describe, expect, test } from 'vitest';
import { formats, inspect } from '../../../src/core/index.js';
import { hexOfCode, sampleCodes } from '../../support/codes.js';
import { splitDecimal } from '../../support/decimal-text.js';

const textOf = ({ phrases }) => phrases.map(({ text }) => text).join('');
const stepsOf = (bits, format) => inspect(bits, format).steps.map(textOf).join('\n');

describe('how 41885881 works out', () => {
  const { formulas, agreement, steps } = inspect('41885881', 'float32');

  test('both conventions stand side by side, with why they agree', () => {
    expect(formulas.map((formula) => [formula.label, textOf(formula)])).toEqual([
      ['As IEEE 754 writes it', '1.0652009… × 2^(131−127)'],
      ["As Java's docs write it", '8935553 × 2^(131−150)'],
    ]);
    expect(agreement).toMatch(/2\^23 times larger, so the exponent is 23 lower/);
  });

  test('each number has the colour of its field', () => {
    expect(formulas[1].phrases.filter(({ role }) => role)).toEqual([
      { text: '8935553', role: 'fraction' },
      { text: '131−150', role: 'exponent' },
    ]);
  });

  test('the hidden bit is explained', () => {
    expect(textOf(steps[2])).toMatch(/hidden, not stored: 1 \+ 546945 \/ 2\^23 = 1\.0652009…/);
  });
});

test.each([
  ['float32', '00400000', /1 − 127 = −126\. The field is 0 but counts as 1: .*\n.*the hidden bit is 0/],
  ['float32', '7f800000', /the exponent is all ones and the fraction is 0, .* infinity/],
  ['float32', '7fa00000', /top fraction bit is 0, so it signals/],
  ['x87', '3fff4000000000000000', /invalid on the 80387/],
  ['ibm32', 'c276a000', /66 − 64 = 2\. It is a power of 16\.\nNo bit is hidden/],
  ['vax-f', '40800000', /0\.5 \+ 0 \/ 2\^24 = 0\.5/],
  ['ti-c3x', 'ff800000', /in two's complement, is −1\.\n.*−2 \+ 0/],
  ['ieee11073-sfloat16', '0802', /the exponent is 0 and the mantissa is 0x802/],
  ['decimal32-dpd', '22400010', /100 − 101 = −1.*\n.*three digits: 10\./],
  ['posit8', '40', /A run of 1 one gives k = 0/],
  ['posit8', '10', /A run of 2 zeros gives k = −2/],
  ['int16', 'ff38', /the top bit is worth −2\^15/],
])('the steps for %s %s use its own numbers', (format, bits, expected) => {
  expect(stepsOf(bits, format)).toMatch(expected);
});

/** The sign and the base-10 logarithm of a formula such as "−1.5 × 2^(4 × 1 + 2) × 0.01". */
function evaluate(formula) {
  const plain = formula.replaceAll('−', '-').replace('…', '').replaceAll('×', '*');
  const [, factor, radix, exponent, unit = 1] = /^(\S+) \* (\d+)\^\((.+)\)(?: \* (\S+))?$/.exec(plain);
  const terms = exponent.replaceAll(' ', '').split(/(?<=\d)(?=[+-])/);
  const power = terms.reduce((sum, term) => sum + term.split('*').reduce((product, part) => product * part, 1), 0);
  return [factor.startsWith('-') ? '-' : '', Math.log10(Math.abs(factor) * unit) + power * Math.log10(radix)];
}

test.each(formats.filter(({ id }) => !id.includes('int')))('every formula for $id gives the value', (format) => {
  const inspections = sampleCodes(format, format.width > 64 ? 6 : 15)
    .map((code) => inspect(hexOfCode(format, code), format.id))
    .filter(({ exact }) => /[1-9]/.test(exact.split('e')[0]));
  expect(inspections).not.toEqual([]);
  for (const { exact, formulas } of inspections) {
    const { sign, digits, tens } = splitDecimal(exact);
    const expected = [sign, expect.closeTo(Math.log10(Number(`0.${digits}`)) + digits.length + tens, 6)];
    expect(formulas.map((formula) => evaluate(textOf(formula)))).toEqual(
      [expected, expected].slice(0, formulas.length || 1),
    );
  }
});

test('a negative integer is its top bit plus the rest', () => {
  expect(inspect('ff38', 'int16').formulas.map(textOf)).toEqual(['−2^15 + 32568']);
});
