// From a record's bytes to a field's value, exactly.
import { type BitLayout, storedExponent, unpackBits, widthOf } from '../formats/bit-layout.js';
import { bytesToCode, integerToBytes } from '../formats/bytes.js';
import { requireFormat } from '../formats/catalogue/registry.js';
import { defineFormat, type Format } from '../formats/format.js';
import { layoutCodec } from '../formats/layout-codec.js';
import { exactText, leadingText } from '../formats/value-text.js';
import { add, divide, type Exact, fromInteger, multiply, ones, roughLog2 } from '../number/exact.js';
import { parseNumber } from '../number/parse.js';
import { printExact, printRounded } from '../number/print.js';
import { type Field, isScaled, type Meaning, meaningOf, positionsOf, widthOfWord } from './field.js';

export type Bytes = Uint8Array | readonly number[];

/** A quotient may never end. */
export const QUOTIENT_DIGITS = 12;
/** Beyond every known format. A found layout with a wide exponent has values that take minutes to print. */
const FARTHEST_OCTAVE = 21_000;
export const LONGEST_VARINT = 10;

/** It is its own inverse. */
export function mirror(byte: number, mirrored: Field['mirrored']): number {
  if (!mirrored) return byte;
  const swapped = ((byte << 4) | (byte >> 4)) & 255;
  if (mirrored === 'nibbles') return swapped;
  const pairs = ((swapped & 0x33) << 2) | ((swapped >> 2) & 0x33);
  return ((pairs & 0x55) << 1) | ((pairs >> 1) & 0x55);
}

/** All the bits of the field's bytes. People leave out leading zeros, so the top bytes may be missing. */
export function wholeWordOf(field: Field, bytes: Bytes): bigint | undefined {
  const positions = positionsOf(field);
  if (bytes.at(positions.at(-1) as number) === undefined) return undefined;
  return positions.reduce((high, at) => (high << 8n) | BigInt(mirror(bytes.at(at) ?? 0, field.mirrored)), 0n);
}

function wordOf(field: Field, bytes: Bytes): bigint | undefined {
  const word = wholeWordOf(field, bytes);
  const { bits } = field;
  return bits && word !== undefined ? (word >> BigInt(bits.shift)) & ones(bits.width) : word;
}

const foundFormats = new WeakMap<Meaning, Format>();

/** Of a binary float: one of the catalogue, or one that Solve has found. */
export function floatFormatOf(meaning: Meaning): Format | undefined {
  if (meaning.kind === 'format') return requireFormat(meaning.format);
  if (meaning.kind !== 'layout') return undefined;
  if (!foundFormats.has(meaning)) {
    const when = { sign: 0n, exponent: 0n, fraction: 0n };
    const specials: BitLayout['specials'] = meaning.isZeroWhenAllClear ? [{ when, kind: 'zero' }] : [];
    const description = { id: 'found', name: 'Found layout', group: 'Found', usedIn: 'these examples', prior: 0 };
    foundFormats.set(meaning, defineFormat(description, layoutCodec({ ...meaning.layout, specials })));
  }
  return foundFormats.get(meaning);
}

/** The format and the code of a binary float, before any scale. */
export function floatCodeOf(field: Field, bytes: Bytes): { format: Format; code: bigint } | undefined {
  const meaning = meaningOf(field);
  const format = floatFormatOf(meaning);
  const word = format && wordOf(field, bytes);
  if (!format || word === undefined) return undefined;
  if (meaning.kind === 'layout') return { format, code: word };
  return { format, code: bytesToCode(format, integerToBytes(word, positionsOf(field).length)) };
}

export function varintAt(
  bytes: Bytes,
  start: number,
  { first, signed }: Meaning & { kind: 'varint' },
): bigint | undefined {
  let value = 0n;
  for (let count = 0; count < LONGEST_VARINT && start + count < bytes.length; count++) {
    const group = BigInt(bytes[start + count] & 127);
    value = first === 'low' ? value | (group << BigInt(7 * count)) : (value << 7n) | group;
    if (bytes[start + count] > 127) continue;
    if (signed === 'zigzag') return (value >> 1n) ^ -(value & 1n);
    return signed ? BigInt.asIntN(Math.min(64, 7 * count + 7), value) : value;
  }
  return undefined;
}

function fromBcd(word: bigint, isNegative = false): bigint | undefined {
  const digits = word.toString(16);
  return /[a-f]/.test(digits) ? undefined : BigInt(digits) * (isNegative ? -1n : 1n);
}

