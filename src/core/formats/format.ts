import type { Exact, Value } from '../number/exact.js';
import type { Rounding } from '../number/round.js';
import type { BitLayout } from './bit-layout.js';
import type { NamedOrder } from './orders.js';

export type BitRole = 'sign' | 'exponent' | 'fraction' | 'padding';

export interface BitFieldShape {
  name: string;
  role: BitRole;
  width: number;
}

export interface Decoded {
  class: string;
  value: Value;
}

export type EncodeStatus = 'exact' | 'rounded' | 'overflow' | 'underflow';

export interface Encoded {
  bits: bigint;
  status: EncodeStatus;
}

/** What the bits mean, by family. */
type Structure =
  | { family: 'layout'; layout: BitLayout }
  | { family: 'decimal'; encoding: 'bid' | 'dpd'; bias: number }
  | { family: 'posit' }
  | { family: 'integer'; signed: boolean };

export interface Codec {
  structure: Structure;
  /** In bits. */
  width: number;
  /** How many bits of a value it keeps, at best. */
  precision: number;
  /** What `min` stands for: the smallest normal magnitude, or an integer type's lowest value. */
  minimum: () => Exact;
  fields: (bits: bigint) => BitFieldShape[];
  decode: (bits: bigint) => Decoded;
  /** Undefined where the format has no code for the result. */
  encode: (value: Value, mode: Rounding) => Encoded | undefined;
}

export interface Description {
  id: string;
  name: string;
  group: string;
  /** Where one meets it, in a few words. */
  usedIn: string;
  /** The probability that a value which someone asks about is in this format. */
  prior: number;
  /** Words that suggest it when they stand near the bytes. */
  words?: RegExp;
  /** The order in which its own machines store it. */
  homeOrder?: NamedOrder;
  /** Unused bits below the code when it is stored in bytes. */
  lowPadding?: number;
}

export interface Format extends Codec, Description {
  /** In bytes, as stored. */
  size: number;
}

export function defineFormat(description: Description, codec: Codec): Format {
  const { id, name, group, usedIn, prior, words, homeOrder, lowPadding } = description;
  const { structure, width, precision, minimum, fields, decode, encode } = codec;
  const size = Math.ceil((width + (lowPadding ?? 0)) / 8);
  // Spelled out, all formats have one shape, which the search's loops read much faster.
  return {
    id,
    name,
    group,
    usedIn,
    prior,
    words,
    homeOrder,
    lowPadding,
    size,
    structure,
    width,
    precision,
    minimum,
    fields,
    decode,
    encode,
  };
}

export const bitLayoutOf = ({ structure }: Codec): BitLayout | undefined =>
  structure.family === 'layout' ? structure.layout : undefined;

export const isInteger = ({ structure }: Codec): boolean => structure.family === 'integer';

export function statusOf(isExact: boolean, isTiny: boolean): EncodeStatus {
  if (isExact) return 'exact';
  return isTiny ? 'underflow' : 'rounded';
}

export const nanClass = (signalling: boolean): string => (signalling ? 'signalling NaN' : 'quiet NaN');
