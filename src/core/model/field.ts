// A field says how one number is got out of a record's bytes. It is plain JSON, and the same type is
// proposed by the search, stated by a frame, found by Solve, edited by the user, stored, and turned into code.
import type { BitLayout } from '../formats/bit-layout.js';
import { unsignedOf } from '../formats/catalogue/integers.js';
import { requireFormat } from '../formats/catalogue/registry.js';
import { type Format, isInteger } from '../formats/format.js';
import { type Order, orderNamed, ordersOf } from '../formats/orders.js';

export const ROLES = ['value', 'counter', 'time', 'length', 'checksum', 'constant', 'text', 'unknown'] as const;
export type Role = (typeof ROLES)[number];

/** What the bits of a word mean. */
export type Meaning =
  /** A narrower word is the top of the format, and the rest is zeros. */
  | { kind: 'format'; format: string }
  | { kind: 'layout'; layout: Omit<BitLayout, 'specials'>; isZeroWhenAllClear: boolean }
  | { kind: 'unsigned' | 'twos-complement' | 'sign-magnitude' | 'offset-binary' | 'bcd' }
  /** Negative if the first digit is not 0, if the last is B or D, or from 50…0 up in ten's complement. */
  | { kind: 'signed-bcd'; sign: 'first' | 'last' | 'complement' }
  /** The fraction is a whole number in BCD, and the value is that times 10^(exponent − bias). */
  | { kind: 'bcd-float'; layout: Pick<BitLayout, 'fields' | 'bias' | 'signedExponent'> }
  /** The fraction is a whole number, and the exponent less the bias counts its decimal places. */
  | { kind: 'decimal-places'; layout: Pick<BitLayout, 'fields' | 'bias'>; digits: 'plain' | 'signed' | 'bcd' }
  /** Each byte is a digit, as in whole degrees and hundredths. */
  | { kind: 'digit-bytes'; base: 10 | 100 }
  /** Seven bits a byte from the field's offset on, while the top bit is set. */
  | { kind: 'varint'; first: 'low' | 'high'; signed?: 'zigzag' | 'twos-complement' };

/** Reading takes the steps in the order of these properties. Without a format or a meaning, the bytes are no number. */
export interface Field {
  role: Role;
  /** Of its first byte, within the record. A negative offset counts from the end. */
  offset: number;
  /** From its first byte to its last. Less than the format's size where only the top of a value is there. */
  size: number;
  /** So many values of this size stand side by side. */
  count?: number;
  order?: string;
  /** In place of an order, where other bytes stand between: the offset of each byte, the most significant first. */
  positions?: number[];
  /** Within each byte, the order of these is reversed. */
  mirrored?: 'bits' | 'nibbles';
  /** Only `width` bits of the word, with `shift` bits below them. */
  bits?: { shift: number; width: number };
  /** An id from the catalogue. */
  format?: string;
  /** In place of a format, where the catalogue has none. */
  meaning?: Meaning;
  /** Exact decimals. The value is the number times `scale`, divided by `divisor`, plus `bias`. */
  scale?: string;
  divisor?: string;
  bias?: string;
  name?: string;
  unit?: string;
  /** The number of its first Modbus register, as the frame or the text gives it. */
  register?: number;
  /** Its value as a frame states it, where no format describes the bytes: a string, a boolean, a list of coils. */
  text?: string;
  /** Its value follows from the record's bytes `from` up to `to`: it is this checksum of them, or else their count. */
  follows?: { from: number; to: number; checksum?: string };
}

export const isNumber = ({ format, meaning }: Field): boolean => format !== undefined || meaning !== undefined;

export const isFloat = ({ format }: Field): boolean => format !== undefined && !isInteger(requireFormat(format));

/** A format of the catalogue in one of its orders, which the quick readers can take. */
export const isPlain = ({ format, positions, mirrored, bits }: Field): boolean =>
  format !== undefined && !positions && !mirrored && !bits;

export const isScaled = ({ scale, divisor, bias }: Field): boolean => Boolean(scale ?? divisor ?? bias);

/** What one unit of the stored number is worth, as a host number. */
export const factorOf = ({ scale, divisor }: Field): number => Number(scale ?? 1) / Number(divisor ?? 1);

/** Its format, or else that of its bytes as one unsigned word. */
export const formatOf = ({ format, size }: Field): Format =>
  format === undefined ? unsignedOf(size) : requireFormat(format);

export const orderOf = ({ order = 'big', size }: Field): Order => orderNamed(order, size) ?? ordersOf(size)[0];

/** Only the upper half of a value is there. */
export const isCut = (field: Field): boolean => isPlain(field) && field.size < formatOf(field).size;

export const endOf = ({ offset, size, count = 1 }: Field): number => offset + size * count;

export const overlap = (left: Field, right: Field): boolean => left.offset < endOf(right) && right.offset < endOf(left);

/** The offset of each byte, the most significant first. */
export const positionsOf = (field: Field): number[] =>
  field.positions ?? orderOf(field).positions.map((position) => field.offset + position);

/** Within a value's own bytes: where those of its code stand, the most significant first. */
export const placesOfCode = (field: Field): number[] =>
  field.format && field.positions ? field.positions.map((at) => at - field.offset) : orderOf(field).positions;

export const widthOfWord = (field: Field): number => field.bits?.width ?? 8 * (field.positions?.length ?? field.size);

export function meaningOf(field: Field): Meaning {
  if (field.meaning) return field.meaning;
  const { id, structure } = formatOf(field);
  if (structure.family !== 'integer') return { kind: 'format', format: id };
  return { kind: structure.signed ? 'twos-complement' : 'unsigned' };
}

const INTEGER_PREFIXES: Partial<Record<Meaning['kind'], string>> = { unsigned: 'uint', 'twos-complement': 'int' };
const INTEGER_SIZES = [1, 2, 3, 4, 8];

/** The field of the word at these positions, with an order and a format wherever one names it. */
export function wordAt(positions: number[], meaning: Meaning, more: Partial<Field> = {}): Field {
  const offset = Math.min(...positions);
  const size = Math.max(...positions) - offset + 1;
  const within = positions.map((position) => position - offset).join();
  const order = size === positions.length ? ordersOf(size).find((one) => one.positions.join() === within) : undefined;
  const prefix = !more.bits && INTEGER_SIZES.includes(positions.length) && INTEGER_PREFIXES[meaning.kind];
  const format = meaning.kind === 'format' ? meaning.format : prefix && `${prefix}${8 * positions.length}`;
  return {
    role: 'value',
    offset,
    size,
    ...(order ? { order: order.id } : { positions }),
    ...(format ? { format } : { meaning }),
    ...more,
  };
}

export function movedBy(field: Field, distance: number): Field {
  const { offset, positions, follows } = field;
  return {
    ...field,
    offset: offset + distance,
    ...(positions && { positions: positions.map((position) => position + distance) }),
    ...(follows && { follows: { ...follows, from: follows.from + distance, to: follows.to + distance } }),
  };
}

/** One value of an array, as a field of its own. */
export function memberAt({ count: _, ...field }: Field, index: number): Field {
  const distance = index * field.size;
  const { register } = field;
  return { ...movedBy(field, distance), ...(register !== undefined && { register: register + distance / 2 }) };
}

export const membersOf = (field: Field): Field[] =>
  Array.from({ length: field.count ?? 1 }, (_, index) => memberAt(field, index));
