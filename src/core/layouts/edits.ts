// Turns an edit of one field into a layout. The other fields stay as they were shown, and bytes that it frees are searched again.
import { requireFormat } from '../formats/catalogue/registry.js';
import { orderNamed, requireOrder } from '../formats/orders.js';
import { InputError } from '../input-error.js';
import { type Field, isNumber, memberAt, membersOf, movedBy, overlap } from '../model/field.js';
import type { Layout } from '../model/layout.js';
import { parseBias, parseScale } from '../model/scales.js';
import { parseStruct } from '../model/struct.js';
import type { Run } from '../scan/run.js';
import { type Column, message, offsetOf, type Records, recordCount } from '../search/column.js';
import { LONGEST_MESSAGE, LONGEST_RECORD } from '../search/records.js';
import { counted } from '../wording.js';
import { blankLayout, collide, type PlacedLayout, replacing } from './placed.js';

/** An array of up to so many values counts as one message, so that each can have a name of its own. */
const MOST_SET_APART = 16;

/** What the user sets. An empty string takes a scale, a name or a unit away. */
export interface Change {
  /** Also `text`, `skip` for bytes that mean nothing, and an empty string for the usual one of their size. */
  format?: string;
  order?: string;
  /** With any bias after it: "0.1 - 40". */
  scale?: string;
  name?: string;
  unit?: string;
}

/** The records that an edit of one of these parts of a group holds for. */
export function recordsToEdit(group: Column[]): Records {
  const [{ records, statedBy, field }] = group;
  const { stream, start, end, length } = records;
  const isShortArray = group.length === 1 && length === field.size && recordCount(records) <= MOST_SET_APART;
  return isShortArray && !statedBy && !stream.frames?.[1] ? message(stream, start, end) : records;
}

/** One member of a column, as a field of the record that starts here. */
export const fieldOfMember = (column: Column, member: number, start: number): Field =>
  movedBy(memberAt(column.field, 0), offsetOf(column, member) - start - column.field.offset);

/** One record, as it is shown. */
export function layoutOf(group: Column[]): Layout {
  const { start, length } = recordsToEdit(group);
  const fields = group.flatMap((part) => {
    const count = Math.min(part.count, Math.ceil((start + length - part.offset) / part.stride));
    if (count > MOST_SET_APART) return [{ ...fieldOfMember(part, 0, start), count }];
    return Array.from({ length: count }, (_, member) => fieldOfMember(part, member, start));
  });
  return { length, fields };
}

/** Those that an edit must leave as they are, and that are worth saving. */
export const shownFieldsOf = (group: Column[]): Field[] =>
  layoutOf(group).fields.filter((field) => isNumber(field) || field.role === 'text' || field.follows || field.name);

function withFields(layouts: PlacedLayout[], blank: PlacedLayout, added: Field[]): PlacedLayout[] {
  const earlier = layouts.find(
    (other) => collide(other, blank) && other.start === blank.start && other.length === blank.length,
  );
  const kept = earlier?.fields.filter((field) => !added.some((one) => overlap(one, field))) ?? [];
  const fields = [...kept, ...added].sort((left, right) => left.offset - right.offset);
  return replacing(layouts, { ...blank, ...(earlier?.name && { name: earlier.name }), fields });
}

const noRoom = ({ format, size }: Field, room: number): InputError =>
  new InputError(`${format} takes ${counted(size, 'byte')}, but here is room for ${room}.`);

/** "0.1", "× 1/16 + 5", "- 40": a sign after the scale, or alone before a space, starts the bias. */
function parseScaleAndBias(text: string): Pick<Field, 'scale' | 'divisor' | 'bias'> {
  const [, scale, bias] = /^(.*?)((?:^\+|^[-−]\s|(?<=\d)\s*[-−+])\s*[\d.,]+)?$/.exec(text.trim()) ?? [];
  const factor = scale
    ?.replace(/^[×*x]\s*/, '')
    .replace(/\s*÷\s*/, '/')
    .trim();
  return { ...(factor && parseScale(factor)), ...(bias && parseBias(bias.replace(/\s/g, ''))) };
}

/** The type that bytes get when the user makes a field of them. */
const usualFormatOf = (size: number): string =>
  ({ 1: 'uint8', 2: 'int16', 3: 'int24', 4: 'float32', 8: 'float64' })[size] ?? 'skip';

