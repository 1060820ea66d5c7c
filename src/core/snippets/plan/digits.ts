// A double has more digits than most formats. These are the ones that the popup shows for the sample.

import { precisionOf } from '../../formats/bit-layout.js';
import { bytesToCode } from '../../formats/bytes.js';
import { exactText, leadingText } from '../../formats/value-text.js';
import { floatFormatOf, QUOTIENT_DIGITS } from '../../model/read.js';
import { roughLog2 } from '../../number/exact.js';
import { type Plan, type Reader, range, recordsOf, type Variable } from './plan.js';

const DOUBLE = { precision: 53, digits: 15, farthestOctave: 1075 };
/** A float of fewer bits loses too much when it is rounded to the digits of one sample. */
const NARROW_PRECISION = 20;

/** The significant digits of a number, and its decimal places. */
export function lengthsOf(value: number): { digits: number; decimals: number } {
  const [mantissa, exponent] = value.toExponential().split('e');
  const digits = mantissa.replace(/\D/g, '').length;
  return { digits, decimals: Math.max(0, digits - 1 - Number(exponent)) };
}

function valuesOf(field: Reader, records: number[][]): { exact: number; shown: number }[] {
  const { meaning, positions, scale, offset, size, count = 1 } = field;
  const format = floatFormatOf(meaning);
  if (!format || field.mirrored || field.bits) return [];
  const scaled = (text: string): number =>
    scale ? Number((Number(text) * scale.factor + scale.bias).toPrecision(DOUBLE.digits)) : Number(text);
  return records.flatMap((record) =>
    range(0, count).flatMap((member) => {
      const bytes = positions.map((position) => record.at(offset + member * size + position) as number);
      const code = bytesToCode(format, bytes);
      const { value } = format.decode(code);
      if (value.kind !== 'finite' || !value.coefficient || Math.abs(roughLog2(value)) > DOUBLE.farthestOctave)
        return [];
      return { exact: scaled(exactText(format, code)), shown: scaled(leadingText(format, code)) };
    }),
  );
}

export function digitsFor(field: Reader, plan: Omit<Plan, 'fields'>): Pick<Variable, 'digits' | 'decimals'> {
  const { layout, scale, divisor } = field;
  const most = divisor ? QUOTIENT_DIGITS : DOUBLE.digits;
  const isRounded = divisor || (layout && (scale || layout.tens || layout.radix === 10));
  const whole = isRounded ? most : undefined;
  if (!layout?.point || layout.radix === 10) return { digits: whole };
  const values = valuesOf(field, recordsOf(plan)).filter(({ shown }) => Number.isFinite(shown));
  const lengths = values.map(({ shown }) => lengthsOf(shown));
  const decimals = Math.max(0, ...lengths.map((one) => one.decimals));
  const precision = precisionOf(layout);
  const isExact = precision < NARROW_PRECISION && values.every(({ exact, shown }) => exact === shown);
  if (precision >= DOUBLE.precision || isExact) return { digits: whole, decimals };
  // Other bytes than the sample's deserve all the digits that the format holds, if that adds no noise here.
  const needed = Math.min(
    isRounded ? most : Number.POSITIVE_INFINITY,
    Math.max(1, ...lengths.map((one) => one.digits)),
  );
  let digits = Math.max(needed, Math.floor(precision * Math.log10(2)));
  while (digits > needed && values.some(({ exact, shown }) => Number(exact.toPrecision(digits)) !== shown)) digits--;
  return { digits, decimals };
}

/** For a target that passes values on, and does not only print them: narrow floats stay exact. */
export const withNarrowFloatsExact = (plan: Plan): Plan => ({
  ...plan,
  fields: plan.fields.map((field) =>
    field.layout?.point && field.digits && precisionOf(field.layout) < NARROW_PRECISION
      ? { ...field, digits: DOUBLE.digits }
      : field,
  ),
});
