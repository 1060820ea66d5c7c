// The search finds floats one by one, or as the columns of records. People see arrays.
import { type Field, isFloat } from '../model/field.js';
import {
  COMPARED,
  type Column,
  columnOf,
  haveOneType,
  isSingle,
  offsetOf,
  placeOf,
  recordCount,
  seriesOf,
} from '../search/column.js';
import { fillsStretch } from '../search/files/extent.js';
import { streamsOf } from '../search/stream.js';
import { probabilityOfArray } from './judge.js';

const MOST_COORDINATES = 4;
const ALL_BUT_A_FEW = 0.7;

/** From its first member to the end of its last. */
const spanOf = (column: Column): number => offsetOf(column, column.count - 1) + column.field.size - column.offset;

export function isZeros(column: Column): boolean {
  const { bytes } = column.records.stream;
  for (let index = 0; index < column.count; index++)
    for (let at = offsetOf(column, index); at < offsetOf(column, index) + column.field.size; at++)
      if (bytes[at] !== 0) return false;
  return true;
}

export function asUnknown(column: Column): Column {
  const { records, field } = column;
  return columnOf(records, { role: 'unknown', offset: field.offset, size: field.size * (field.count ?? 1) });
}

function joined(left: Column, right: Column): Column | undefined {
  if (left.records !== right.records || left.statedBy || right.statedBy) return undefined;
  const grown = (changes: Partial<Field>): Column =>
    columnOf(
      left.records,
      { ...left.field, ...changes },
      {
        ...left,
        logRatio: left.logRatio + right.logRatio,
        probability: isFloat(left.field)
          ? probabilityOfArray(
              [left, right].flatMap(({ probability, count }) =>
                new Array<number>(Math.min(count, COMPARED)).fill(probability),
              ),
            )
          : 0,
      },
    );
  if (left.field.role === 'unknown' && right.field.role === 'unknown' && left.count === right.count)
    return grown({ size: left.field.size + right.field.size });
  const isArray = isSingle(left.records) && isFloat(left.field) && haveOneType(left, right);
  return isArray ? grown({ count: left.count + right.count }) : undefined;
}

/** Unknown bytes side by side are one part, and so are floats of one type in a single message. */
function withNeighboursJoined(parts: Column[]): Column[] {
  const result: Column[] = [];
  for (const part of parts) {
    const one = result.length > 0 ? joined(result[result.length - 1], part) : undefined;
    if (one) result[result.length - 1] = one;
    else result.push(part);
  }
  return result;
}

/** In a single message, zeros are floats if they lie between floats, or if nothing but several floats is there. */
function withZeroMembers(parts: Column[]): Column[] {
  return parts.map((part, index) => {
    if (!isSingle(part.records) || part.statedBy || part.isWhole || !isZeros(part)) return part;
    const others = parts.filter((other) => other.records === part.records && !isZeros(other));
    const float = others.find(({ field }) => isFloat(field));
    const isAlike = (other?: Column): boolean =>
      Boolean(float && other && others.includes(other) && haveOneType(other, float));
    const isArray = others.every(isAlike) && others.reduce((sum, { count }) => sum + count, 0) > 1;
    const count = float ? spanOf(part) / float.field.size : 0;
    if (float && Number.isInteger(count) && (isArray || (isAlike(parts[index - 1]) && isAlike(parts[index + 1]))))
      return columnOf(part.records, { ...float.field, offset: part.field.offset, count }, { ...float, logRatio: 0 });
    return isFloat(part.field) ? asUnknown(part) : part;
  });
}

/** Floats alone that happen to repeat at some length are a plain array, unless lines say otherwise or they look like points. */
function withoutChancePeriods(parts: Column[]): Column[] {
  return parts.flatMap((part) => {
    const { records, field, isWhole } = part;
    const { stream, start, end, length } = records;
    if (
      !isWhole ||
      recordCount(records) < 2 ||
      length === stream.recordLength ||
      length <= MOST_COORDINATES * field.size
    )
      return [part];
    const columns = parts.filter((other) => other.records === records);
    const probability = Math.max(...columns.map((column) => column.probability));
    const series = { stream, offset: start, stride: field.size, count: Math.floor((end - start) / field.size) };
    return part === columns[0] ? [seriesOf(series, field, { ...part, probability })] : [];
  });
}

/** Where lines cut an array up, and left a last value or two on their own, it is one array again. */
function asWholeArray(parts: Column[]): Column[] {
  const floats = parts.filter(({ field }) => isFloat(field));
  const [first] = floats;
  if (!first || first.statedBy || first.records.stream.frame || new Set(parts.map(({ records }) => records)).size < 2)
    return parts;
  const { whole } = streamsOf(first.records.stream.run);
  const [{ length }, { size }] = [whole.bytes, first.field];
  const count = floats.reduce((sum, part) => sum + part.count, 0);
  const { probability } = floats.reduce((most, part) => (part.count > most.count ? part : most));
  const series = { stream: whole, offset: 0, stride: size, count: length / size };
  const array = seriesOf(series, first.field, { ...first, probability, isWhole: true });
  const isArray =
    !whole.run.lines?.labels &&
    floats.every((part) => haveOneType(part, first) && placeOf(part, 0) % size === 0) &&
    length % size === 0 &&
    count * size >= ALL_BUT_A_FEW * length &&
    (count * size === length || fillsStretch(array, array.records, [array]));
  return isArray ? [array] : parts;
}

/** `isPlaced`: the user has said where the values lie, so no others join them. */
export function withArrays(columns: Column[], isPlaced: boolean): Column[] {
  const parts = withNeighboursJoined(
    withZeroMembers(withNeighboursJoined(isPlaced ? columns : withoutChancePeriods(columns))),
  );
  return isPlaced ? parts : asWholeArray(parts);
}