function changed(field: Field, change: Change, usualOrder: string): Field[] {
  const { offset, size, role, scale, divisor, bias } = field;
  const [name, unit] = [change.name ?? field.name, change.unit ?? field.unit].map((text) => text?.trim() || undefined);
  const scaling = change.scale === undefined ? { scale, divisor, bias } : parseScaleAndBias(change.scale);
  const id = change.format === '' ? usualFormatOf(size) : change.format;
  if (id === 'skip' || id === 'text') return [{ role: id === 'text' ? 'text' : 'unknown', offset, size, name }];
  const unscaled = { ...field, scale: undefined, divisor: undefined, bias: undefined };
  if (id === undefined) {
    const order = change.order === undefined ? field.order : requireOrder(change.order, size).id;
    return [{ ...unscaled, ...(isNumber(field) && { ...scaling, unit }), order, name }];
  }
  const format = requireFormat(id);
  const order =
    orderNamed(change.order ?? (size > 1 ? field.order : undefined) ?? usualOrder, format.size)?.id ?? 'big';
  // Bytes that were no number are filled with as many as fit.
  const count = isNumber(field) ? 1 : Math.min(MOST_SET_APART, Math.max(1, Math.floor(size / format.size)));
  const first: Field = {
    role: isNumber(field) ? role : 'value',
    offset,
    size: format.size,
    format: format.id,
    order,
    ...scaling,
    unit,
  };
  return membersOf({ ...first, count }).map((one, member) => (member === 0 ? { ...one, name } : one));
}

/** In a long stretch that has no records, the bytes become an array. */
function asArray(
  layouts: PlacedLayout[],
  records: Records,
  { offset, size }: Field,
  member: Field,
  runs: Run[],
): PlacedLayout[] {
  const start = records.start + offset;
  const end = start + Math.max(1, Math.floor(size / member.size)) * member.size;
  if (end > records.end) throw noRoom(member, records.end - start);
  const blank = blankLayout({ ...records, start, end, length: member.size }, runs);
  return replacing(layouts, { ...blank, fields: [{ ...member, offset: 0 }] });
}

/** `field` is a part's, or bare bytes. */
export function withEdit(
  layouts: PlacedLayout[],
  group: Column[],
  field: Field,
  change: Change,
  runs: Run[],
): PlacedLayout[] {
  const records = recordsToEdit(group);
  const usualOrder = group.find((part) => part.field.format && part.field.size > 1)?.field.order;
  const added = changed(field, change, usualOrder ?? 'big');
  if (records.length > LONGEST_MESSAGE) return asArray(layouts, records, field, added[0], runs);
  const needed = field.offset + added[0].size;
  // A wider format in an array takes several of its members.
  const length = group.length === 1 ? Math.ceil(needed / records.length) * records.length : records.length;
  const room = Math.min(length, records.end - records.start);
  if (needed > room) throw noRoom(added[0], room - field.offset);
  const blank = blankLayout({ ...records, length }, runs);
  const shown =
    length === records.length
      ? shownFieldsOf(group).flatMap((one) => (overlap(one, field) ? membersOf(one) : one))
      : [];
  return withFields(withFields(layouts, blank, shown), blank, added);
}

/** The group laid out anew. Names and scales stay with the fields that stay. */
export function fromStruct(layouts: PlacedLayout[], group: Column[], struct: string, runs: Run[]): PlacedLayout[] {
  const records = recordsToEdit(group);
  const earlier = layoutOf(group).fields;
  const swapped = earlier.find(({ order }) => order === 'word-swap' || order === 'byte-swap')?.order;
  const { length, fields: typed } = parseStruct(struct, struct.includes('<') ? undefined : swapped);
  const room = records.stream.recordLength ?? records.end - records.start;
  if (length > Math.max(room, records.length))
    throw new InputError(
      `The layout takes ${counted(length, 'byte')}, but ${records.stream.frame ? 'the frame’s data' : 'the record'} has ${Math.max(room, records.length)}.`,
    );
  const fields = typed.map((field) => {
    const same = earlier.find(({ offset, size }) => offset === field.offset && size === field.size);
    const { name, unit, scale, divisor, bias } = same ?? {};
    return { ...field, name, ...(isNumber(field) && { unit, scale, divisor, bias }) };
  });
  // A layout that does not repeat to the end is the beginning of the record.
  const repeats = room % length === 0 || room > LONGEST_RECORD;
  return replacing(layouts, { ...blankLayout({ ...records, length: repeats ? length : room }, runs), fields });
}

/** The layouts under which a reading that the user has picked is one of the parts. */
export function around(reading: Column, layouts: PlacedLayout[], parts: Column[], runs: Run[]): PlacedLayout[] {
  const {
    records: { stream },
    field: { size },
    offset,
    stride,
    count,
  } = reading;
  const last = offsetOf(reading, count - 1) + size;
  const host = parts.filter(
    ({ records }) => records.stream === stream && records.start <= offset && offset < records.end,
  );
  if (host.length > 0) {
    const records = recordsToEdit(host);
    const isMessage = recordCount(records) === 1 && last <= records.end && records.length <= LONGEST_RECORD;
    const members = Array.from({ length: isMessage ? count : 1 }, (_, member) =>
      fieldOfMember(reading, member, records.start),
    );
    if (isMessage || (records.length === stride && members[0].offset + size <= stride)) {
      const name = host.find((part) => part.offset === offset && part.count === 1)?.field.name;
      return withFields(layouts, blankLayout(records, runs), name ? [{ ...members[0], name }] : members);
    }
  }
  const end = Math.min(stream.bytes.length, offset + count * stride);
  const blank = blankLayout({ stream, start: offset, end, length: Math.min(stride, end - offset) }, runs);
  return withFields(layouts, blank, [fieldOfMember(reading, 0, offset)]);
}
