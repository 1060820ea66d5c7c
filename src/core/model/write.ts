// From a value to a field's bytes: the inverse of `read`.
import { packBits, widthOf } from '../formats/bit-layout.js';
import { codeToBytes, integerToBytes, toHex } from '../formats/bytes.js';
import type { EncodeStatus, Format } from '../formats/format.js';
import { rangeOf } from '../formats/neighbours.js';
import { InputError } from '../input-error.js';
import { divide, type Exact, ones, roughLog2, shifted, subtract, type Value } from '../number/exact.js';
import { parseNumber } from '../number/parse.js';
import { type Rounding, roundToInteger } from '../number/round.js';
import { quote } from '../wording.js';
import { typeOf } from './describe.js';
import { type Field, factorOf, type Meaning, meaningOf, positionsOf, widthOfWord } from './field.js';
import {
  type DecimalFloat,
  decimal,
  digitsOf,
  floatFormatOf,
  LONGEST_VARINT,
  mirror,
  read,
  scaled,
  tensOf,
  wholeWordOf,
} from './read.js';

export interface Stored {
  /** What the field now reads. */
  value: string;
  status: EncodeStatus;
}

/** A field's bits for some value, or the reason why there are none. */
type Word = { word: bigint; status: EncodeStatus } | { range: [string, string] } | { lacks: string };

/** The integers that a word holds, and the word for each. */
interface IntegerCode {
  lowest: bigint;
  highest: bigint;
  wordFor: (integer: bigint) => bigint;
}

/** No decimal float has more exponents worth trying. */
const WIDEST_EXPONENT = 10;

const toBcd = (magnitude: bigint): bigint => BigInt(`0x${magnitude}`);
const nines = (bits: number): bigint => 10n ** BigInt(bits >> 2) - 1n;
const abs = (integer: bigint): bigint => (integer < 0n ? -integer : integer);
const symmetric = (highest: bigint, wordFor: IntegerCode['wordFor']): IntegerCode => ({
  lowest: -highest,
  highest,
  wordFor,
});

function signedBcdCode(sign: 'first' | 'last' | 'complement', width: number): IntegerCode {
  if (sign === 'first')
    return symmetric(
      nines(width - 4),
      (integer) => (integer < 0n ? 15n << BigInt(width - 4) : 0n) | toBcd(abs(integer)),
    );
  if (sign === 'last')
    return symmetric(nines(width - 4), (integer) => (toBcd(abs(integer)) << 4n) | (integer < 0n ? 13n : 12n));
  const count = nines(width) + 1n;
  return { lowest: -count / 2n, highest: count / 2n - 1n, wordFor: (integer) => toBcd((integer + count) % count) };
}

/** The top byte holds whatever the lower digits leave, as 23 does in "23 degrees, 50 hundredths". */
function digitBytesCode(base: bigint, size: number): IntegerCode {
  const wordFor = (integer: bigint, left = size - 1): bigint =>
    left === 0 ? integer : (wordFor(integer / base, left - 1) << 8n) | (integer % base);
  return { lowest: 0n, highest: 256n * base ** BigInt(size - 1) - 1n, wordFor };
}

/** The word is the varint's bytes, as many as it had: what follows it must not move. */
function varintCode({ first, signed }: Meaning & { kind: 'varint' }, size: number): IntegerCode {
  const width = Math.min(64, 7 * size);
  const highest = ones(signed ? width - 1 : width);
  const wordFor = (integer: bigint): bigint => {
    const bits = signed === 'zigzag' ? (integer << 1n) ^ (integer >> 64n) : BigInt.asUintN(width, integer);
    const groups = Array.from({ length: size }, (_, at) => (bits >> BigInt(7 * at)) & 127n);
    if (first === 'high') groups.reverse();
    return groups.reduce((word, group, at) => (word << 8n) | group | (at < size - 1 ? 128n : 0n), 0n);
  };
  return { lowest: signed ? -highest - 1n : 0n, highest, wordFor };
}

function integerCodeOf(meaning: Meaning, width: number): IntegerCode {
  const half = 1n << BigInt(width - 1);
  switch (meaning.kind) {
    case 'twos-complement':
      return { lowest: -half, highest: half - 1n, wordFor: (integer) => BigInt.asUintN(width, integer) };
    case 'sign-magnitude':
      return symmetric(half - 1n, (integer) => (integer < 0n ? half - integer : integer));
    case 'offset-binary':
      return { lowest: -half, highest: half - 1n, wordFor: (integer) => integer + half };
    case 'bcd':
      return { lowest: 0n, highest: nines(width), wordFor: toBcd };
    case 'signed-bcd':
      return signedBcdCode(meaning.sign, width);
    case 'digit-bytes':
      return digitBytesCode(BigInt(meaning.base), width / 8);
    case 'varint':
      return varintCode(meaning, width / 8);
    default:
      return { lowest: 0n, highest: ones(width), wordFor: (integer) => integer };
  }
}

function integerWord({ lowest, highest, wordFor }: IntegerCode, value: Exact, round: Rounding): Word {
  const { magnitude, isExact } = roundToInteger(value, round);
  const integer = value.negative ? -magnitude : magnitude;
  if (integer < lowest || integer > highest) return { range: [String(lowest), String(highest)] };
  return { word: wordFor(integer), status: isExact ? 'exact' : 'rounded' };
}