function fromSignedBcd(word: bigint, width: number, sign: 'first' | 'last' | 'complement'): bigint | undefined {
  const [first, last] = [word >> BigInt(width - 4), word & 15n];
  if (sign === 'first') return fromBcd(word & ones(width - 4), first > 0n);
  if (sign === 'last') return last > 9n ? fromBcd(word >> 4n, last === 11n || last === 13n) : undefined;
  const digits = fromBcd(word);
  return digits && first > 4n ? digits - 10n ** BigInt(width / 4) : digits;
}

function integerOf(field: Field, meaning: Meaning, bytes: Bytes): bigint | undefined {
  if (meaning.kind === 'varint') return varintAt(bytes, field.offset, meaning);
  const word = wordOf(field, bytes);
  if (word === undefined) return undefined;
  const width = widthOfWord(field);
  const half = 1n << BigInt(width - 1);
  switch (meaning.kind) {
    case 'twos-complement':
      return BigInt.asIntN(width, word);
    case 'sign-magnitude':
      return word < half ? word : half - word;
    case 'offset-binary':
      return word - half;
    case 'bcd':
      return fromBcd(word);
    case 'digit-bytes':
      return integerToBytes(word, width / 8).reduce((high, byte) => high * BigInt(meaning.base) + BigInt(byte), 0n);
    case 'signed-bcd':
      return fromSignedBcd(word, width, meaning.sign);
    default:
      return word;
  }
}

export type DecimalFloat = Meaning & { kind: 'bcd-float' | 'decimal-places' };

export const digitsOf = (meaning: DecimalFloat): 'plain' | 'signed' | 'bcd' =>
  meaning.kind === 'bcd-float' ? 'bcd' : meaning.digits;

/** The power of ten that an exponent field stands for. */
export function tensOf(meaning: DecimalFloat, exponent: bigint): number {
  const layout = meaning.layout as BitLayout;
  const power = storedExponent(layout, { exponent }) - layout.bias;
  return meaning.kind === 'bcd-float' ? power : -power;
}

function decimalFloatText(meaning: DecimalFloat, word: bigint): string | undefined {
  const { sign, exponent, fraction } = unpackBits(meaning.layout, word);
  const whole = {
    plain: fraction,
    signed: BigInt.asIntN(widthOf(meaning.layout, 'fraction'), fraction),
    bcd: fromBcd(fraction),
  }[digitsOf(meaning)];
  if (whole === undefined) return undefined;
  return printExact({ ...fromInteger(sign ? -whole : whole), tens: tensOf(meaning, exponent) });
}

function unscaledText(field: Field, bytes: Bytes): string | undefined {
  const meaning = meaningOf(field);
  const coded = floatCodeOf(field, bytes);
  if (coded) {
    const { format, code } = coded;
    if (meaning.kind !== 'layout') return leadingText(format, code);
    const { value } = format.decode(code);
    if (value.kind === 'finite' && Math.abs(roughLog2(value)) > FARTHEST_OCTAVE) return undefined;
    return (meaning.layout.point === 0 ? exactText : leadingText)(format, code);
  }
  const integer = integerOf(field, meaning, bytes);
  const isDecimalFloat = meaning.kind === 'bcd-float' || meaning.kind === 'decimal-places';
  return integer !== undefined && isDecimalFloat ? decimalFloatText(meaning, integer) : integer?.toString();
}

export const decimal = (text: string): Exact => parseNumber(text).value as Exact;

/** Of a float, the digits that it shows are scaled, or 23.6 × 0.1 would be 2.36000003814697265625. */
export function scaled(field: Field, text: string): string {
  if (!isScaled(field) || !/\d/.test(text)) return text;
  const { scale = '1', divisor, bias } = field;
  const product = multiply(decimal(text), decimal(scale));
  const quotient = divisor ? divide(product, decimal(divisor)) : product;
  const value = bias ? add(quotient, decimal(bias)) : quotient;
  return divisor ? printRounded(value, QUOTIENT_DIGITS) : printExact(value);
}

/** The field's value in a record. Undefined where the bytes are too few, or are no code of its kind, as AB is no BCD. */
export function read(field: Field, record: Bytes): string | undefined {
  const text = unscaledText(field, record);
  return text === undefined ? text : scaled(field, text);
}

/** The same, but also undefined for NaN and the infinities. */
export function readFinite(field: Field, record: Bytes): string | undefined {
  const text = read(field, record);
  return text && /\d/.test(text) ? text : undefined;
}
