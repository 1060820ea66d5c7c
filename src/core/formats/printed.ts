import { type Exact, exact, subtract, type Value } from '../number/exact.js';
import { parseNumber } from '../number/parse.js';
import type { Format } from './format.js';

/** A number as a program printed it: it stands for everything that rounds to its digits. */
export interface Printed {
  value: Value;
  /** Half a unit of its last significant digit. */
  tolerance: Exact;
}

/** Beyond this many digits, the closing zeros of a whole number are taken for filling. */
const FULLY_PRINTED_DIGITS = 7;
export const DOUBLE_DIGITS = 17;

export function readPrinted(text: string): Printed {
  const { value } = parseNumber(text);
  if (value.kind !== 'finite' || value.coefficient === 0n) return { value, tolerance: exact(false, 0n) };
  const digits = String(value.coefficient);
  const zeros = digits.length - digits.replace(/0+$/, '').length;
  const filling = zeros + value.tens > 0 ? Math.min(zeros, Math.max(0, digits.length - FULLY_PRINTED_DIGITS)) : 0;
  // Programs print doubles, and not all of them get the 17th digit right.
  const noise = digits.length === DOUBLE_DIGITS ? 1 : 0;
  return { value, tolerance: exact(false, 5n, 0, value.tens + Math.max(filling, noise) - 1) };
}

/** The codes of a sign-and-magnitude format that print so. They lie side by side, from `first` to `last`. */
export function codesPrintedAs(
  { value, tolerance }: Printed,
  format: Format,
): { first: bigint; last: bigint; nearest: bigint } | undefined {
  const nearest = format.encode(value, 'nearest-even');
  if (!nearest || nearest.status === 'overflow') return undefined;
  if (value.kind !== 'finite' || value.coefficient === 0n) {
    return { first: nearest.bits, last: nearest.bits, nearest: nearest.bits };
  }
  const inner = subtract(value, { ...tolerance, negative: value.negative });
  const outer = subtract(value, { ...tolerance, negative: !value.negative });
  const first = format.encode(inner, value.negative ? 'down' : 'up')?.bits;
  const last = format.encode(outer, 'toward-zero')?.bits;
  return first !== undefined && last !== undefined && first <= last
    ? { first, last, nearest: nearest.bits }
    : undefined;
}
