import { type BitLayout, widthOf } from '../../formats/bit-layout.js';
import { bitLayoutOf, type Format, isInteger } from '../../formats/format.js';
import { describeOrder, ordersOf } from '../../formats/orders.js';
import { InputError } from '../../input-error.js';
import { type Field, formatOf, type Meaning, meaningOf, positionsOf } from '../../model/field.js';
import { floatFormatOf } from '../../model/read.js';
import type { Reader } from './plan.js';
import { scaleOf } from './scale.js';

const MEANINGS: Record<Meaning['kind'], string> = {
  format: 'the top of',
  layout: 'a number',
  unsigned: 'unsigned',
  'twos-complement': "two's complement",
  'sign-magnitude': 'sign and magnitude',
  'offset-binary': 'offset binary',
  bcd: 'BCD',
  'signed-bcd': 'signed BCD',
  'bcd-float': 'BCD fields',
  'decimal-places': 'a number with its count of decimal places',
  'digit-bytes': 'a digit in each byte',
  varint: 'a varint',
};
/** Those of x87. A double keeps less than half of a longer fraction. */
const WIDEST = { fraction: 63, exponent: 15 };

function layoutFor(meaning: Meaning, format?: Format): BitLayout | undefined {
  if (meaning.kind === 'layout') return bitLayoutOf(floatFormatOf(meaning) as Format);
  if (meaning.kind === 'bcd-float' || meaning.kind === 'decimal-places') {
    const { fields, bias, signedExponent }: Partial<BitLayout> & typeof meaning.layout = meaning.layout;
    const significand = meaning.kind === 'decimal-places' && meaning.digits === 'signed' ? 'signed' : 'plain';
    return { fields, bias, signedExponent, significand, point: 0, radix: 10, specials: [] };
  }
  return format && bitLayoutOf(format);
}

const fitsDouble = (layout: BitLayout): boolean =>
  widthOf(layout, 'fraction') <= WIDEST.fraction && widthOf(layout, 'exponent') <= WIDEST.exponent;

export function readerOf(field: Field): Reader {
  const { mirrored, bits, divisor, register } = field;
  const meaning = meaningOf(field);
  const offset = Math.max(0, field.offset);
  const positions = positionsOf(field).map((position) => position - offset);
  const size = positions.length;
  const named = field.format === undefined ? undefined : formatOf(field);
  const layout = layoutFor(meaning, named);
  if (layout ? !fitsDouble(layout) : named && !isInteger(named))
    throw new InputError(`There is no converter code for ${named?.name ?? 'fields this wide'}.`);
  const format = named?.size === size && !mirrored && !bits ? named : undefined;
  const order = ordersOf(size).find((one) => one.positions.join() === positions.join());
  const isHostFloat = format?.id === 'float32' || format?.id === 'float64';
  const kind = isHostFloat ? 'float' : format && isInteger(format) ? 'integer' : 'computed';
  const scale = scaleOf(field);
  const isCut = named && (bits?.width ?? 8 * size) < named.width;
  const what = named ? `${isCut ? `${MEANINGS.format} ` : ''}${named.name}` : MEANINGS[meaning.kind];
  const place = order ? describeOrder(order) : `bytes ${positionsOf(field).join(', ')}, high to low`;
  return {
    kind: positions.some((position) => position < 0) ? 'computed' : kind,
    positions,
    meaning,
    mirrored,
    bits,
    divisor,
    register,
    offset,
    size,
    format,
    order,
    layout,
    signed: meaning.kind === 'twos-complement',
    wordWidth: size > 4 ? 64 : size > 2 ? 32 : size > 1 ? 16 : 8,
    scale,
    title: [
      (scale?.apply(what) ?? what).replace(/\.0\b/g, ''),
      meaning.kind === 'varint' ? `${meaning.first === 'high' ? 'high' : 'low'} bits first` : place,
      !named && layout && `with the bits ${layout.fields.map((one) => one.join(' ')).join(' | ')}`,
      mirrored && `the ${mirrored === 'bits' ? 'bits' : 'nibbles'} of each byte reversed`,
      bits && `bits ${bits.shift} to ${bits.shift + bits.width - 1}`,
    ]
      .filter(Boolean)
      .join(', '),
  };
}

export const textReader = (offset: number, size: number): Reader => ({
  kind: 'text',
  positions: [size - 1],
  meaning: { kind: 'unsigned' },
  offset,
  size,
  signed: false,
  wordWidth: 8,
  title: 'text',
});
