import { codeToBytes, integerToBytes } from '../formats/bytes.js';
import { FLOAT32 } from '../formats/catalogue/ieee.js';
import { type Format, isInteger } from '../formats/format.js';
import { codesPrintedAs, type Printed } from '../formats/printed.js';
import { decimal } from '../model/read.js';
import { decimalOf, type Scale } from '../model/scales.js';
import { type Exact, exact, fromInteger, subtract } from '../number/exact.js';
import { roundToInteger } from '../number/round.js';
import { UNKNOWN } from './mistakes.js';

/** The codes of one format that a program would have printed as the wrong value. */
export interface Sighting {
  format: Format;
  /** The program multiplied an integer by this before it printed it. */
  scale?: Scale;
  /** The program rounded a float to a few digits. */
  isRounded?: boolean;
  /** The first and last such code, as bytes. */
  first: number[];
  last: number[];
  /** Those codes by their leading bytes; bytes that the printed digits leave open are unknown. */
  patterns: number[][];
}

const MOST_PATTERNS = 300n;
/** Programs print at least six digits of a float unless they are told otherwise, less a zero at the end. */
const LEAST_PLAIN_DIGITS = 5;

/** An integer may have been converted to float32 before it was printed, which blurs it further. */
function integerRange(printed: Printed, value: Exact): [bigint, bigint] {
  const asFloat = codesPrintedAs(printed, FLOAT32);
  const octave = asFloat ? Number((asFloat.nearest >> 23n) & 255n) - 151 : -1;
  const blur = octave >= 0 ? exact(false, 1n, octave) : exact(false, 0n);
  const reach = subtract(printed.tolerance, { ...blur, negative: true });
  const toInteger = (bound: Exact, mode: 'up' | 'down'): bigint => {
    const { magnitude } = roundToInteger(bound, mode);
    return bound.negative ? -magnitude : magnitude;
  };
  return [toInteger(subtract(value, reach), 'up'), toInteger(subtract(value, { ...reach, negative: true }), 'down')];
}

function codeRange(printed: Printed, format: Format): [bigint, bigint] | undefined {
  const { value } = printed;
  if (!isInteger(format)) {
    const codes = codesPrintedAs(printed, format);
    if (!codes || value.kind !== 'nan') return codes && [codes.first, codes.last];
    // A program prints every NaN alike; those with the sign bit set are the ones that mistakes make.
    const negativeInfinity = format.encode({ kind: 'infinite', negative: true }, 'up')?.bits ?? 0n;
    return [negativeInfinity + 1n, (1n << BigInt(format.width)) - 1n];
  }
  if (value.kind !== 'finite' || format.encode(value, 'nearest-even')?.status !== 'exact') return undefined;
  const [first, last] = integerRange(printed, value).map(
    (bound) => format.encode(fromInteger(bound), 'toward-zero')?.bits ?? 0n,
  );
  return first <= last ? [first, last] : undefined;
}

function sightingIn(printed: Printed, format: Format): Sighting | undefined {
  const [first, last] = codeRange(printed, format) ?? [];
  if (first === undefined || last === undefined) return undefined;
  let open = 0;
  while ((last >> BigInt(8 * open)) - (first >> BigInt(8 * open)) >= MOST_PATTERNS) open++;
  const patterns: number[][] = [];
  for (let head = first >> BigInt(8 * open); head <= last >> BigInt(8 * open); head++) {
    patterns.push([...integerToBytes(head, format.size - open), ...new Array<number>(open).fill(UNKNOWN)]);
  }
  return { format, first: codeToBytes(format, first), last: codeToBytes(format, last), patterns };
}

/** A float with few digits is either just that number, or was rounded for show. */
export function sightingsIn(printed: Printed, format: Format): Sighting[] {
  const sighting = sightingIn(printed, format);
  if (!sighting) return [];
  const { value } = printed;
  const isShort = value.kind === 'finite' && String(value.coefficient).length < LEAST_PLAIN_DIGITS;
  if (!isShort || isInteger(format) || sighting.patterns.length === 1) return [sighting];
  const nearest = codeToBytes(format, codesPrintedAs(printed, format)?.nearest ?? 0n);
  return [
    { format, first: nearest, last: nearest, patterns: [nearest] },
    { ...sighting, isRounded: true },
  ];
}

/** The integer behind a value such as 6553.1, which shows no more decimals than its scale gives. */
export function scaledSightingIn({ value }: Printed, format: Format, scale: Scale): Sighting | undefined {
  if (value.kind !== 'finite' || value.coefficient === 0n) return undefined;
  const integer = { ...value, tens: value.tens - decimal(decimalOf(scale)).tens };
  const sighting = sightingIn({ value: integer, tolerance: exact(false, 0n) }, format);
  return sighting?.patterns.length === 1 ? { ...sighting, scale } : undefined;
}

/** The share of all fillings of the unknown bytes that make the bytes one of the sighted codes. */
export function chanceOfSighting({ first, last }: Sighting, bytes: number[]): number {
  // Counts the fillings that stay between both ends, byte by byte, as one compares numbers digit by digit.
  const from = (index: number, atFirst: boolean, atLast: boolean): number => {
    if (index === bytes.length || (!atFirst && !atLast)) return 1;
    const [low, high] = [atFirst ? first[index] : 0, atLast ? last[index] : 255];
    const via = (byte: number): number => from(index + 1, atFirst && byte === low, atLast && byte === high);
    if (bytes[index] !== UNKNOWN) return bytes[index] < low || bytes[index] > high ? 0 : via(bytes[index]);
    return (low === high ? via(low) : via(low) + via(high) + high - low - 1) / 256;
  };
  return from(0, true, true);
}
