// Ways to write new bytes as the old ones were written.
import { toHex } from '../formats/bytes.js';
import { toBase64 } from '../scan/literals/base64.js';
import type { Run, Span } from '../scan/run.js';

/** Bytes that are written as one: a pair of hex digits, a decimal register, four digits of base64. */
export interface Word extends Span {
  written: string;
  /** The few characters before it, where a prefix would be. */
  before: string;
  old: Uint8Array;
  bytes: Uint8Array;
}

/** What the words of a run have in common. */
export interface Style {
  notation: string;
  radix: number;
  isLowerCase: boolean;
  isSigned: boolean;
  /** The first escape among them. */
  escape?: string;
  /** Characters that can be printed stand for themselves. */
  hasCharacters: boolean;
  /** A number holds its bytes from the least significant on. */
  isReversed: boolean;
  /** A number keeps its width, with leading zeros. */
  isPadded: boolean;
  isUrlSafe: boolean;
}

/** Undefined where the word is not written in this speller's way. */
type Speller = (word: Word, style: Style) => string | undefined;

/** So many bytes of a run show its style. */
const SAMPLE = 4096;
const RADIXES: [RegExp, number][] = [
  [/decimal|assembly/, 10],
  [/octal|character/, 8],
  [/binary/, 2],
];
/** `\x88`, `\\x88`, `\210`, `\u0088`, `\u{88}` */
const ESCAPE = /^(\\+(?:x\{?|u00|u\{|(?=\d)))([\da-f]+)(\}?)/i;

export function styleOf(text: string, { notation, starts, ends }: Run): Style {
  const words = Array.from(starts.subarray(0, SAMPLE), (start, at) => text.slice(start, ends[at]));
  const digits = words.filter((word) => !/^(?:\\?[a-z])'?$/i.test(word) || /hex/.test(notation)).join(' ');
  return {
    notation,
    radix: RADIXES.find(([name]) => name.test(notation))?.[1] ?? 16,
    isLowerCase: /[a-f]/.test(digits) || (!/[A-F]/.test(digits) && /dump|literal|widened/.test(notation)),
    isSigned: words.some((word) => /^[#$]?[-−]\d/.test(word)),
    escape: words.find((word) => ESCAPE.test(word)),
    hasCharacters: words.some((word) => /^.'?$/.test(word)),
    isReversed: false,
    isPadded: true,
    isUrlSafe: words.some((word) => /[-_]/.test(word)),
  };
}

function inCase(digits: string, written: string, { isLowerCase }: Style): string {
  const isLower = /[a-f]/.test(written) || (isLowerCase && !/[A-F]/.test(written));
  return isLower ? digits : digits.toUpperCase();
}

/** Puts new digits in the places of the old ones, from the right, and keeps what stands between. */
function refill(written: string, digit: RegExp, digits: string): string {
  let next = digits.length - (written.match(digit)?.length ?? 0);
  return digits.slice(0, next) + written.replace(digit, () => digits[next++]);
}

const integerOf = (bytes: Uint8Array, { isReversed }: Style): bigint =>
  BigInt(`0x${toHex(isReversed ? bytes.toReversed() : bytes)}`);

/** `88`, `-120`, `16,776`, `0 1000001`, `#0x4188`, `41885881h` */
const NUMBER = /^([#$]?)([-−+]?)(0x)?([\da-f](?:[\da-f\s,.'_`]*[\da-f])?)(h?)$/i;
const DIGIT = /[\da-f]/gi;

const numberIn =
  (radixOf: (style: Style) => number): Speller =>
  ({ written, before, old, bytes }, style) => {
    const match = NUMBER.exec(written);
    if (!match) return undefined;
    const [, mark, sign, prefix = '', body, suffix] = match;
    const radix = prefix || suffix || /0x$/i.test(before) ? 16 : radixOf(style);
    const width = 8 * bytes.length;
    const isNegative = /[-−]/.test(sign);
    const digits = (body.match(DIGIT) as string[]).join('');
    const was = integerOf(old, style);
    const magnitude = isNegative ? BigInt.asUintN(width, -was) : was;
    if (magnitude.toString(radix).padStart(digits.length, '0') !== digits.toLowerCase()) return undefined;

    const unsigned = integerOf(bytes, style);
    const value = isNegative || (style.isSigned && radix === 10) ? BigInt.asIntN(width, unsigned) : unsigned;
    const lead = mark + (value < 0n ? (isNegative ? sign : '-') : isNegative ? '' : sign) + prefix;
    const fresh = (value < 0n ? -value : value).toString(radix);
    if (radix === 10 && !/^0\d/.test(body)) return lead + fresh.replace(/\B(?=(\d{3})+$)/g, /\D/.exec(body)?.[0] ?? '');
    // A leading zero marks C's octal, and keeps an assembler from taking hex for a name.
    const needsZero = radix === 8 ? digits[0] === '0' && !/dump/.test(style.notation) : suffix && fresh[0] > '9';
    if (!style.isPadded) return lead + inCase(fresh, body, style) + suffix;
    const padded = `${needsZero ? '0' : ''}${fresh}`.padStart(digits.length, '0');
    return lead + refill(body, DIGIT, inCase(padded, body, style)) + suffix;
  };

const base64: Speller = ({ written, bytes }, { isUrlSafe }) => {
  const digits = isUrlSafe ? toBase64(bytes).replaceAll('+', '-').replaceAll('/', '_') : toBase64(bytes);
  return refill(written, /[\w+/-]/g, digits);
};

const percent: Speller = ({ written, bytes }, style) => {
  const character = String.fromCharCode(...bytes);
  if (style.hasCharacters && /[\w.~-]/.test(character)) return character;
  return `%${inCase(toHex(bytes), written.slice(1), style)}`;
};

/** Printable, and neither a quote nor a backslash. */
export const PLAIN = /[ !#-&(-[\]-_a-~]/;

const literal: Speller = ({ written, bytes }, style) => {
  const own = ESCAPE.exec(written);
  const [, opener, digits, closer] = own ?? (ESCAPE.exec(style.escape ?? '\\x00') as RegExpExecArray);
  const spell = (byte: number): string => {
    const character = String.fromCharCode(byte);
    if (style.hasCharacters && PLAIN.test(character)) return character;
    if (/[xu]/.test(opener)) return opener + inCase(toHex([byte]), digits, style) + closer;
    return opener + byte.toString(style.radix === 10 ? 10 : 8).padStart(3, '0');
  };
  return Array.from(bytes, spell).join('');
};

/** A cell of `od -c`. */
const cell: Speller = ({ bytes: [byte] }) =>
  byte > 32 && byte < 127 ? String.fromCharCode(byte) : byte.toString(8).padStart(3, '0');

/** `34 31` for 41. */
const codesOfDigits: Speller = ({ written, bytes }, style) => {
  const match = /^[346]\d(\W*(?:0x|x)?)[346]\d$/.exec(written);
  const digits = /\b6\d|6\d$/.test(written) ? toHex(bytes) : toHex(bytes).toUpperCase();
  return match ? Array.from(digits, (digit) => digit.charCodeAt(0).toString(style.radix)).join(match[1]) : undefined;
};

const NUMBERS = [numberIn(({ radix }) => radix), numberIn(() => 16), numberIn(() => 10)];

const BY_NOTATION: Record<string, Speller[]> = {
  base64: [base64],
  'percent-encoding': [percent],
  'string literal': [literal],
  'string literal with decimal escapes': [literal],
  'character dump': [cell],
  'the ASCII of hex': [codesOfDigits, ...NUMBERS],
};

/** The word with its new bytes, by the first speller that knows it. */
export function spell(word: Word, style: Style): string | undefined {
  for (const speller of BY_NOTATION[style.notation] ?? NUMBERS) {
    const text = speller(word, style);
    if (text !== undefined) return text;
  }
  return undefined;
}
