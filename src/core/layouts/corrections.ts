// Turns "these bytes are a uint16" into a layout. What it leaves open is found again.
import { requireFormat } from '../formats/catalogue/registry.js';
import { orderNamed } from '../formats/orders.js';
import { InputError } from '../input-error.js';
import { type Field, isNumber, memberAt, movedBy, overlap } from '../model/field.js';
import type { Layout } from '../model/layout.js';
import { parseScale } from '../model/scales.js';
import { parseStruct } from '../model/struct.js';
import type { Run } from '../scan/run.js';
import { type Column, message, offsetOf, type Records, recordCount } from '../search/column.js';
import { LONGEST_RECORD } from '../search/records.js';
import { counted } from '../wording.js';
import { blankLayout, collide, type PlacedLayout, replacing } from './placed.js';

/** An array of up to so many values counts as one message, so that each can have a name of its own. */
const MOST_SET_APART = 16;

/** What the user sets. An empty string takes a scale or a name away. */
export interface Change {
  /** Also `text`, and `skip` for bytes that mean nothing. */
  format?: string;
  order?: string;
  scale?: string;
  name?: string;
}

/** The records that a correction to one of these parts of a group holds for. */
export function recordsToCorrect(group: Column[]): Records {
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
  const { start, length } = recordsToCorrect(group);
  const fields = group.flatMap((part) => {
    const count = Math.min(part.count, Math.ceil((start + length - part.offset) / part.stride));
    return Array.from({ length: count }, (_, member) => fieldOfMember(part, member, start));
  });
  return { length, fields };
}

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

function changed(field: Field, change: Change, usualOrder: string): Field[] {
  const { format: id = field.format, scale = field.scale, name = field.name } = change;
  const { offset, size } = field;
  const named = name?.trim() ? { name: name.trim() } : {};
  if (id === undefined || id === 'skip' || id === 'text')
    return [{ role: id === 'text' || (!id && field.role === 'text') ? 'text' : 'unknown', offset, size, ...named }];
  const format = requireFormat(id);
  const order = orderNamed(change.order ?? field.order ?? usualOrder, format.size)?.id ?? 'big';
  // Bytes that were dragged over are filled with as many as fit.
  const count = field.format ? 1 : Math.min(MOST_SET_APART, Math.max(1, Math.floor(size / format.size)));
  return Array.from({ length: count }, (_, member) => ({
    role: 'value',
    offset: offset + member * format.size,
    size: format.size,
    format: format.id,
    order,
    ...(scale?.trim() && parseScale(scale)),
    ...(member === 0 && named),
  }));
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
export function corrected(
  layouts: PlacedLayout[],
  group: Column[],
  field: Field,
  change: Change,
  runs: Run[],
): PlacedLayout[] {
  const records = recordsToCorrect(group);
  const usualOrder = group.find((part) => part.field.format && part.field.size > 1)?.field.order;
  const isBytewise = field.size === 1 && field.format;
  const added = changed(isBytewise ? { ...field, order: undefined } : field, change, usualOrder ?? 'big');
  if (records.length > LONGEST_RECORD) return asArray(layouts, records, field, added[0], runs);
  const needed = field.offset + added[0].size;
  // A wider format in an array takes several of its members.
  const length = group.length === 1 ? Math.ceil(needed / records.length) * records.length : records.length;
  const room = Math.min(length, records.end - records.start);
  if (needed > room) throw noRoom(added[0], room - field.offset);
  return withFields(layouts, blankLayout({ ...records, length }, runs), added);
}

/** The group laid out anew. Names and scales stay with the fields that stay. */
export function fromStruct(layouts: PlacedLayout[], group: Column[], struct: string, runs: Run[]): PlacedLayout[] {
  const records = recordsToCorrect(group);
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
    const records = recordsToCorrect(host);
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
