import { ones, type Radix } from '../number/exact.js';

/** `integer` is the leading bit of the significand, where a format stores it. */
export type BitPart = 'sign' | 'exponent' | 'integer' | 'fraction' | 'padding';
export type BitParts = Record<BitPart, bigint>;

/** Codes that the formula does not cover. The first that matches holds. */
export interface Special {
  when: Partial<BitParts>;
  unless?: Partial<BitParts>;
  kind: 'zero' | 'infinite' | 'nan';
  /** A name other than the kind's own. */
  class?: string;
  /** The sign, where no sign bit gives it. */
  negative?: boolean;
}

/** A format of fixed fields, worth significand ÷ 2^point × radix^(exponent − bias) × 10^tens. */
export interface BitLayout {
  /** From the most significant bit. A part that occurs twice is joined. */
  fields: [BitPart, number][];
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
  part: BitPart;
  width: number;
  shift: number;
}

const NO_PARTS: BitParts = { sign: 0n, exponent: 0n, integer: 0n, fraction: 0n, padding: 0n };

export function widthOf({ fields }: Pick<BitLayout, 'fields'>, only?: BitPart): number {
  return fields.reduce((sum, [part, width]) => (only && part !== only ? sum : sum + width), 0);
}

/** What a format's own documents call a part. */
export function nameOfPart({ significand }: BitLayout, part: BitPart): string {
  if (part === 'integer') return 'integer bit';
  return part === 'fraction' && significand === 'signed' ? 'mantissa' : part;
}

export function slicesOf(layout: Pick<BitLayout, 'fields'>): Slice[] {
  let shift = widthOf(layout);
  return layout.fields.map(([part, width]) => {
    shift -= width;
    return { part, width, shift };
  });
}

type Mask = { part: BitPart } & Record<'width' | 'shift' | 'mask', bigint>;

/** Printing one value packs and unpacks dozens of codes. */
const masks = new WeakMap<BitLayout['fields'], Mask[]>();

function masksOf(fields: BitLayout['fields']): Mask[] {
  let known = masks.get(fields);
  if (!known) {
    known = slicesOf({ fields }).map(({ part, width, shift }) => ({
      part,
      width: BigInt(width),
      shift: BigInt(shift),
      mask: ones(width),
    }));
    masks.set(fields, known);
  }
  return known;
}

export function unpackBits({ fields }: Pick<BitLayout, 'fields'>, bits: bigint): BitParts {
  const parts = { ...NO_PARTS };
  for (const { part, width, shift, mask } of masksOf(fields)) {
    parts[part] = (parts[part] << width) | ((bits >> shift) & mask);
  }
  return parts;
}

/** Negative parts are stored in two's complement. */
export function packBits({ fields }: Pick<BitLayout, 'fields'>, parts: Partial<BitParts>): bigint {
  const rest = { ...NO_PARTS, ...parts };
  let bits = 0n;
  for (const { part, width, shift, mask } of masksOf(fields).toReversed()) {
    bits |= (rest[part] & mask) << shift;
    rest[part] >>= width;
  }
  return bits;
}

export const conditionsOf = (pattern: Partial<BitParts> = {}): [BitPart, bigint][] =>
  Object.entries(pattern) as [BitPart, bigint][];

function matches(parts: BitParts, pattern: Partial<BitParts>): boolean {
  for (const part in pattern) if (parts[part as BitPart] !== pattern[part as BitPart]) return false;
  return true;
}

export const findSpecial = ({ specials }: BitLayout, parts: BitParts): Special | undefined =>
  specials.find(({ when, unless }) => matches(parts, when) && !(unless && matches(parts, unless)));

/** The exponent field as a number, before the bias is taken off. */
export function storedExponent(layout: BitLayout, { exponent }: Pick<BitParts, 'exponent'>): number {
  if (layout.signedExponent) return Number(BigInt.asIntN(widthOf(layout, 'exponent'), exponent));
  return layout.subnormals ? Math.max(1, Number(exponent)) : Number(exponent);
}

/** The significand as a whole number; negative only in two's-complement formats. */
export function wholeSignificand(layout: BitLayout, { sign, exponent, integer, fraction }: BitParts): bigint {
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
export function precisionOf(layout: BitLayout): number {
  const extra = { hidden: 1, plain: widthOf(layout, 'integer'), signed: -1, 'hidden-signed': 1 };
  return widthOf(layout, 'fraction') + extra[layout.significand];
}

export const hidesBit = ({ significand }: BitLayout): boolean => significand.startsWith('hidden');

export const isTwosComplement = ({ significand }: BitLayout): boolean => significand.endsWith('signed');
