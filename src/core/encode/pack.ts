// From several numbers to the bytes to send.
import { toHex } from '../formats/bytes.js';
import { requireFormat } from '../formats/catalogue/registry.js';
import type { EncodeStatus } from '../formats/format.js';
import { requireOrder } from '../formats/orders.js';
import { exactText } from '../formats/value-text.js';
import { InputError, requireOptions, requireText } from '../input-error.js';
import { typeOf } from '../model/describe.js';
import { endOf, type Field, formatOf, isNumber, isPlain, membersOf } from '../model/field.js';
import { type Layout, renew } from '../model/layout.js';
import { decimal, floatCodeOf, read, scaled } from '../model/read.js';
import { parseScale } from '../model/scales.js';
import { parseStruct } from '../model/struct.js';
import { write } from '../model/write.js';
import { printExact, printRounded } from '../number/print.js';
import type { Rounding } from '../number/round.js';
import { counted, quote } from '../wording.js';
import { limitNamed, requireRounding } from './encode.js';
import { type ModbusTarget, modbusWrite } from './modbus-write.js';
import { hasSpacedDigits, spacedDigitsNote } from './numbers.js';

export type { ModbusTarget };

interface PackedRow {
  /** Its offset is within its own record. */
  field: Field;
  typed: string;
  /** What the field now reads. */
  value: string;
  /** The same before the scale. */
  raw: string;
  status: EncodeStatus;
  bytes: Uint8Array;
}

export interface Packed {
  /** The Modbus frame, or else the payload. */
  bytes: Uint8Array;
  payload: Uint8Array;
  rows: PackedRow[];
  notes: string[];
  /** The pymodbus call that sends the frame. */
  call?: string;
}

export interface PackOptions {
  /** Of every number; float32 unless given. */
  format?: string;
  /** big unless given, or the layout's own. */
  order?: string;
  /** What one unit of a stored number is worth: "0.1", "1/16". */
  scale?: string;
  round?: Rounding;
  /** In place of a format, a record as Python's struct writes it: "<hHf". */
  layout?: string;
  modbus?: ModbusTarget;
}

export interface Packing {
  /** Lower-case hex. */
  bytes: string;
  /** As they are stored. */
  values: string[];
  notes: string[];
  call?: string;
}

const MOST_BYTES = 2 ** 24;
const MOST_NOTES = 3;
/** Enough to show where a float parts from the decimal that was typed. */
const DIGITS_A_BYTE = 3;

const isFilled = (field: Field): boolean => isNumber(field) && !field.follows;

export function withScale(layout: Layout, scale: string | undefined): Layout {
  if (scale === undefined) return layout;
  const steps = parseScale(requireText(scale, 'The scale'));
  return { ...layout, fields: layout.fields.map((field) => (isFilled(field) ? { ...field, ...steps } : field)) };
}

/** A record of one number. */
export function layoutOfType(format: string, order: string, scale?: string): Layout {
  const { id, size } = requireFormat(format);
  const field: Field = { role: 'value', offset: 0, size, format: id, order: requireOrder(order, size).id };
  return withScale({ length: size, fields: [field] }, scale);
}

function countRecords(given: number, taken: number, length: number): number {
  if (given === 0) throw new InputError('There is no number. Type one, such as 17.043215.');
  if (taken === 0) throw new InputError('The layout has no field for a number.');
  if (given % taken)
    throw new InputError(`The layout takes ${counted(taken, 'number')} a record, and got ${counted(given, 'number')}.`);
  if ((given / taken) * length > MOST_BYTES)
    throw new InputError(`That is too much to pack: the limit is ${counted(MOST_BYTES, 'byte')}.`);
  return given / taken;
}

function rowOf(field: Field, record: Uint8Array, typed: string, round: Rounding): PackedRow {
  const limit = isPlain(field) && limitNamed(typed, formatOf(field));
  const { value, status } = write(field, record, limit ? scaled(field, printExact(limit)) : typed, round);
  const raw = read({ ...field, scale: undefined, divisor: undefined, bias: undefined }, record) ?? value;
  return { field, typed, value, raw, status, bytes: record.subarray(field.offset, endOf(field) || undefined) };
}

