import { groupsBy } from '../group-by.js';
import { type Field, isNumber } from '../model/field.js';
import type { Column } from '../search/column.js';

/** A group is one kind of record. The header and the payload of a frame are one, though they are searched apart. */
export const groupsOf = (parts: Column[]): Column[][] =>
  groupsBy(parts, ({ records }) => records.stream.frame ?? records);

/** A frame's own header, keys and checks. */
export const isFraming = ({ statedBy, field: { role } }: Column): boolean =>
  statedBy === 'frame' && role !== 'value' && role !== 'text' && role !== 'unknown';

/** The numbers that the bytes are about, counters and times among them. */
export const valueCountOf = (parts: Column[]): number =>
  parts.reduce(
    (sum, part) => sum + ((isNumber(part.field) || part.field.role === 'value') && !isFraming(part) ? part.count : 0),
    0,
  );

export const nameOf = ({ name, register }: Field): string | undefined =>
  name ?? (register === undefined ? undefined : `register ${register}`);
