// The public `Part`: a column of the answer as plain JSON.
import { type Certainty, certaintyOf } from '../answer/confidence.js';
import { InputError } from '../input-error.js';
import { type Field, isNumber } from '../model/field.js';
import { type Column, placeOf } from '../search/column.js';
import { offsetInRun } from '../search/stream.js';
import { quote } from '../wording.js';
import { groupsOf, nameOf } from './groups.js';
import { valuesOf } from './values.js';

export const MOST_VALUES = 256;

/** The value is the number times `scale`, divided by `divisor`, plus `bias`. */
export interface Part
  extends Pick<Field, 'role' | 'size' | 'format' | 'order' | 'scale' | 'divisor' | 'bias' | 'name' | 'unit'> {
  /** The parts of one kind of record share it. */
  group: number;
  /** In bytes, within the run. */
  offset: number;
  count: number;
  stride?: number;
  /** In place of `stride`, where other messages stand between its records at uneven distances: the first 256. */
  offsets?: number[];
  /** Where other bytes stand between those of one value: the offset of each byte of the first, as they stand. */
  positions?: number[];
  /** The first 256: numbers, text, or else hex. */
  values: string[];
  confidence: Certainty;
}

/** Where the members of a column lie in the run. */
export function spacingOf(column: Column): Pick<Part, 'offset' | 'stride' | 'offsets' | 'positions'> {
  const { records, count, field } = column;
  const at = (index: number): number => placeOf(column, index);
  const step = count > 1 ? at(1) - at(0) : field.size;
  const isScattered = offsetInRun(records.stream, column.offset + field.size - 1) !== at(0) + field.size - 1;
  const first = {
    offset: at(0),
    ...(isScattered &&
      isNumber(field) && {
        positions: Array.from({ length: field.size }, (_, byte) => offsetInRun(records.stream, column.offset + byte)),
      }),
  };
  let isEven = true;
  for (let index = 2; index < count && records.stream.places && isEven; index++)
    isEven = at(index) - at(index - 1) === step;
  if (isEven) return { ...first, ...(step !== field.size && { stride: step }) };
  return { ...first, offsets: Array.from({ length: Math.min(count, MOST_VALUES) }, (_, index) => at(index)) };
}

export function toParts(columns: Column[]): Part[] {
  const groupOf = new Map(groupsOf(columns).flatMap((members, group) => members.map((one) => [one, group] as const)));
  return columns.map((column) => {
    const { role, size, format, order, scale, divisor, bias, unit } = column.field;
    const { offset, ...spacing } = spacingOf(column);
    const name = nameOf(column.field);
    return {
      role,
      group: groupOf.get(column) as number,
      offset,
      size,
      count: column.count,
      ...spacing,
      ...(format && { format, order }),
      ...(scale && { scale }),
      ...(divisor && { divisor }),
      ...(bias && { bias }),
      values: valuesOf(column, 0, MOST_VALUES),
      confidence: certaintyOf(column),
      ...(name && { name }),
      ...(unit && { unit }),
    };
  });
}

export function requirePart(parts: Column[], index: number): Column {
  if (Number.isInteger(index) && parts[index]) return parts[index];
  const range = parts.length > 0 ? `they are numbered from 0 to ${parts.length - 1}` : 'no bytes were found';
  throw new InputError(`There is no part ${quote(String(index))}: ${range}.`);
}
