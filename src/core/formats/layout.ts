import { ones, type Radix } from '../number/exact.js';

/** `integer` is the leading bit of the significand, where a format stores it. */
export type Part = 'sign' | 'exponent' | 'integer' | 'fraction' | 'padding';
export type Parts = Record<Part, bigint>;

/** Codes that the formula does not cover. The first that matches holds. */
export interface Special {
  when: Partial<Parts>;
  unless?: Partial<Parts>;
  kind: 'zero' | 'infinite' | 'nan';
  /** A name other than the kind's own. */
  class?: string;
  /** The sign, where no sign bit gives it. */
  negative?: boolean;
}

/** A format of fixed fields, worth significand ÷ 2^point × radix^(exponent − bias) × 10^tens. */
export interface Layout {
  /** From the most significant bit. A part that occurs twice is joined. */
  fields: [Part, number][];
  /**
   * - `hidden`: a 1 that is not stored precedes the fraction.
   * - `plain`: every bit is stored.
   * - `signed`: the fraction is a two's-complement number.
   * - `hidden-signed`: two's complement, with the opposite of the sign bit hidden after it.
   */
  significand: 'hidden' | 'plain' | 'signed' | 'hidden-signed';
  point: number;
  radix: Radix;
  bias: number;
  tens?: number;
  signedExponent?: boolean;
  /** An exponent field of 0 counts as 1, and hides no bit. */
  subnormals?: boolean;
  /** The top bit of a NaN's fraction says that it is quiet, and the rest is its payload. */
  quietBit?: boolean;
  specials: Special[];
}

/** A stretch of a part: `width` bits, with `shift` bits of the code below them. */
export interface Slice {
  part: Part;
  width: number;
  shift: number;
}

export const NO_PARTS: Parts = { sign: 0n, exponent: 0n, integer: 0n, fraction: 0n, padding: 0n };

export function widthOf({ fields }: Layout, only?: Part): number {
  return fields.reduce((sum, [part, width]) => (only && part !== only ? sum : sum + width), 0);
}

export function slicesOf(layout: Layout): Slice[] {
  let shift = widthOf(layout);
  return layout.fields.map(([part, width]) => {
    shift -= width;
    return { part, width, shift };
  });
}

export function unpack(layout: Layout, bits: bigint): Parts {
  const parts = { ...NO_PARTS };
  for (const { part, width, shift } of slicesOf(layout)) {
    parts[part] = (parts[part] << BigInt(width)) | ((bits >> BigInt(shift)) & ones(width));
  }
  return parts;
}

/** Negative parts are stored in two's complement. */
export function pack(layout: Layout, parts: Partial<Parts>): bigint {
  const rest = { ...NO_PARTS, ...parts };
  let bits = 0n;
  for (const { part, width, shift } of slicesOf(layout).reverse()) {
    bits |= (rest[part] & ones(width)) << BigInt(shift);
    rest[part] >>= BigInt(width);
  }
  return bits;
}

export const conditionsOf = (pattern: Partial<Parts> = {}): [Part, bigint][] =>
  Object.entries(pattern) as [Part, bigint][];

export function findSpecial({ specials }: Layout, parts: Parts): Special | undefined {
  const matches = (pattern: Partial<Parts>): boolean =>
    conditionsOf(pattern).every(([part, bits]) => parts[part] === bits);
  return specials.find(({ when, unless }) => matches(when) && !(unless && matches(unless)));
}

/** The exponent field as a number, before the bias is taken off. */
export function storedExponent(layout: Layout, { exponent }: Parts): number {
  if (layout.signedExponent) return Number(BigInt.asIntN(widthOf(layout, 'exponent'), exponent));
  return layout.subnormals ? Math.max(1, Number(exponent)) : Number(exponent);
}

/** The significand as a whole number; negative only in two's-complement formats. */
export function wholeSignificand(layout: Layout, { sign, exponent, integer, fraction }: Parts): bigint {
  const fractionWidth = widthOf(layout, 'fraction');
  const leadingBit = 1n << BigInt(fractionWidth);
  switch (layout.significand) {
    case 'hidden':
      return layout.subnormals && exponent === 0n ? fraction : leadingBit + fraction;
    case 'plain':
      return integer * leadingBit + fraction;
    case 'signed':
      return BigInt.asIntN(fractionWidth, fraction);
    case 'hidden-signed':
      return fraction + (sign ? -2n * leadingBit : leadingBit);
  }
}

/** How many bits the significand's magnitude has. */
export function precisionOf(layout: Layout): number {
  const extra = { hidden: 1, plain: widthOf(layout, 'integer'), signed: -1, 'hidden-signed': 1 };
  return widthOf(layout, 'fraction') + extra[layout.significand];
}

export const hidesBit = ({ significand }: Layout): boolean => significand.startsWith('hidden');

export const isTwosComplement = ({ significand }: Layout): boolean => significand.endsWith('signed');
