// A float that no cast gives, read field by field from its `BitLayout`.

import {
  type BitLayout,
  type BitPart,
  conditionsOf,
  type Special,
  slicesOf,
  widthOf,
} from '../../formats/bit-layout.js';
import { requireFormat } from '../../formats/catalogue/registry.js';
import { exponentRange } from '../../formats/layout-encoder.js';
import type { Reader } from '../plan/plan.js';
import { realLiteral } from '../plan/scale.js';
import { asDigits, type Declaration, fitsInt, signed, summed, sumOf, type Term } from './bit-fields.js';
import type { Dialect } from './dialect.js';
import { type Lines, plus } from './text.js';

const DOUBLE = { fraction: 52, highestExponent: 1023 };

/** The bits of a part that the word has. A word that is narrower than the format is its top. */
function termsOf({ bits, meaning, size }: Reader, layout: BitLayout, part: BitPart): Term[] {
  const padding = meaning.kind === 'format' ? (requireFormat(meaning.format).lowPadding ?? 0) : 0;
  const missing = Math.max(0, widthOf(layout) + padding - (bits?.width ?? 8 * size)) - padding;
  let below = widthOf(layout, part);
  return slicesOf(layout).flatMap(({ part: own, width, shift }) => {
    if (own !== part) return [];
    const lost = Math.max(0, missing - shift);
    below -= width;
    const term = { shift: shift + lost - missing + (bits?.shift ?? 0), width: width - lost };
    return width > lost ? { ...term, weight: 1n << BigInt(below + lost) } : [];
  });
}

export function layoutSteps(
  reader: Reader,
  layout: BitLayout,
  dialect: Dialect,
  finish: (value: string) => string,
): [Declaration[], Lines] {
  const { convert, returnIf, power, infinity, equals, differs } = dialect;
  const { radix, point, tens = 0, significand: style } = layout;
  const { meaning } = reader;
  // Decimal places are an exponent with the opposite sign.
  const countsPlaces = meaning.kind === 'decimal-places';
  const isBcd = meaning.kind === 'bcd-float' || (countsPlaces && meaning.digits === 'bcd');
  const bias = countsPlaces ? 0 - layout.bias : layout.bias;
  const isSigned = (part: BitPart): boolean =>
    part === 'exponent' ? Boolean(layout.signedExponent) : part === 'fraction' && style === 'signed';
  const terms = (part: BitPart): Term[] => {
    const stored = termsOf(reader, layout, part);
    const own = isSigned(part) && stored.length > 0 ? signed(stored) : stored;
    if (part === 'exponent' && countsPlaces) return own.map((term) => ({ ...term, weight: -term.weight }));
    return part === 'fraction' && isBcd ? asDigits(own, 4, 10) : own;
  };
  const typeOf = (part: BitPart): 'int' | 'real' => (fitsInt(terms(part)) ? 'int' : 'real');
  const fraction = style === 'signed' ? 'mantissa' : 'fraction';
  const names = { sign: 'sign', exponent: 'exponent', integer: 'leading', fraction, padding: '' };
  const hasSign = widthOf(layout, 'sign') > 0;
  const signBit = terms('sign').map((term) => ({ ...term, weight: -2n }));
  const declarations = [
    ...summed('sign', signBit, 'real', reader, dialect, 1n),
    ...(['exponent', 'integer', 'fraction'] as const).flatMap((part) =>
      summed(names[part], terms(part), typeOf(part), reader, dialect),
    ),
  ];

  const tests = (pattern: Special['unless'], operator: string): string[] =>
    conditionsOf(pattern).flatMap(([part, stored]) => {
      const width = widthOf(layout, part);
      if (width === 0) return [];
      if (part === 'sign') return `sign ${stored ? '<' : '>'} 0.0`;
      const value = isSigned(part) ? BigInt.asIntN(width, stored) : stored;
      return `${names[part]} ${operator} ${typeOf(part) === 'real' ? realLiteral(value) : value}`;
    });
  const endless = (negative?: boolean): string =>
    hasSign ? `sign * ${infinity}` : `${negative ? '-' : ''}${infinity}`;
  const specials = layout.specials
    // The NaNs of x87 have several names but one value.
    .filter((special) => !special.class?.startsWith('pseudo-'))
    .map(({ when, unless, kind, negative }) =>
      returnIf(
        [...tests(when, equals), ...tests(unless, differs)].join(` ${dialect.and} `),
        kind === 'nan' ? dialect.nan : finish(kind === 'zero' ? '0.0' : endless(negative)),
      ),
    );

  const fractionWidth = BigInt(widthOf(layout, 'fraction'));
  const stored = typeOf('fraction') === 'real' ? fraction : convert('real', fraction);
  const over = point ? ` / ${realLiteral(2 ** point)}` : '';
  const significand = (hidden: bigint): string => {
    const leading = terms('integer').map((term) => ({ ...term, weight: 1n << fractionWidth }));
    if (leading.length > 0 || fractionWidth > DOUBLE.fraction)
      return `(${sumOf([...leading, ...terms('fraction')], 'real', reader, dialect, hidden << fractionWidth)})${over}`;
    const first = realLiteral(Number(hidden) * 2 ** (Number(fractionWidth) - point));
    return hidden ? (fractionWidth ? `(${first} + ${stored}${over})` : first) : stored + over;
  };
  const inTens = tens ? ` ${tens < 0 ? '/' : '*'} ${realLiteral(10 ** Math.abs(tens))}` : '';
  const scaled = (value: string, factor: string, sign = hasSign ? 'sign * ' : ''): string =>
    finish(`${sign}${value}${factor && ` ${factor}`}${inTens}`);
  const octaves = radix === 16 ? 4 : 1;
  const exponent = plus(octaves > 1 ? `${octaves} * exponent` : 'exponent', -bias * octaves);
  const hasExponent = widthOf(layout, 'exponent') > 0 || bias !== 0;
  const times = hasExponent ? `* ${power(radix === 10 ? 10 : 2, exponent)}` : '';
  const normal = significand(style.startsWith('hidden') ? 1n : 0n);
  const highest = Math.floor(DOUBLE.highestExponent / octaves);
  const steps = [
    specials,
    radix !== 10 && exponentRange(layout).highest > highest && returnIf(`exponent > ${highest + bias}`, endless()),
    layout.subnormals &&
      returnIf(`exponent ${equals} 0`, scaled(significand(0n), `* ${power(2, String((1 - bias) * octaves))}`)),
    // Dividing by a power of ten gives the nearest double, which multiplying by its inverse does not.
    radix === 10 &&
      hasExponent &&
      returnIf(`exponent < ${bias}`, scaled(normal, `/ ${power(10, bias ? `${bias} - exponent` : '-exponent')}`)),
    style === 'hidden-signed' && returnIf('sign < 0.0', scaled(significand(-2n), times, '')),
    dialect.result(scaled(normal, times, style === 'hidden-signed' ? '' : undefined)),
  ];
  return [declarations, steps];
}
