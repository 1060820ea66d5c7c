// What a column is for, where neither a frame nor the user has said.
import { type Field, isFloat, isNumber } from '../model/field.js';
import { isTime } from '../number/times.js';
import { type Column, columnOf, isSingle, numberReader, placeOf, recordCount, withField } from '../search/column.js';
import { isZeros } from './arrays.js';

const LOOKED_AT = 64;
/** Of the steps of a counter or a clock, this fraction are regular: the rest are gaps and wraps. */
const REGULAR = 0.8;
/** A length counts the record, or leaves out a header, a checksum or both. */
const UNCOUNTED = 6;

function isConstantAt({ records, offset, stride, count }: Column, at: number): boolean {
  const { bytes } = records.stream;
  for (let row = 1; row < count; row++) if (bytes[offset + row * stride + at] !== bytes[offset + at]) return false;
  return true;
}

function roleOfInteger(column: Column): Field['role'] {
  const { records, field, count, isWhole } = column;
  const numberAt = numberReader(column);
  const values = Array.from({ length: Math.min(count, LOOKED_AT) }, (_, row) => numberAt(row));
  const areTimes = values.every(isTime);
  if (recordCount(records) === 1) return areTimes && count === 1 && !isWhole ? 'time' : 'value';
  if (Array.from({ length: field.size }).every((_, at) => isConstantAt(column, at))) {
    const uncounted = records.length - values[0];
    const isLength = field.size <= 2 && field.offset < 4 && values[0] > 3 && uncounted >= 0 && uncounted <= UNCOUNTED;
    return isLength ? 'length' : 'constant';
  }
  const steps = values.slice(1).map((value, row) => value - values[row]);
  const mostly = (holds: (step: number) => boolean): boolean =>
    steps.length > 1 && steps.filter(holds).length >= REGULAR * steps.length;
  if (areTimes && mostly((step) => step >= 0)) return 'time';
  if (isWhole) return 'value';
  if (mostly((step) => step === 1)) return 'counter';
  const isClock =
    field.size >= 4 && values[0] >= 0 && mostly((step) => step > 0 && (steps.length > 5 || step === steps[0]));
  return isClock ? 'time' : 'value';
}

function asConstant({ records, field: { offset, size }, probability }: Column): Column {
  const column = columnOf(records, { role: 'constant', offset, size }, { probability });
  return isZeros(column) ? withField(column, { name: 'padding' }) : column;
}

/** Unknown bytes of records that never change are constants, and zeros are padding. */
function withConstantsApart(column: Column): Column[] {
  const { records, field, count } = column;
  if (count === 1)
    return [
      field.size > 1 && field.size < records.stream.bytes.length && isZeros(column) ? asConstant(column) : column,
    ];
  const columns: Column[] = [];
  for (let from = 0, to = 1; from < field.size; from = to++) {
    const isConstant = isConstantAt(column, from);
    while (to < field.size && isConstantAt(column, to) === isConstant) to++;
    const some = { ...columnOf(records, { ...field, offset: field.offset + from, size: to - from }, column), count };
    columns.push(isConstant ? { ...asConstant(some), count } : some);
  }
  return columns;
}

/** The first register of a member, where a frame or the text numbers it. */
export function registerOf(column: Column, index = 0): number | undefined {
  const { stream, start, length } = column.records;
  const { frame, run, unit, recordLength = length } = stream;
  if (unit !== 2 || column.field.size < 2) return undefined;
  const within = (column.offset + index * column.stride - start) % recordLength;
  if (frame) return frame.firstRegister === undefined ? undefined : frame.firstRegister + (within >> 1);
  const digits = /^\D{0,12}?(0x[\da-f]{1,4}|\d{1,6})\W*$/i.exec(run.labels?.[placeOf(column, index) >> 1] ?? '');
  return digits ? Number(digits[1]) : undefined;
}

export function withRole(column: Column): Column[] {
  const { field, records, statedBy, isWhole } = column;
  if (field.role === 'unknown' && !statedBy) return withConstantsApart(column);
  if (!isNumber(field)) return [column];
  const register = records.stream.frame || isSingle(records) ? registerOf(column) : undefined;
  const numbered = register === undefined ? column : withField(column, { register });
  if (statedBy) return [numbered];
  if (recordCount(records) > 1 && !isWhole && isZeros(column)) return [asConstant(column)];
  return [isFloat(field) || column.hint ? numbered : withField(numbered, { role: roleOfInteger(column) })];
}
