// What is to be read. It holds numbers, our own words and names that were made safe, so a target may write it as it is.

import type { BitLayout } from '../../formats/bit-layout.js';
import type { Format } from '../../formats/format.js';
import type { Order } from '../../formats/orders.js';
import type { Field, Meaning, Role } from '../../model/field.js';
import type { Scale } from './scale.js';

/** What a code writer needs to know of a field, worked out once. */
export interface Reader extends Pick<Field, 'offset' | 'count' | 'register' | 'mirrored' | 'bits' | 'divisor'> {
  /** A host float, an integer, or a double that is computed from bit fields. */
  kind: 'float' | 'integer' | 'computed' | 'text';
  /** They count from the field's offset, or else from the end of the message. */
  positions: number[];
  meaning: Meaning;
  size: number;
  /** The format, where the number is just that. */
  format?: Format;
  /** The order, where the bytes stand side by side in one that has a name or letters. */
  order?: Order;
  /** Of a computed float. */
  layout?: BitLayout;
  signed: boolean;
  /** The width of the smallest machine integer that holds the bits. */
  wordWidth: 8 | 16 | 32 | 64;
  scale?: Scale;
  /** "float32, big-endian (ABCD)" */
  title: string;
}

/** A reader with its name in the program. */
export interface Variable extends Reader {
  /** In snake case; legal and unique in every target. */
  id: string;
  /** Letters, digits, spaces, dots, hyphens and underscores, starting with a letter or a digit. */
  label: string;
  role?: Role;
  /** Letters, digits, and %, with single spaces, hyphens or slashes between them. */
  unit?: string;
  /** The significant digits that the sample's values need, where a double has more than the format. */
  digits?: number;
  /** Of a float: the decimal places that the sample's values have. */
  decimals?: number;
}

export interface Plan {
  fields: Variable[];
  /** Its lengths and checksums, whether or not they are read. Known only where the plan is of a whole record. */
  checks?: Field[];
  /** Of one record, in bytes. */
  length: number;
  /** Records follow each other from `start`: as one stretch of memory, or as a log of separate messages. */
  repeat?: { start: number; isLog: boolean };
  sample: number[];
  /** The functions take 16-bit registers instead of bytes. */
  hasRegisters: boolean;
  /** Of a Modbus frame: where its registers lie in the record, and what its header says. */
  frame?: { start: number; end: number; unit: number; isInput: boolean };
  /** Of registers in a text: whether the record starts at a low byte, and whether they are numbered in hex. */
  source?: { isMidRegister: boolean; isHex: boolean };
  /** Sentences for a comment: what is left out. */
  notes: string[];
}

/** So many bytes of records are listed: as many as one Modbus reply holds. */
export const SAMPLE_BYTES = 250;

export const range = (from: number, count: number): number[] =>
  Array.from({ length: count }, (_, index) => from + index);

/** The bytes of each record in the sample. */
export const recordsOf = ({ sample, length, repeat }: Omit<Plan, 'fields'>): number[][] =>
  repeat
    ? range(0, Math.floor((sample.length - repeat.start) / length)).map((index) =>
        sample.slice(repeat.start + index * length).slice(0, length),
      )
    : [sample];

/** The field of a plan that reads one bare number, which needs no record around it. */
export const loneOf = ({ fields: [first, second] }: Plan): Variable | undefined =>
  second || first.count || first.kind === 'text' ? undefined : first;

/** The field of a plan for one value, if its program can also write that value alone. */
export function encodedOf(plan: Plan): (Variable & { order: Order }) | undefined {
  const field = loneOf(plan);
  const canUnscale = !field?.scale || (field.kind === 'integer' && !field.scale.bias && !field.divisor);
  const canEncode = field?.kind !== 'computed' && !plan.repeat && canUnscale;
  return field?.order && canEncode ? { ...field, order: field.order } : undefined;
}

/** Where it ends depends on the message. */
export const needsLength = ({ meaning, positions }: Reader): boolean =>
  meaning.kind === 'varint' || positions.some((position) => position < 0);

/** The bytes from its offset to its end. */
export function spanOf({ positions, meaning, count = 1 }: Reader): number {
  const needed = meaning.kind === 'varint' ? positions.slice(0, 1) : positions;
  return count * Math.max(...needed.map((position) => (position < 0 ? -position : position + 1)));
}

/** The type of the value that a program gives for it. */
export function typeOf({ kind, size, scale }: Reader): 'integer' | 'single' | 'double' | 'text' {
  if (kind === 'text') return kind;
  if (scale || kind === 'computed') return 'double';
  return kind === 'integer' ? kind : size === 4 ? 'single' : 'double';
}

/** Whether a standard library can read the value in place, and from which end. */
export const plainEndianness = ({ kind, order, size }: Reader): 'big' | 'little' | undefined =>
  kind !== 'computed' && size !== 3 && (order?.id === 'big' || order?.id === 'little') ? order.id : undefined;