/** Takes the fewest digits that are exact, or else the most that fit. */
function decimalFloatWord(meaning: DecimalFloat, value: Exact, round: Rounding): Word {
  const { layout } = meaning;
  const kind = ({ plain: 'unsigned', signed: 'twos-complement', bcd: 'bcd' } as const)[digitsOf(meaning)];
  const code = integerCodeOf({ kind }, widthOf(layout, 'fraction'));
  const hasSignBit = widthOf(layout, 'sign') > 0;
  const count = 2 ** Math.min(WIDEST_EXPONENT, widthOf(layout, 'exponent'));
  const exponents = Array.from({ length: count }, (_, exponent) => BigInt(exponent));
  const coarsestFirst = exponents.sort((left, right) => tensOf(meaning, right) - tensOf(meaning, left));
  const most = tensOf(meaning, coarsestFirst[0]);
  let best: Word = { range: [`${hasSignBit ? -code.highest : code.lowest}e${most}`, `${code.highest}e${most}`] };
  for (const exponent of coarsestFirst) {
    const digits = shifted({ ...value, negative: value.negative && !hasSignBit }, 10, -tensOf(meaning, exponent));
    const fraction = integerWord(code, digits, round);
    if (!('word' in fraction)) break;
    const sign = BigInt(value.negative && hasSignBit);
    best = { ...fraction, word: packBits(layout, { sign, exponent, fraction: fraction.word }) };
    if (fraction.status === 'exact') break;
  }
  return best;
}

/** Of a format that is wider than the word, the top bytes are kept. */
function floatWord(format: Format, size: number | undefined, value: Value, round: Rounding): Word {
  const encoded = format.encode(value, round);
  if (!encoded && value.kind !== 'finite') return { lacks: value.kind === 'nan' ? 'such NaN' : 'infinity' };
  if (!encoded) return { range: rangeOf(format) };
  if (size === undefined) return { word: encoded.bits, status: encoded.status };
  const bytes = codeToBytes(format, encoded.bits);
  const isCut = encoded.status === 'exact' && bytes.slice(size).some(Boolean);
  return { word: BigInt(`0x${toHex(bytes.slice(0, size))}`), status: isCut ? 'rounded' : encoded.status };
}

function unscaled({ scale = '1', divisor = '1', bias }: Field, value: Value): Value {
  if (value.kind !== 'finite') return value;
  return divide(bias ? subtract(value, decimal(bias)) : value, divide(decimal(scale), decimal(divisor)));
}

/** Beyond this many octaves a number fits no word, and rounding it to an integer would take long. */
const FARTHEST_INTEGER = 4096;

function wordFor(field: Field, width: number, value: Value, round: Rounding): Word {
  const meaning = meaningOf(field);
  const format = floatFormatOf(meaning);
  if (format) return floatWord(format, meaning.kind === 'format' ? width / 8 : undefined, value, round);
  if (value.kind !== 'finite') return { lacks: value.kind === 'nan' ? 'NaN' : 'infinity' };
  const near =
    value.coefficient && roughLog2(value) > FARTHEST_INTEGER ? { ...value, tens: 0, twos: FARTHEST_INTEGER } : value;
  return meaning.kind === 'bcd-float' || meaning.kind === 'decimal-places'
    ? decimalFloatWord(meaning, near, round)
    : integerWord(integerCodeOf(meaning, width), near, round);
}

function placesIn(field: Field, record: Uint8Array): number[] {
  if (field.meaning?.kind !== 'varint') return positionsOf(field).map((at) => (at < 0 ? record.length + at : at));
  const rest = record.subarray(field.offset, field.offset + LONGEST_VARINT);
  return Array.from({ length: rest.findIndex((byte) => byte < 128) + 1 || rest.length }, (_, at) => field.offset + at);
}

function refusal(field: Field, text: string, word: Exclude<Word, { word: bigint }>): InputError {
  const ends = 'range' in word ? word.range.map((end) => scaled(field, end)) : [];
  if (factorOf(field) < 0) ends.reverse();
  const why = 'lacks' in word ? `it has no ${word.lacks}` : `its values run from ${ends[0]} to ${ends[1]}`;
  return new InputError(`${typeOf(field)} cannot hold ${quote(text.trim())}: ${why}.`);
}

/** Rounds a number once, and puts it into the record. One that does not fit is refused, and the record stays as it was. */
export function write(field: Field, record: Uint8Array, text: string, round: Rounding = 'nearest-even'): Stored {
  const { bits, mirrored } = field;
  const places = placesIn(field, record);
  if (places.length === 0 || places.some((at) => at < 0 || at >= record.length))
    throw new InputError(`The bytes end before this ${typeOf(field)} does.`);
  const width = bits ? widthOfWord(field) : 8 * places.length;
  const made = wordFor(field, width, unscaled(field, parseNumber(text).value), round);
  if (!('word' in made)) throw refusal(field, text, made);
  const shift = BigInt(bits?.shift ?? 0);
  const others = bits ? (wholeWordOf(field, record) as bigint) & ~(ones(width) << shift) : 0n;
  for (const [index, byte] of integerToBytes(others | (made.word << shift), places.length).entries())
    record[places[index]] = mirror(byte, mirrored);
  return { value: read(field, record) ?? text, status: made.status };
}
