import {
  conditionsOf,
  type Layout,
  type Part,
  type Parts,
  type Special,
  slicesOf,
  widthOf,
} from '../formats/layout.js';
import { exponentRange } from '../formats/layout-encoder.js';
import type { Lines } from './language.js';
import { hexLiteral, type Plan } from './plan.js';
import { type Piece, piecesOf } from './shifts.js';

/** How a language says the few things that a field-by-field decoder needs. */
export interface Dialect {
  /** Declares an unsigned integer of 32 or 64 bits, made of these pieces. */
  word: (name: string, pieces: Piece[], width: 32 | 64) => Lines;
  /** What a literal of more than 31 bits ends in. */
  longSuffix?: string;
  /** What every literal that meets a word ends in. */
  wordSuffix?: string;
  /** Declares a signed integer of at least this width. `wordWidth` is given when the expression has a word's type. */
  integer: (name: string, expression: string, width: 16 | 32 | 64, wordWidth?: 32 | 64) => Lines;
  /** Declares `sign` as -1.0 or 1.0. */
  sign: (isNegative: string) => Lines;
  returnIf: (condition: string, value: string) => Lines;
  result: (value: string) => Lines;
  /** For a language whose `ldexp` throws where the others give infinity. */
  resultOrInfinity?: (value: string) => Lines;
  /** Reads an integer as two's complement, where `^` will not do. */
  signExtend?: (name: string, width: number) => string | undefined;
  toFloat: (integer: string) => string;
  /** For all 64 bits of an unsigned word, where `toFloat` will not do. */
  wordToFloat?: (word: string) => string;
  ldexp: (value: string, exponent: string, isWide: boolean) => string;
  powerOfTen: (exponent: string) => string;
  nan: string;
  infinity: string;
  negativeInfinity?: string;
  and?: string;
  equals?: string;
  differs?: string;
}

const DOUBLE_OCTAVES = 1022;

/** Whether powers of two outside a double's range occur, which a plain multiplication cannot scale by. */
export const isWide = ({ kind, layout }: Plan): boolean =>
  kind === 'fields' &&
  layout !== undefined &&
  layout.radix === 2 &&
  exponentRange(layout).lowest - layout.point < -DOUBLE_OCTAVES;

export const usesPowersOfTen = ({ layout }: Plan): boolean => layout?.radix === 10;

const literal = (value: bigint, { longSuffix = '' }: Dialect): string =>
  value < 10n ? String(value) : hexLiteral(value) + (value >> 31n ? longSuffix : '');

const plus = (name: string, amount: number): string =>
  amount ? `${name} ${amount < 0 ? '-' : '+'} ${Math.abs(amount)}` : name;

/** The body of a decode function, generated from the format's layout. */
export function fieldsDecoder(plan: Plan, dialect: Dialect): Lines {
  const layout = plan.layout as Layout;
  const used = (widthOf(layout) - widthOf(layout, 'padding')) / 8;
  const width = used > 4 ? 64 : 32;
  const hasHighWord = used > 8;
  const { wordSuffix = '' } = dialect;

  const extract = (part: Part): string => {
    const slices = slicesOf(layout).filter((slice) => slice.part === part && slice.width > 0);
    const terms = slices.map(({ width: count, shift }, index) => {
      const [word, from] = shift >= 64 ? ['high', shift - 64] : ['bits', shift];
      const mask = literal((1n << BigInt(count)) - 1n, dialect) + wordSuffix;
      const masked = `${from ? `(${word} >> ${from}${wordSuffix})` : word} & ${mask}`;
      const below = slices.slice(index + 1).reduce((sum, slice) => sum + slice.width, 0);
      return slices.length === 1 ? masked : `(${masked})${below ? ` << ${below}${wordSuffix}` : ''}`;
    });
    return terms.join(' | ');
  };

  const hasSign = widthOf(layout, 'sign') > 0;
  const fractionWidth = widthOf(layout, 'fraction');
  const fraction = layout.significand === 'signed' ? 'mantissa' : 'fraction';
  const declarations = [
    hasHighWord && dialect.word('high', piecesOf(plan, plan.size - used, plan.size - 8), 64),
    dialect.word('bits', piecesOf(plan, Math.max(0, plan.size - 8)), width),
    hasSign && dialect.sign(`(${extract('sign')}) ${dialect.differs ?? '!='} 0${wordSuffix}`),
    dialect.integer('exponent', extract('exponent'), 16, width),
    hasHighWord && dialect.integer('leading', extract('integer'), 16, width),
    fractionWidth > 0 && dialect.integer(fraction, extract('fraction'), fractionWidth > 30 ? 64 : 32, width),
  ];
  const specials = layout.specials
    // The NaNs of x87 have several names but one value.
    .filter((special) => special.class !== 'pseudo-infinity' && special.class !== 'pseudo-NaN')
    .map((special) =>
      dialect.returnIf(conditionOf(special, fraction, dialect), valueOfSpecial(special, hasSign, dialect)),
    );
  return [declarations, specials, formula(plan, layout, dialect)];
}

