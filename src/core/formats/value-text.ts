import { compareMagnitudes, type Exact, subtract, toHostNumber } from '../number/exact.js';
import { printShortestWithin } from '../number/host-floats.js';
import { printExact, printShortest, printWithZeros } from '../number/print.js';
import { precisionOf } from './bit-layout.js';
import type { Estimate } from './estimate.js';
import { bitLayoutOf, type Decoded, type Format, isInteger } from './format.js';

/** An exact value of up to this many digits is short enough to lead with. */
const SHORT_DIGITS = 8;

function keepsZeros(format: Format, { tens }: Exact): boolean {
  return format.structure.family === 'decimal' || (bitLayoutOf(format)?.radix === 10 && tens < 0);
}

export function exactText(format: Format, bits: bigint, { value } = format.decode(bits)): string {
  return value.kind === 'finite' && keepsZeros(format, value) ? printWithZeros(value) : printExact(value);
}

/** Half the gap to the next code, where that is the same on both sides. It settles most decimals without encoding them. */
function halfGap(format: Format, value: Exact): Exact | undefined {
  const layout = bitLayoutOf(format);
  if (!layout || layout.point === 0) return undefined;
  const full = 1n << BigInt(precisionOf(layout));
  const isInside = value.coefficient > full / BigInt(layout.radix) + 1n && value.coefficient < full - 2n;
  return isInside ? { ...value, coefficient: 1n, twos: value.twos - 1 } : undefined;
}

/** With bits to spare, and far from the ends of a double's range. */
const fitsHost = ({ coefficient, twos, tens }: Exact): boolean =>
  coefficient < 2n ** 40n && tens === 0 && Math.abs(twos) < 900;

/** The shortest decimal that encodes to this code or, for a redundant code, to its value. */
export function shortestText(format: Format, bits: bigint, decoded = format.decode(bits)): string {
  const { value } = decoded;
  const isDecimal = format.structure.family === 'decimal' || bitLayoutOf(format)?.radix === 10;
  if (value.kind !== 'finite' || isDecimal || isInteger(format)) return exactText(format, bits, decoded);
  const reach = halfGap(format, value);
  const quickly = reach && fitsHost(value) && printShortestWithin(toHostNumber(value), 2 ** reach.twos);
  if (quickly) return quickly;
  const readsBack = (decimal: Exact): boolean => {
    const side = reach ? compareMagnitudes(subtract(decimal, value), reach) : 0;
    if (side !== 0) return side < 0;
    const encoded = format.encode(decimal, 'nearest-even');
    if (!encoded || encoded.bits === bits) return encoded !== undefined;
    const stored = format.decode(encoded.bits).value;
    return stored.kind === 'finite' && compareMagnitudes(stored, value) === 0;
  };
  return printShortest(value, readsBack, Math.round(format.precision * Math.log10(2)));
}

/** In a narrow format people expect the exact 65504, not its shortest form 65500. */
export function shortExactText(format: Format, bits: bigint, decoded?: Decoded): string | undefined {
  if (format.width > 16) return undefined;
  const text = exactText(format, bits, decoded);
  return text.replace(/e.*|\D/g, '').replace(/^0+|0+$/g, '').length <= SHORT_DIGITS ? text : undefined;
}

/** The value to show first. */
export function leadingText(format: Format, bits: bigint): string {
  const decoded = format.decode(bits);
  return shortExactText(format, bits, decoded) ?? shortestText(format, bits, decoded);
}

/** The same for most codes of a binary format of up to 16 bits, in host numbers. Nothing for the others. */
export function narrowText({ precision }: Format, estimate: Estimate): string | undefined {
  const { kind, value, octave, significand, spareBits } = estimate;
  // Below a power of two the codes lie closer, and above the largest there may be none.
  const isInside = significand !== 2 ** (precision - 1) && significand < 2 ** precision - 2;
  if (kind !== 'number' || !isInside || Math.abs(octave) > 900) return undefined;
  const step = Math.abs(value) / significand;
  // An odd number over 2^places has the digits of that number times 5^places.
  const places = -Math.round(Math.log2(step)) - spareBits;
  const digits = places > 0 ? (significand / 2 ** spareBits) * 5 ** places : Math.abs(value);
  if (digits < 10 ** SHORT_DIGITS) return String(value);
  // A large whole number is short all the same if it ends in zeros, each of which takes a factor of 5.
  const mayBeShort = places <= 0 && significand % 5 === 0 && digits < 10 ** SHORT_DIGITS * significand ** 2;
  return mayBeShort ? undefined : printShortestWithin(value, step / 2);
}
