import { bitLength, type Exact, exact, powerOfTen, ratio, roughLog2, shifted, type Value } from './exact.js';
import { roundToGrid } from './round.js';

/** More digits than any format needs to tell its codes apart: float128 takes 36. */
const ENOUGH_DIGITS = 40;

/** Lays out digits × 10^tens as JavaScript prints numbers. */
function layOut(digits: string, tens: number): string {
  const point = digits.length + tens;
  if (point > 21 || point <= -6) return scientific(digits, tens);
  if (tens >= 0) return digits + '0'.repeat(tens);
  return point > 0 ? `${digits.slice(0, point)}.${digits.slice(point)}` : `0.${'0'.repeat(-point)}${digits}`;
}

function scientific(digits: string, tens: number): string {
  const exponent = digits.length + tens - 1;
  return `${digits[0]}${digits.length > 1 ? '.' : ''}${digits.slice(1)}e${exponent < 0 ? '' : '+'}${exponent}`;
}

const signOf = ({ negative }: Value): string => (negative ? '-' : '');

/** Every digit of a value whose divisor is 1. */
export function printExact(value: Value): string {
  if (value.kind === 'nan') return 'NaN';
  if (value.kind === 'infinite') return `${signOf(value)}Infinity`;
  if (value.coefficient === 0n) return `${signOf(value)}0`;
  const { coefficient, twos, tens } = value;
  const digits = String(twos >= 0 ? coefficient << BigInt(twos) : coefficient * 5n ** BigInt(-twos));
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return signOf(value) + layOut(digits.slice(0, end), tens + Math.min(twos, 0) + digits.length - end);
}

/** A decimal value with the trailing zeros that its code holds: 1.50, 7.50e+3. */
export function printWithZeros(value: Exact): string {
  return signOf(value) + (value.tens > 0 ? scientific : layOut)(String(value.coefficient), value.tens);
}

export function printRounded(value: Exact, digits: number): string {
  const largest = powerOfTen(digits) - 1n;
  const grid = { radix: 10, lowestExponent: Number.NEGATIVE_INFINITY, largestSignificand: () => largest } as const;
  if (value.coefficient === 0n) return '0';
  const { significand, exponent } = roundToGrid(value, grid, 'nearest-even');
  return printExact(exact(value.negative, significand, 0, exponent));
}

/** The first digits, with "…" where more follow. */
export function printAbridged(value: Exact, digits: number): string {
  if (value.coefficient === 0n) return printExact(value);
  const leading = leadingDigits(value);
  const dropped = leading.digits.length - digits;
  if (leading.isExact && /^0*$/.test(leading.digits.slice(digits))) return printRounded(value, digits);
  return signOf(value) + layOut(leading.digits.slice(0, digits), leading.tens + dropped).replace(/(?=e|$)/, '…');
}

function leadingDigits(value: Exact): { digits: string; tens: number; isExact: boolean } {
  const tens = Math.floor(roughLog2(value) * Math.log10(2)) - ENOUGH_DIGITS - 2;
  const [numerator, denominator] = ratio(shifted(value, 10, -tens));
  const floor = numerator / denominator;
  return { digits: String(floor), tens, isExact: floor * denominator === numerator };
}

/** The shortest decimal that `readsBack` accepts; among those the closest, then the one with an even last digit. */
export function printShortest(value: Exact, readsBack: (decimal: Exact) => boolean, usualLength = 8): string {
  if (value.coefficient === 0n) return printExact(value);
  const { digits, tens, isExact } = leadingDigits(value);

  const withLength = (length: number): Exact | undefined => {
    const floor = BigInt(digits.slice(0, length));
    const rest = digits.slice(length);
    const isTie = isExact && /^50*$/.test(rest);
    const closestFirst = (isTie ? floor % 2n === 1n : rest >= '5') ? [floor + 1n, floor] : [floor, floor + 1n];
    return closestFirst.map((candidate) => exact(value.negative, candidate, 0, tens + rest.length)).find(readsBack);
  };

  // A length that works makes every longer one work, so the shortest can be found by halving.
  // Most values need the usual length or one beside it, so those are tried first.
  let best = value;
  for (let short = 1, long = ENOUGH_DIGITS, tries = 0; short <= long; tries++) {
    const length = tries < 3 ? Math.max(short, Math.min(long, usualLength)) : (short + long) >> 1;
    const found = withLength(length);
    if (found) [best, long] = [found, length - 1];
    else short = length + 1;
  }
  return printExact(best);
}

/** As C's %a prints it. Undefined for a value that is no multiple of a power of two. */
export function printHexFloat(value: Value): string | undefined {
  if (value.kind !== 'finite') return undefined;
  if (value.coefficient === 0n) return `${signOf(value)}0x0p+0`;
  const [numerator, fives] = ratio({ ...value, twos: -value.tens });
  if (numerator % fives !== 0n) return undefined;
  const coefficient = numerator / fives;
  const fractionBits = bitLength(coefficient) - 1;
  const fraction = (coefficient << BigInt((4 - (fractionBits % 4)) % 4)).toString(16).slice(1).replace(/0+$/, '');
  const exponent = value.twos + value.tens + fractionBits;
  return `${signOf(value)}0x1${fraction && '.'}${fraction}p${exponent < 0 ? '' : '+'}${exponent}`;
}