function conditionOf({ when, unless }: Special, fraction: string, dialect: Dialect): string {
  const names = { sign: 'sign', exponent: 'exponent', integer: 'leading', fraction, padding: '' };
  const tests = (pattern: Partial<Parts> | undefined, operator: string): string[] =>
    conditionsOf(pattern).map(([part, value]) => {
      if (part === 'sign') return `sign ${value ? '<' : '>'} 0.0`;
      return `${names[part]} ${operator} ${literal(value, dialect)}`;
    });
  return [...tests(when, dialect.equals ?? '=='), ...tests(unless, dialect.differs ?? '!=')].join(
    ` ${dialect.and ?? '&&'} `,
  );
}

function valueOfSpecial({ kind, negative }: Special, hasSign: boolean, dialect: Dialect): string {
  const { nan, infinity, negativeInfinity = `-${infinity}` } = dialect;
  if (kind !== 'infinite') return kind === 'zero' ? '0.0' : nan;
  if (hasSign) return `sign * ${infinity}`;
  return negative ? negativeInfinity : infinity;
}

function formula(plan: Plan, layout: Layout, dialect: Dialect): Lines {
  const { radix, bias, point, tens, significand: style } = layout;
  const fractionWidth = widthOf(layout, 'fraction');
  const signExtended = (name: string, width: number): string => {
    const top = literal(1n << BigInt(width - 1), dialect);
    return dialect.signExtend?.(name, width) ?? `(${name} ^ ${top}) - ${top}`;
  };
  const isSignedExponent = layout.signedExponent === true;
  const signedParts = [
    isSignedExponent && dialect.integer('power', signExtended('exponent', widthOf(layout, 'exponent')), 16),
    style === 'signed' &&
      dialect.integer('whole', signExtended('mantissa', fractionWidth), fractionWidth > 30 ? 64 : 32),
  ];
  const exponent = isSignedExponent ? 'power' : 'exponent';
  if (radix === 10) {
    const whole = dialect.toFloat('whole');
    return [
      signedParts,
      dialect.returnIf('power < 0', `${whole} / ${dialect.powerOfTen('-power')}`),
      dialect.result(`${whole} * ${dialect.powerOfTen('power')}`),
    ];
  }

  const hiddenBit = literal(1n << BigInt(fractionWidth), dialect);
  const hasIntegerBit = widthOf(layout, 'integer') > 0;
  const stored = hasIntegerBit
    ? (dialect.wordToFloat ?? dialect.toFloat)('bits')
    : dialect.toFloat(style === 'signed' ? 'whole' : 'fraction');
  const withHiddenBit = fractionWidth === 0 ? '1.0' : dialect.toFloat(`(fraction + ${hiddenBit})`);
  const scaled = (value: string, power: string): string =>
    `${widthOf(layout, 'sign') ? 'sign * ' : ''}${dialect.ldexp(value, power, isWide(plan))}${tens ? ` / ${10 ** -tens}.0` : ''}`;
  const octaves = Math.log2(radix);
  // The subnormals of x87 lie far below every double, so the usual formula gives their zero too.
  const exceedsDouble = exponentRange(layout).highest > DOUBLE_OCTAVES + 1;
  const result = (exceedsDouble && dialect.resultOrInfinity) || dialect.result;
  return [
    signedParts,
    layout.subnormals &&
      !exceedsDouble &&
      dialect.returnIf(`exponent ${dialect.equals ?? '=='} 0`, scaled(stored, String(1 - bias - point))),
    result(
      scaled(
        style === 'hidden' ? withHiddenBit : stored,
        plus(octaves > 1 ? `${octaves} * ${exponent}` : exponent, -bias * octaves - point),
      ),
    ),
  ];
}
