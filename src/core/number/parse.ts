import { InputError } from '../input-error.js';
import { quote, withCommas } from '../wording.js';
import { divide, type Exact, exact, multiply, roughLog2, type Value } from './exact.js';

const MOST_DIGITS = 20_000;
/** Past 2^±24,000 every format has overflowed or underflowed, so one such number stands in for all. */
const FARTHEST_OCTAVE = 24_000;
/** Keeps a written exponent a safe integer; no count of digits can bring it back into range. */
const FARTHEST_EXPONENT = 1e12;

const PI = exact(false, 314159265358979323846264338327950288419716939937510582097494n, 0, -59);
const CONSTANTS = new Map([
  ['pi', PI],
  ['π', PI],
  ['tau', { ...PI, twos: 1 }],
  ['e', exact(false, 271828182845904523536028747135266249775724709369995957496697n, 0, -59)],
]);

const TYPE_SUFFIX = /(?<=[\d.])_?(?:f(?:16|32|64|128)?|d[dfl]?|[lmq]|u?l?l|u)$/;
const HEX_FLOAT = /^0x([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+)[fl]?)?$/;
const DECIMAL = /^([\d.,_' ]+)(?:[ed]([+-]?\d+))?$/;
const POWER = /^(?:([^*x]+)[*x] ?)?(2|10) ?\^ ?\(?([+-]?\d+)\)?$/;

export interface ParsedNumber {
  value: Value;
  /** The written number lies so far outside every format that `value` only stands in for it. */
  isStandIn: boolean;
}

/** Reads a number as people type it, with no rounding. */
export function parseNumber(text: string): ParsedNumber {
  if (text.length > 2 * MOST_DIGITS || countDigits(text) > MOST_DIGITS) {
    throw new InputError(`That number is too long: the limit is ${withCommas(MOST_DIGITS)} digits.`);
  }
  const plain = plainNumberText(text).toLowerCase();
  if (!plain) throw new InputError('There is no number. Type one, such as 17.043215.');
  const negative = plain.startsWith('-');
  const body = plain.replace(/^[+-] ?/, '');

  if (/^(?:inf(?:inity)?|∞)$/.test(body)) return { value: { kind: 'infinite', negative }, isStandIn: false };
  const nan = /^([qs]?)nan(?:\((0x[\da-f]+|\d+)\)|(\d+))?$/.exec(body);
  if (nan) {
    const payload = BigInt(nan[2] ?? nan[3] ?? 0);
    return { value: { kind: 'nan', negative, signalling: nan[1] === 's', payload }, isStandIn: false };
  }

  const magnitude = readQuotient(body, negative ? '-' : '');
  if (!magnitude) {
    throw new InputError(`${quote(text.trim())} is not a number. Try 17.043215, 1e-3, 1/3, 0x1.8p1, pi or inf.`);
  }
  return withinReach({ ...magnitude, negative: negative !== magnitude.negative });
}

function countDigits(text: string): number {
  const others = /0x/i.test(text) ? /0x|p[+-]?\d{1,30}\s*$|[^\da-f]/gi : /e[+-]?\d{1,30}\s*$|\D/gi;
  return text.replace(others, '').length;
}

/** Undoes typesetting: Unicode minus and times signs, raised exponents, odd spaces, full-width digits. */
export function plainNumberText(text: string): string {
  const plain = /[\u0080-\uffff]/.test(text) ? withoutTypography(text) : text;
  return plain.replaceAll('**', '^').replace(/\s+/g, ' ').trim();
}

function withoutTypography(text: string): string {
  // Without a space between them, 1½ would turn into 11/2, and 101₂ into 1012.
  return text
    .replace(/(?<=\d)(?=[₀-₉¼-¾⅐-⅞])/g, ' ')
    .replace(/[⁺⁻]?[⁰¹²³⁴-⁹]+/g, '^$&')
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[−‐-―]/g, '-')
    .replace(/[×·⋅]/g, '*')
    .replace(/⁄/g, '/')
    .replace(/’/g, "'");
}

function withinReach(value: Exact): ParsedNumber {
  if (value.coefficient === 0n) {
    const tens = Math.max(-FARTHEST_OCTAVE, Math.min(FARTHEST_OCTAVE, value.tens));
    return { value: exact(value.negative, 0n, 0, tens), isStandIn: false };
  }
  const octave = roughLog2(value);
  if (Math.abs(octave) <= FARTHEST_OCTAVE) return { value, isStandIn: false };
  return { value: exact(value.negative, 1n, Math.sign(octave) * FARTHEST_OCTAVE), isStandIn: true };
}

function readQuotient(text: string, sign: string): Exact | undefined {
  const [top, bottom, ...more] = text.split('/').map((part) => part.trim());
  if (bottom === undefined) return readProduct(top, (choice) => sign + choice);
  const dividend = readProduct(top, (choice) => `${sign}${choice}/${bottom}`);
  const divisor = readProduct(bottom.replace(/^[+-]/, ''), (choice) => `${sign}${top}/${choice}`);
  if (!dividend || !divisor || more.length > 0) return undefined;
  if (divisor.coefficient === 0n) throw new InputError('That fraction divides by zero. For infinity, type inf.');
  if ([dividend, divisor].every((part) => Math.abs(roughLog2(part)) > FARTHEST_EXPONENT / 2)) {
    throw new InputError('The exponents of that fraction are too large to divide.');
  }
  return divide(dividend, { ...divisor, negative: bottom.startsWith('-') });
}

/** Puts one way to write a part of the number back into the whole. */
type Rewrite = (part: string) => string;

function readProduct(text: string, rewrite: Rewrite): Exact | undefined {
  const power = POWER.exec(text);
  if (!power) return CONSTANTS.get(text) ?? readHexFloat(text) ?? readDecimal(text, rewrite);
  const [, factor = '1', base, exponent] = power;
  const scale = base === '2' ? exact(false, 1n, readExponent(exponent)) : exact(false, 1n, 0, readExponent(exponent));
  const significand = readDecimal(factor.trim(), (choice) => rewrite(`${choice}*${base}^${exponent}`));
  return significand && multiply(significand, scale);
}

const readExponent = (text = '0'): number => Math.max(-FARTHEST_EXPONENT, Math.min(FARTHEST_EXPONENT, Number(text)));

function readHexFloat(text: string): Exact | undefined {
  const [, whole = '', fraction = '', exponent] = HEX_FLOAT.exec(text.replace(/[_']/g, '')) ?? [];
  if (!whole && !fraction) return undefined;
  return exact(false, BigInt(`0x${whole}${fraction}`), readExponent(exponent) - 4 * fraction.length);
}

function readDecimal(text: string, rewrite: Rewrite): Exact | undefined {
  const [, written, exponent] = DECIMAL.exec(text.replace(TYPE_SUFFIX, '')) ?? [];
  if (!written) return undefined;
  if (/^[1-9]\d{0,2},\d{3}$/.test(written)) {
    const choices = ['', '.'].map((mark) => rewrite(text.replace(',', mark)));
    throw new InputError(
      `${quote(written)} is ambiguous: the comma may group thousands (${choices[0]}) or mark decimals (${choices[1]}).`,
      choices,
    );
  }
  const parts = splitAtDecimalMark(written);
  return parts && exact(false, BigInt(parts.join('')), 0, readExponent(exponent) - parts[1].length);
}

/** The last point or comma is the decimal mark, unless it repeats; any other mark must group digits properly. */
function splitAtDecimalMark(written: string): [string, string] | undefined {
  const last = Math.max(written.lastIndexOf('.'), written.lastIndexOf(','));
  const mark = last >= 0 && written.indexOf(written[last]) === last ? last : written.length;
  const [whole, fraction] = [written.slice(0, mark), written.slice(mark + 1)];
  const wholeIsSound = /^(?:\d+(?:[_']\d+)*|[1-9]\d{0,2}([., ])\d{3}(?:\1\d{3})*|\d\d?(?:,\d\d)+,\d{3})?$/.test(whole);
  const fractionIsSound = /^(?:\d+(?:[_']\d+)*|(?:\d{3} )+\d{1,3})?$/.test(fraction);
  if (!wholeIsSound || !fractionIsSound || !(whole + fraction)) return undefined;
  return [whole.replace(/\D/g, ''), fraction.replace(/\D/g, '')];
}
