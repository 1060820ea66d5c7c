// A field in words.
import { type BitLayout, type BitPart, widthOf } from '../formats/bit-layout.js';
import { requireFormat } from '../formats/catalogue/registry.js';
import { type Field, formatOf, isCut, type Meaning, meaningOf, orderOf, widthOfWord } from './field.js';

const INTEGERS = {
  unsigned: 'unsigned',
  'twos-complement': "two's complement",
  'sign-magnitude': 'sign and magnitude',
  'offset-binary': 'offset binary',
  bcd: 'BCD',
};
const BCD_SIGNS = { first: 'with the sign first', last: 'with the sign last', complement: "in ten's complement" };
const SIGNIFICANDS = {
  hidden: '1.fraction',
  plain: 'fraction',
  signed: 'signed fraction',
  'hidden-signed': 'fraction',
  bcd: 'BCD fraction',
};

const span = (noun: string, low: number, high: number): string =>
  low === high ? `${noun} ${low}` : `${noun}s ${low}-${high}`;

function placeOf({ offset, size, positions, meaning }: Field): string {
  const last = offset + size - 1;
  if (meaning?.kind === 'varint') return `from byte ${offset}`;
  if (positions) return `bytes ${positions.join(' and ')}`;
  if (offset >= 0) return span('byte', offset, last);
  if (last === -1) return size === 1 ? 'the last byte' : `the last ${size} bytes`;
  return `${span('byte', -last, -offset)} from the end`;
}

const fieldsOf = ({ fields }: Pick<BitLayout, 'fields'>): string =>
  fields.map(([part, width]) => `${part} ${width}`).join(', ');

function powerOf({ bias, signedExponent }: Pick<BitLayout, 'bias' | 'signedExponent'>, radix: number): string {
  const exponent = signedExponent ? 'signed exponent' : 'exponent';
  return `${radix}^(${exponent}${bias ? ` ${bias < 0 ? '+' : '-'} ${Math.abs(bias)}` : ''})`;
}

/** "integer in the bits 0x7F7F" */
function scatteredWords(kind: string, layout: Pick<BitLayout, 'fields'>): string {
  const maskOf = (part: BitPart): string => {
    const bits = layout.fields.map(([own, width]) => String(Number(own === part)).repeat(width)).join('');
    return `0x${BigInt(`0b${bits}`)
      .toString(16)
      .toUpperCase()
      .padStart(bits.length / 4, '0')}`;
  };
  return `${kind} in the bits ${maskOf('fraction')}${widthOf(layout, 'sign') ? ` with the sign in ${maskOf('sign')}` : ''}`;
}

function layoutWords({ layout }: Meaning & { kind: 'layout' }): string {
  if (widthOf(layout, 'exponent') === 0) return scatteredWords('integer', layout);
  const point = layout.point && layout.significand !== 'hidden' ? ` / 2^${layout.point}` : '';
  return `float (${fieldsOf(layout)}) worth ${SIGNIFICANDS[layout.significand]}${point} * ${powerOf(layout, layout.radix)}`;
}

function meaningWords(field: Field): string {
  const meaning = meaningOf(field);
  switch (meaning.kind) {
    case 'format':
      return `${widthOfWord(field) < 8 * requireFormat(meaning.format).size ? 'the top of a ' : ''}${meaning.format}`;
    case 'layout':
      return layoutWords(meaning);
    case 'bcd-float':
      if (widthOf(meaning.layout, 'exponent') === 0) return scatteredWords('BCD', meaning.layout);
      return `float (${fieldsOf(meaning.layout)}) worth ${SIGNIFICANDS.bcd} * ${powerOf(meaning.layout, 10)}`;
    case 'decimal-places':
      return `float (${fieldsOf(meaning.layout)}) worth ${SIGNIFICANDS[meaning.digits]} / ${powerOf(meaning.layout, 10)}`;
    case 'digit-bytes':
      return `a digit of base ${meaning.base} in each byte`;
    case 'signed-bcd':
      return `BCD ${BCD_SIGNS[meaning.sign]}`;
    case 'varint':
      return `${meaning.signed === 'zigzag' ? 'zigzag ' : meaning.signed ? 'signed ' : ''}varint, ${meaning.first} bits first`;
    case 'unsigned':
    case 'twos-complement':
      return field.bits ? INTEGERS[meaning.kind] : `${meaning.kind === 'unsigned' ? 'u' : ''}int${widthOfWord(field)}`;
    default:
      return INTEGERS[meaning.kind];
  }
}

/** "bytes 9-12, uint32, little-endian, times 0.0001", in plain ASCII. Bit 0 is the lowest of the word. */
export function describeField(field: Field): string {
  const { size, positions, mirrored, bits, scale, divisor, bias } = field;
  const word = [size > 1 && !positions && orderOf(field).name, mirrored && `${mirrored} of each byte reversed`];
  const reading = bits
    ? [...word, span('bit', bits.shift, bits.shift + bits.width - 1), meaningWords(field)]
    : [meaningWords(field), ...word];
  return [
    placeOf(field),
    ...reading,
    scale && `times ${scale}`,
    divisor && `divided by ${divisor}`,
    bias && (bias.startsWith('-') ? `minus ${bias.slice(1)}` : `plus ${bias}`),
  ]
    .filter(Boolean)
    .join(', ');
}

/** "× 0.1 − 40": what turns the stored number into the value. Empty where nothing does. */
export const scalingOf = ({ scale, divisor, bias }: Field): string =>
  [
    scale && `× ${scale}`,
    divisor && `÷ ${divisor}`,
    bias && (bias.startsWith('-') ? `− ${bias.slice(1)}` : `+ ${bias}`),
  ]
    .filter(Boolean)
    .join(' ');

/** "float32", "int16 × 0.1 − 40", "bits 4-7, unsigned": all but its place and its order. */
export function typeOf(field: Field): string {
  const { format, bits } = field;
  const plain = format ? `${isCut(field) ? 'upper half of ' : ''}${formatOf(field).name}` : meaningWords(field);
  const stored = bits ? `${span('bit', bits.shift, bits.shift + bits.width - 1)}, ${plain}` : plain;
  return `${stored} ${scalingOf(field)}`.trimEnd();
}