/** The shortest digits of a float are often those that were typed, and would hide the rounding. */
function storedText({ field, value, bytes }: PackedRow): string {
  const coded = isPlain(field) && /\d/.test(value) && floatCodeOf({ ...field, offset: 0 }, bytes);
  if (!coded) return value;
  return printRounded(decimal(scaled(field, exactText(coded.format, coded.code))), DIGITS_A_BYTE * field.size);
}

const NOTES: { applies: (row: PackedRow) => boolean; words: (row: PackedRow) => string; more: string }[] = [
  {
    applies: ({ typed }) => hasSpacedDigits(typed),
    words: ({ typed }) => spacedDigitsNote(typed),
    more: 'with spaces',
  },
  {
    applies: ({ status }) => status === 'overflow',
    words: ({ typed, field, value }) =>
      `Overflow: ${quote(typed)} is too large for ${typeOf(field)}, and is stored as ${value}.`,
    more: 'too large',
  },
  {
    applies: ({ status }) => status === 'underflow',
    words: ({ typed, field, value }) =>
      `Underflow: ${quote(typed)} is too small for the full precision of ${typeOf(field)}, and is stored as ${value}.`,
    more: 'too small',
  },
  {
    applies: ({ status }) => status === 'rounded',
    words: (row) => `${quote(row.typed)} is rounded to ${storedText(row)} in ${typeOf(row.field)}.`,
    more: 'rounded',
  },
];

const notesOn = (rows: PackedRow[]): string[] =>
  NOTES.flatMap(({ applies, words, more }) => {
    const found = rows.filter(applies);
    const rest = found.length - MOST_NOTES;
    return [
      ...found.slice(0, MOST_NOTES).map(words),
      ...(rest > 0 ? [`And ${counted(rest, 'more number')} ${more}.`] : []),
    ];
  });

/** The numbers fill the layout's fields in order, record after record. `template` gives a record's other bytes. */
export function packLayout(
  numbers: string[],
  layout: Layout,
  { round = 'nearest-even', modbus, template }: { round?: Rounding; modbus?: ModbusTarget; template?: Uint8Array } = {},
): Packed {
  requireRounding(round);
  const { length } = layout;
  const fields = layout.fields.filter(isFilled).flatMap(membersOf);
  const count = countRecords(numbers.length, fields.length, length);
  const payload = new Uint8Array(count * length);
  const rows = Array.from({ length: count }).flatMap((_, index) => {
    const record = payload.subarray(index * length, (index + 1) * length);
    if (template) record.set(template.subarray(0, length));
    const filled = fields.map((field, at) => rowOf(field, record, numbers[index * fields.length + at].trim(), round));
    renew(layout, record);
    return filled;
  });
  const sent = modbus === undefined ? { bytes: payload, notes: [] } : modbusWrite(modbus, payload);
  return { ...sent, payload, rows, notes: [...notesOn(rows), ...sent.notes] };
}

/** Checks the arguments of `pack`, and keeps the rows. */
export function packWith(numbers: string[], options: PackOptions): Packed {
  if (!Array.isArray(numbers)) throw new InputError('The numbers must be an array of strings.');
  for (const number of numbers) requireText(number, 'Each number');
  const { format, order, scale, layout, round, modbus } = requireOptions(options);
  if (order !== undefined) requireText(order, 'The order');
  if (layout !== undefined && format !== undefined)
    throw new InputError('A layout sets the formats itself, so give no other.');
  const record =
    layout === undefined
      ? layoutOfType(format === undefined ? 'float32' : format, order ?? 'big', scale)
      : withScale(parseStruct(requireText(layout, 'The layout'), order), scale);
  return packLayout(numbers, record, { round, modbus });
}

export const toPacking = ({ bytes, rows, notes, call }: Packed): Packing => ({
  bytes: toHex(bytes),
  values: rows.map(({ value }) => value),
  notes,
  ...(call && { call }),
});

/** The bytes of several numbers, of one type or in a layout, and the Modbus frame that writes them. */
export const pack = (numbers: string[], options: PackOptions = {}): Packing => toPacking(packWith(numbers, options));
