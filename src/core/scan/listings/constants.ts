// Which words of a listing can be floats. Each way to read a word has a description length, and the shortest wins.
import type { Span } from '../run.js';

export type Size = 4 | 8;

export interface Constant {
  bits: bigint;
  size: Size;
  /** Where each byte is written, from the least significant. */
  places: Span[];
  /** The listing itself says that it is a float. */
  isStated?: boolean;
  /** The instruction that sets its other bits is not in the text. */
  isPartial?: boolean;
}

export const constantAt = (bits: bigint, size: Size, place: Span): Constant => ({
  bits: BigInt.asUintN(8 * size, bits),
  size,
  places: new Array<Span>(8).fill(place),
});

const LAYOUTS = { 4: { fraction: 23, bias: 127 }, 8: { fraction: 52, bias: 1023 } };
/** In bits. */
const COST = {
  digit: Math.log2(10),
  /** To say that a float is short in decimal. */
  decimal: 2,
  /** The sign and exponent of a float near 1, what each binade further out adds, and the most that they add. */
  exponent: 4,
  binade: 0.25,
  farthest: 12,
  /** To say that a word is a round or small integer. */
  integer: 10,
  zero: 1.5,
};
/** Beyond this exponent, a word with few bits set is a mask or a flag. */
const MOST_BINADES = 32;
/** A float with more digits is no shorter in decimal than in binary. */
const MOST_DIGITS = { 4: 6, 8: 15 };

const view = new DataView(new ArrayBuffer(8));

function numberOf({ bits, size }: Constant): number {
  view.setBigUint64(0, bits);
  return size === 4 ? view.getFloat32(4) : view.getFloat64(0);
}

export function floatAt(value: number, size: Size, place: Span): Constant {
  if (size === 4) view.setFloat32(4, value);
  else view.setFloat64(0, value);
  return { ...constantAt(view.getBigUint64(0), size, place), isStated: true };
}

export function decimalDigits(constant: Constant): number {
  const value = numberOf(constant);
  const rounded = Number(value.toPrecision(MOST_DIGITS[constant.size]));
  if ((constant.size === 4 ? Math.fround(rounded) : rounded) !== value) return Infinity;
  return Math.abs(rounded).toExponential().split('e')[0].replace('.', '').length;
}

/** Infinite for zeros, subnormals, infinities and NaNs, which in code are small integers and masks. */
export function floatCost(constant: Constant): number {
  const { fraction, bias } = LAYOUTS[constant.size];
  const digits = constant.bits.toString(2).padStart(8 * constant.size, '0');
  const exponent = Number.parseInt(digits.slice(1, -fraction), 2);
  if (exponent === 0 || exponent > 2 * bias) return Infinity;
  const binades = Math.abs(exponent - bias);
  const binary = binades > MOST_BINADES ? fraction : digits.slice(-fraction).lastIndexOf('1') + 1;
  const decimal = COST.decimal + COST.digit * decimalDigits(constant);
  return Math.min(binary, decimal) + COST.exponent + Math.min(COST.binade * binades, COST.farthest);
}

export function integerCost({ bits, size }: Constant): number {
  if (bits === 0n) return COST.zero;
  const digits = String(BigInt.asIntN(8 * size, bits)).replace(/^-|0+$/g, '').length;
  return Math.min(8 * size, COST.integer + COST.digit * digits);
}

export const canBeFloat = (constant: Constant): boolean =>
  floatCost(constant) < (constant.isStated ? Infinity : integerCost(constant));
