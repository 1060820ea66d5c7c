import { fromInteger, ones, shifted } from '../number/exact.js';
import { type Codec, type Decoded, type FieldShape, nanClass } from './format.js';
import {
  findSpecial,
  type Layout,
  nameOfPart,
  type Part,
  type Parts,
  precisionOf,
  type Special,
  storedExponent,
  unpack,
  wholeSignificand,
  widthOf,
} from './layout.js';
import { layoutEncoder } from './layout-encoder.js';

/** The codec of any format that a `Layout` describes. */
export function layoutCodec(layout: Layout): Codec {
  return {
    structure: { family: 'layout', layout },
    width: widthOf(layout),
    precision: precisionOf(layout),
    fields: () => layout.fields.filter(([, width]) => width > 0).map(([part, width]) => shapeOf(layout, part, width)),
    decode: (bits) => decode(layout, unpack(layout, bits)),
    ...layoutEncoder(layout),
  };
}

function shapeOf(layout: Layout, part: Part, width: number): FieldShape {
  return { name: nameOfPart(layout, part), role: part === 'integer' ? 'fraction' : part, width };
}

function decode(layout: Layout, parts: Parts): Decoded {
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

function decodeSpecial(layout: Layout, { sign, fraction }: Parts, special: Special): Decoded {
  if (special.kind === 'zero') return { class: 'zero', value: fromInteger(0n) };
  const negative = special.negative ?? sign === 1n;
  if (special.kind === 'infinite') return { class: 'infinity', value: { kind: 'infinite', negative } };
  if (special.class || !layout.quietBit) return { class: special.class ?? 'NaN', value: { kind: 'nan', negative } };
  const payload = fraction & ones(widthOf(layout, 'fraction') - 1);
  const signalling = payload === fraction;
  return { class: nanClass(signalling), value: { kind: 'nan', negative, signalling, payload } };
}

function classOf(layout: Layout, parts: Parts, significand: bigint): string {
  if (significand === 0n) return 'zero';
  if (layout.subnormals && parts.exponent === 0n) return parts.integer ? 'pseudo-denormal' : 'subnormal';
  // Formats with a whole-number mantissa have no normal form.
  if (layout.point === 0) return 'normal';
  const withLeadingDigit = (significand < 0n ? -significand - 1n : significand) * BigInt(layout.radix);
  return withLeadingDigit > ones(precisionOf(layout)) ? 'normal' : 'unnormalised';
}
