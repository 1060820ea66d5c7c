// A recipe or a layout may come from outside, and its numbers go into loops and generated code.
import { type BitLayout, widthOf } from '../formats/bit-layout.js';
import { requireOrder } from '../formats/orders.js';
import { InputError, requireOptions } from '../input-error.js';
import { checksumNamed } from './checksums.js';
import { endOf, type Field, formatOf, isNumber, type Meaning, positionsOf } from './field.js';
import type { Layout } from './layout.js';
import { type Recipe, toRecipe } from './recipe.js';
import { parseBias, parseScale } from './scales.js';

const KINDS: Meaning['kind'][] = [
  'format',
  'layout',
  'unsigned',
  'twos-complement',
  'sign-magnitude',
  'offset-binary',
  'bcd',
  'signed-bcd',
  'bcd-float',
  'decimal-places',
  'digit-bytes',
  'varint',
];
const MOST_BYTES = 16;
const FARTHEST_BIAS = 2 ** 20;
const FARTHEST_POINT = 128;
const FARTHEST_TENS = 22;

const isWithin = (value: unknown, lowest: number, highest: number): boolean =>
  Number.isInteger(value) && (value as number) >= lowest && (value as number) <= highest;

function isSoundBitLayout(layout: Partial<BitLayout> | undefined, width: number, isFull: boolean): boolean {
  const { fields, bias, point, radix, significand, tens = 0 } = layout ?? {};
  return (
    Array.isArray(fields) &&
    fields.every(
      (one) => /^(?:sign|exponent|integer|fraction|padding)$/.test(one?.[0]) && isWithin(one[1], 0, width),
    ) &&
    widthOf({ fields }) <= width &&
    widthOf({ fields }, 'fraction') > 0 &&
    isWithin(bias, -FARTHEST_BIAS, FARTHEST_BIAS) &&
    (!isFull ||
      (isWithin(point, -FARTHEST_POINT, FARTHEST_POINT) &&
        isWithin(tens, -FARTHEST_TENS, FARTHEST_TENS) &&
        [2, 10, 16].includes(radix as number) &&
        ['hidden', 'plain', 'signed', 'hidden-signed'].includes(significand as string)))
  );
}

function isSoundRecipe(recipe: Recipe): boolean {
  const { positions, bits, meaning } = recipe;
  const whole = 8 * positions?.length;
  const width = bits?.width ?? whole;
  return (
    Array.isArray(positions) &&
    isWithin(positions.length, 1, MOST_BYTES) &&
    positions.every(Number.isSafeInteger) &&
    isWithin(width, 1, whole) &&
    isWithin(bits ? bits.shift : 0, 0, whole - width) &&
    KINDS.includes(meaning?.kind) &&
    (meaning.kind !== 'digit-bytes' || meaning.base === 10 || meaning.base === 100) &&
    (meaning.kind !== 'signed-bcd' || (width > 4 && width % 4 === 0)) &&
    (meaning.kind !== 'varint' || !(bits || recipe.mirrored)) &&
    (!(meaning.kind === 'layout' || meaning.kind === 'bcd-float' || meaning.kind === 'decimal-places') ||
      isSoundBitLayout(meaning.layout, width, meaning.kind === 'layout'))
  );
}

export function requireSoundRecipe(recipe: Recipe): void {
  if (!isSoundRecipe(requireOptions(recipe))) throw new InputError('The recipe must be one that solve() gave.');
}

function requireSoundField(field: Field, length: number): void {
  const { offset, size, format, order, positions, bits, scale, divisor, bias, follows } = field;
  const refuse = (problem: string): never => {
    throw new InputError(`The field at ${offset} ${problem}.`);
  };
  if (endOf(field) > length || (follows && follows.to > length)) refuse('has no room');
  if (follows?.checksum) checksumNamed(follows.checksum);
  if (!isNumber(field)) return;
  if (!positions) requireOrder(order ?? 'big', size);
  const isInPlace = positionsOf(field).every((at) => at >= offset && at < offset + size);
  const isTooWide = format !== undefined && !bits && positionsOf(field).length > formatOf(field).size;
  if (!isInPlace || isTooWide || !isSoundRecipe(toRecipe(field))) refuse('does not fit its bytes');
  for (const factor of [scale, divisor]) if (factor !== undefined) parseScale(factor);
  if (bias !== undefined) parseBias(bias);
}

/** Only bit fields may share bytes. */
export function requireSoundLayout({ fields, length }: Layout): void {
  for (const [index, field] of fields.entries()) {
    requireSoundField(field, length);
    const before = fields[index - 1];
    if (before && field.offset < endOf(before) && !(field.bits && before.bits))
      throw new InputError(`The field at ${field.offset} has no room.`);
  }
}
