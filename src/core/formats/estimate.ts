import { timesPowerOfTwo, toHostNumber } from '../number/exact.js';
import {
  type BitLayout,
  type BitPart,
  type BitParts,
  conditionsOf,
  precisionOf,
  slicesOf,
  widthOf,
} from './bit-layout.js';
import { bytesToCode } from './bytes.js';
import type { Format } from './format.js';

/** A code's value in host numbers: near enough to weigh and to plot, and a hundred times cheaper than the exact one. */
export class Estimate {
  value = 0;
  /** log2 of the magnitude, which stays true where `value` overflows. */
  octave = 0;
  /** The magnitude in units of its last place. */
  significand = 0;
  /** Zero bits at the end of the significand. */
  spareBits = 0;
  kind: 'number' | 'zero' | 'special' = 'zero';
  /** Seldom written: subnormal, unnormalised, invalid, or a NaN with a payload. */
  isOdd = false;
  /** The bits that the format does not use are not all zero. */
  hasStrayBits = false;
}

/** Reads the code whose bytes stand at `offset` + `positions`, most significant first. Missing low bytes are zero. */
export type Estimator = (bytes: ArrayLike<number>, offset: number, positions: number[], into: Estimate) => void;

const estimators = new WeakMap<Format, Estimator>();

export function estimatorOf(format: Format): Estimator {
  let estimator = estimators.get(format);
  if (!estimator) {
    const { structure } = format;
    if (structure.family === 'layout') estimator = layoutEstimator(format, structure.layout);
    else estimator = structure.family === 'integer' ? integerEstimator(structure.signed) : exactEstimator(format);
    if (format.id === 'float32') estimator = float32Estimator(estimator);
    if (format.id === 'float64') estimator = float64Estimator(estimator);
    estimators.set(format, estimator);
  }
  return estimator;
}

const trailingZeros = (bits: number): number => 31 - Math.clz32(bits & -bits);

const host = new DataView(new ArrayBuffer(8));

const wordAt = (bytes: ArrayLike<number>, offset: number, positions: number[], from: number): number =>
  (bytes[offset + positions[from]] << 24) |
  (bytes[offset + positions[from + 1]] << 16) |
  (bytes[offset + positions[from + 2]] << 8) |
  bytes[offset + positions[from + 3]];

function setNormal(into: Estimate, value: number, significand: number, spareBits: number): void {
  into.value = value;
  into.octave = Math.log2(Math.abs(value));
  into.significand = significand;
  into.spareBits = spareBits;
  into.kind = 'number';
  into.isOdd = into.hasStrayBits = false;
}

function setZero(into: Estimate, fractionBits: number): void {
  into.value = into.significand = 0;
  into.octave = -Infinity;
  into.spareBits = fractionBits;
  into.kind = 'zero';
  into.isOdd = into.hasStrayBits = false;
}

/** The search reads these two formats at every offset, so the host reads their zeros and normal numbers. */
function float32Estimator(general: Estimator): Estimator {
  return (bytes, offset, positions, into) => {
    const word = positions.length === 4 ? wordAt(bytes, offset, positions, 0) : 0;
    const exponent = (word >>> 23) & 255;
    if (word === 0 && positions.length === 4) return setZero(into, 23);
    if (exponent === 0 || exponent === 255) return general(bytes, offset, positions, into);
    host.setInt32(0, word);
    const significand = (word & 0x7fffff) | 0x800000;
    setNormal(into, host.getFloat32(0), significand, trailingZeros(significand));
  };
}

function float64Estimator(general: Estimator): Estimator {
  return (bytes, offset, positions, into) => {
    const high = positions.length === 8 ? wordAt(bytes, offset, positions, 0) : 0;
    const exponent = (high >>> 20) & 2047;
    const low = positions.length === 8 ? wordAt(bytes, offset, positions, 4) : 1;
    if ((high | low) === 0) return setZero(into, 52);
    if (exponent === 0 || exponent === 2047) return general(bytes, offset, positions, into);
    host.setInt32(0, high);
    host.setInt32(4, low);
    const top = (high & 0xfffff) | 0x100000;
    setNormal(
      into,
      host.getFloat64(0),
      top * 2 ** 32 + (low >>> 0),
      low ? trailingZeros(low) : 32 + trailingZeros(top),
    );
  };
}

