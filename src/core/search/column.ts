// A column is a field in its place: the values that it has in some records.
import type { Hint } from '../evidence/hint.js';
import { Estimate, estimatorOf } from '../formats/estimate.js';
import { endOf, type Field, factorOf, formatOf, isPlain, membersOf, movedBy, orderOf } from '../model/field.js';
import { read } from '../model/read.js';
import type { Features } from '../scorer/scorer.js';
import { offsetInRun, type Stream } from './stream.js';

/** A stretch of a stream in which one layout repeats. A message is a single record. */
export interface Records {
  stream: Stream;
  start: number;
  /** The last record may be cut short here. */
  end: number;
  length: number;
}

export interface Column {
  field: Field;
  records: Records;
  /** Where its first member is in the stream, how far apart its members are, and how many: all follow from the above. */
  offset: number;
  stride: number;
  count: number;
  /** The member to show first: the one that matches the hint, or else the first that is not zero. */
  focus: number;
  /** The log-likelihood ratio of its bytes, against the background model. */
  logRatio: number;
  /** That it is right. Only the columns of an answer have one. */
  probability: number;
  /** What the scorer gave that probability for, if it is a float. */
  features?: Features;
  /** It is all that its records hold. */
  isWhole?: boolean;
  statedBy?: 'frame' | 'user';
  /** The hint that its focus matches. */
  hint?: Hint;
  /** Its bytes are unknown because the search's budget ran out before it came to them. */
  isCutShort?: boolean;
  /** The members that are out of all proportion to the rest. Only the parts of an answer have them. */
  strays?: number[];
}

export const recordCount = ({ start, end, length }: Records): number => Math.floor((end - start) / length);

export const isSingle = ({ start, end, length }: Records): boolean => end - start <= length;

export const message = (stream: Stream, start = 0, end = stream.bytes.length): Records => ({
  stream,
  start,
  end,
  length: end - start,
});

/** In a single record the members are those of an array. Otherwise each record has one, if it has room. */
export function columnOf(records: Records, field: Field, traits?: Partial<Column>): Column {
  const { start, end, length } = records;
  const isArray = isSingle(records);
  return {
    focus: traits?.focus ?? 0,
    logRatio: traits?.logRatio ?? 0,
    probability: traits?.probability ?? 0,
    features: traits?.features,
    isWhole: traits?.isWhole,
    statedBy: traits?.statedBy,
    hint: traits?.hint,
    isCutShort: traits?.isCutShort,
    field,
    records,
    offset: start + field.offset,
    stride: isArray ? field.size : length,
    count: isArray ? (field.count ?? 1) : recordCount(records) + Number((end - start) % length >= endOf(field)),
  };
}

/** In several records, each value of an array is a column of its own. */
export const columnsOf = (records: Records, field: Field, traits?: Partial<Column>): Column[] =>
  (isSingle(records) ? [field] : membersOf(field)).map((one) => columnOf(records, one, traits));

export const unknownColumn = (records: Records): Column =>
  columnOf(records, { role: 'unknown', offset: 0, size: records.length });

/** Values at any regular distance, as records that begin with them. */
export function seriesOf(
  { stream, offset, stride, count }: Pick<Column, 'offset' | 'stride' | 'count'> & { stream: Stream },
  { count: _, ...field }: Field,
  traits?: Partial<Column>,
): Column {
  const length = count > 1 ? stride : field.size;
  const records = { stream, start: offset, end: Math.min(stream.bytes.length, offset + count * length), length };
  return columnOf(records, movedBy(field, -field.offset), traits);
}

/** The same bytes, read in another way. */
export const withField = (column: Column, changes: Partial<Field>): Column => ({
  ...column,
  field: { ...column.field, ...changes },
});

export const offsetOf = ({ offset, stride }: Column, index: number): number => offset + index * stride;

/** Where a member starts in the run. */
export const placeOf = (column: Column, index = column.focus): number =>
  offsetInRun(column.records.stream, offsetOf(column, index));

/** A member's bytes as they stand. */
export const bytesOf = (column: Column, index: number): Uint8Array =>
  column.records.stream.bytes.subarray(offsetOf(column, index), offsetOf(column, index) + column.field.size);

/** The bytes in which the field's own offset leads to this member. */
export const recordOf = (column: Column, index: number): Uint8Array =>
  column.records.stream.bytes.subarray(offsetOf(column, index) - column.field.offset);

/** A member's code, before any scale. */
export function estimateOf(column: Column, index: number, into = new Estimate()): Estimate {
  const { field, records } = column;
  estimatorOf(formatOf(field))(records.stream.bytes, offsetOf(column, index), orderOf(field).positions, into);
  return into;
}

const scratch = new Estimate();

/** Gives the members' values as host numbers. */
export function numberReader(column: Column): (index: number) => number {
  const { field, records, offset, stride } = column;
  if (!isPlain(field)) return (index) => Number(read(field, recordOf(column, index)));
  const estimate = estimatorOf(formatOf(field));
  const { positions } = orderOf(field);
  const [factor, bias] = [factorOf(field), Number(field.bias ?? -0)];
  return (index) => {
    estimate(records.stream.bytes, offset + index * stride, positions, scratch);
    return scratch.value * factor + bias;
  };
}

export const numberOf = (column: Column, index = column.focus): number => numberReader(column)(index);

/** How many members of two columns are compared. */
export const COMPARED = 48;

/** The first members as host numbers, and the one in focus. */
export function numbersOf(column: Column): number[] {
  const numberAt = numberReader(column);
  const numbers: number[] = [];
  for (let index = 0; index < Math.min(column.count, COMPARED); index++) numbers.push(numberAt(index));
  if (column.focus >= COMPARED) numbers.push(numberAt(column.focus));
  return numbers;
}

/** `numbers` are its first members. */
export function withFocus(column: Column, numbers = numbersOf({ ...column, focus: 0 })): Column {
  const focus = Math.max(0, numbers.findIndex(Boolean));
  return focus === column.focus ? column : { ...column, focus };
}

export const haveOneType = ({ field: left }: Column, { field: right }: Column): boolean =>
  left.format === right.format && left.order === right.order && left.size === right.size;

/** Whether two columns read the same bytes in the same way, whichever member each shows. */
export const isSameReading = (left: Column, right: Column): boolean =>
  left.records.stream === right.records.stream &&
  left.offset === right.offset &&
  left.count === right.count &&
  (left.count === 1 || left.stride === right.stride) &&
  left.field.scale === right.field.scale &&
  haveOneType(left, right);

/** Where the member in focus of a column starts in the stream of another; -1 if that does not have it. */
function placeIn({ records: { stream } }: Column, other: Column): number {
  if (stream === other.records.stream) return offsetOf(other, other.focus);
  return stream.run === other.records.stream.run ? (stream.places?.indexOf(placeOf(other)) ?? placeOf(other)) : -1;
}

/** Which member of a holder starts where the member in focus of another column does. */
export function memberOf(holder: Column, other: Column): number | undefined {
  const index = (placeIn(holder, other) - holder.offset) / holder.stride;
  return Number.isInteger(index) && index >= 0 && index < holder.count ? index : undefined;
}

/** Whether the member in focus of a column shares a byte with any member of a holder. */
export function overlaps(holder: Column, other: Column): boolean {
  const from = placeIn(holder, other);
  const { offset, stride, count, field } = holder;
  for (let at = from - offset; from >= 0 && at < from - offset + other.field.size; at++)
    if (at >= 0 && at < count * stride && at % stride < field.size) return true;
  return false;
}
