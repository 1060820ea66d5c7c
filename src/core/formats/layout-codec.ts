import { lazy } from '../lazy.js';
import { fromInteger, ones, shifted } from '../number/exact.js';
import {
  type BitLayout,
  type BitPart,
  type BitParts,
  findSpecial,
  nameOfPart,
  precisionOf,
  type Special,
  storedExponent,
  unpackBits,
  wholeSignificand,
  widthOf,
} from './bit-layout.js';
import { type BitFieldShape, type Codec, type Decoded, nanClass } from './format.js';
import { layoutEncoder } from './layout-encoder.js';

/** The codec of any format that a `BitLayout` describes. */
export function layoutCodec(layout: BitLayout): Codec {
  const encoder = lazy(() => layoutEncoder(layout));
  return {
    structure: { family: 'layout', layout },
    width: widthOf(layout),
    precision: precisionOf(layout),
    fields: () => layout.fields.filter(([, width]) => width > 0).map(([part, width]) => shapeOf(layout, part, width)),
    decode: (bits) => decode(layout, unpackBits(layout, bits)),
    minimum: () => encoder().minimum(),
    encode: (value, mode) => encoder().encode(value, mode),
  };
}

function shapeOf(layout: BitLayout, part: BitPart, width: number): BitFieldShape {
  return { name: nameOfPart(layout, part), role: part === 'integer' ? 'fraction' : part, width };
}

function decode(layout: BitLayout, parts: BitParts): Decoded {
  const special = findSpecial(layout, parts);
  if (special) return decodeSpecial(layout, parts, special);
  const significand = wholeSignificand(layout, parts);
  const whole = fromInteger(significand);
  const signed = {
    ...whole,
    negative: whole.negative || parts.sign === 1n,
    twos: -layout.point,
    tens: layout.tens ?? 0,
  };
  return {
    class: classOf(layout, parts, significand),
    value: shifted(signed, layout.radix, storedExponent(layout, parts) - layout.bias),
  };
}

function decodeSpecial(layout: BitLayout, { sign, fraction }: BitParts, special: Special): Decoded {
  if (special.kind === 'zero') return { class: 'zero', value: fromInteger(0n) };
  const negative = special.negative ?? sign === 1n;
  if (special.kind === 'infinite') return { class: 'infinity', value: { kind: 'infinite', negative } };
  if (special.class || !layout.quietBit) return { class: special.class ?? 'NaN', value: { kind: 'nan', negative } };
  const payload = fraction & ones(widthOf(layout, 'fraction') - 1);
  const signalling = payload === fraction;
  return { class: nanClass(signalling), value: { kind: 'nan', negative, signalling, payload } };
}

function classOf(layout: BitLayout, parts: BitParts, significand: bigint): string {
  if (significand === 0n) return 'zero';
  if (layout.subnormals && parts.exponent === 0n) return parts.integer ? 'pseudo-denormal' : 'subnormal';
  // Formats with a whole-number mantissa have no normal form.
  if (layout.point === 0) return 'normal';
  const withLeadingDigit = (significand < 0n ? -significand - 1n : significand) * BigInt(layout.radix);
  return withLeadingDigit > ones(precisionOf(layout)) ? 'normal' : 'unnormalised';
}