function integerEstimator(signed: boolean): Estimator {
  return (bytes, offset, positions, into) => {
    const top = bytes[offset + positions[0]];
    let value = signed && top > 127 ? top - 256 : top;
    for (let index = 1; index < positions.length; index++) value = value * 256 + bytes[offset + positions[index]];
    into.value = value;
    into.significand = Math.abs(value);
    into.octave = Math.log2(into.significand);
    into.spareBits = 0;
    into.kind = value ? 'number' : 'zero';
    into.isOdd = into.hasStrayBits = false;
  };
}

function exactEstimator(format: Format): Estimator {
  return (bytes, offset, positions, into) => {
    const bits = bytesToCode(
      format,
      positions.map((position) => bytes[offset + position]),
    );
    const { value } = format.decode(bits);
    into.value = toHostNumber(value);
    into.kind = value.kind !== 'finite' ? 'special' : value.coefficient ? 'number' : 'zero';
    const plain = value.kind === 'finite' ? { ...value, tens: 0 } : { kind: value.kind, negative: value.negative };
    into.isOdd = into.kind !== 'number' && format.encode(plain, 'nearest-even')?.bits !== bits;
    into.hasStrayBits = false;
    if (value.kind !== 'finite' || !value.coefficient) return;
    into.significand = Number(value.coefficient);
    into.octave = Math.log2(into.significand) + value.twos + value.tens * Math.log2(10);
    into.spareBits = format.structure.family === 'posit' ? trailingZeros(into.significand) : 0;
  };
}

const PARTS: BitPart[] = ['sign', 'exponent', 'integer', 'fraction', 'padding'];
const [SIGN, EXPONENT, INTEGER, FRACTION, PADDING] = PARTS.keys();

/** The fields cut at byte boundaries: five numbers a piece, for part, byte, shift, mask and width. */
function piecesOf(format: Format, layout: BitLayout): Int32Array {
  const lowPadding = format.lowPadding ?? 0;
  const used = format.width + lowPadding;
  const slices = [
    { part: 'padding' as BitPart, width: format.size * 8 - used, shift: used },
    ...slicesOf(layout).map((slice) => ({ ...slice, shift: slice.shift + lowPadding })),
    { part: 'padding' as BitPart, width: lowPadding, shift: 0 },
  ];
  const pieces: number[] = [];
  for (const { part, width, shift } of slices) {
    for (let top = shift + width; top > shift; ) {
      const bottom = Math.max(shift, (top - 1) & ~7);
      pieces.push(
        PARTS.indexOf(part),
        format.size - 1 - (bottom >> 3),
        bottom & 7,
        2 ** (top - bottom) - 1,
        top - bottom,
      );
      top = bottom;
    }
  }
  return Int32Array.from(pieces);
}

/** A pattern as one number a part, with -1 for "any". */
function patternOf(pattern: Partial<BitParts>): Float64Array {
  const wanted = new Float64Array(PADDING).fill(-1);
  for (const [part, bits] of conditionsOf(pattern)) wanted[PARTS.indexOf(part)] = Number(bits);
  return wanted;
}

const parts = new Float64Array(PARTS.length);

function matches(wanted: Float64Array): boolean {
  for (let part = 0; part < wanted.length; part++) if (wanted[part] >= 0 && wanted[part] !== parts[part]) return false;
  return true;
}

const LOWEST_OCTAVE = -1074;
const POWERS_OF_TWO = Float64Array.from({ length: 2100 }, (_, index) => 2 ** (index + LOWEST_OCTAVE));

function layoutEstimator(format: Format, layout: BitLayout): Estimator {
  const { bias, point, radix, significand: style, subnormals = false } = layout;
  const pieces = piecesOf(format, layout);
  const specials = layout.specials.map((special) => ({
    when: patternOf(special.when),
    unless: special.unless && patternOf(special.unless),
    kind: special.kind,
    negative: special.negative,
    isNamed: special.class !== undefined,
  }));
  const fractionWidth = widthOf(layout, 'fraction');
  const leadingBit = 2 ** fractionWidth;
  // The quiet and signalling NaNs that libraries make, and erased memory.
  // A host number cannot tell all ones from nearly all ones in a wider fraction.
  const usualNaNs = [
    leadingBit / 2,
    leadingBit / 2 + 1,
    leadingBit / 4,
    1,
    ...(fractionWidth > 53 ? [] : [leadingBit - 1]),
  ];
  const exponentCount = layout.signedExponent ? 2 ** widthOf(layout, 'exponent') : 0;
  const smallestNormal = point === 0 ? 0 : 2 ** precisionOf(layout) / radix;
  const octavesEach = Math.log2(radix);
  const unit = 10 ** (layout.tens ?? 0);
  const unitOctave = Math.log2(unit);

  return (bytes, offset, positions, into) => {
    parts[SIGN] = parts[EXPONENT] = parts[INTEGER] = parts[FRACTION] = parts[PADDING] = 0;
    let spareBits = 0;
    for (let at = 0; at < pieces.length; at += 5) {
      const part = pieces[at];
      const byte = pieces[at + 1] < positions.length ? bytes[offset + positions[pieces[at + 1]]] : 0;
      const bits = (byte >> pieces[at + 2]) & pieces[at + 3];
      parts[part] = parts[part] * (pieces[at + 3] + 1) + bits;
      if (part === FRACTION) spareBits = bits ? trailingZeros(bits) : spareBits + pieces[at + 4];
    }
    const sign = parts[SIGN] ? -1 : 1;
    const fraction = parts[FRACTION];
    let exponent = parts[EXPONENT];
    into.hasStrayBits = parts[PADDING] !== 0;

    for (const special of specials) {
      if (!matches(special.when) || (special.unless && matches(special.unless))) continue;
      into.kind = special.kind === 'zero' ? 'zero' : 'special';
      const infinity = (special.negative ? -1 : sign) * Number.POSITIVE_INFINITY;
      into.value = special.kind === 'zero' ? 0 : special.kind === 'nan' ? Number.NaN : infinity;
      const isUsualNaN = special.kind === 'nan' && usualNaNs.includes(fraction);
      into.isOdd = special.when[FRACTION] < 0 && (special.isNamed || (fraction !== 0 && !isUsualNaN));
      return;
    }

    let whole: number;
    if (style === 'hidden') whole = sign * (subnormals && exponent === 0 ? fraction : fraction + leadingBit);
    else if (style === 'plain') whole = sign * (fraction + parts[INTEGER] * leadingBit);
    else if (style === 'signed') whole = fraction >= leadingBit / 2 ? fraction - leadingBit : fraction;
    else whole = fraction + (sign < 0 ? -2 : 1) * leadingBit;

    const magnitude = Math.abs(whole);
    into.kind = whole === 0 ? 'zero' : 'number';
    into.isOdd = whole === 0 ? exponent !== 0 : magnitude < smallestNormal;
    // A whole-number mantissa is normalised when it takes the lowest binary exponent that fits.
    if (point === 0 && radix === 2 && style === 'signed' && exponent > 0 && magnitude < leadingBit / 4)
      into.isOdd = true;
    if (2 * exponent >= exponentCount) exponent -= exponentCount;
    const octaves = ((subnormals && exponent === 0 ? 1 : exponent) - bias) * octavesEach - point;
    const power = radix === 10 ? 10 ** exponent : POWERS_OF_TWO[octaves - LOWEST_OCTAVE];
    if (whole === 0) into.value = whole;
    else into.value = power === undefined ? timesPowerOfTwo(whole, octaves) : whole * power * unit;
    into.significand = magnitude;
    into.octave = Math.log2(magnitude) + octaves + unitOctave;
    into.spareBits = point === 0 ? 0 : spareBits;
  };
}
