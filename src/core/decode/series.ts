// The library and the command give a first reading with all the values that it stands for, which may be several parts.
import type { Answer } from '../answer/answer.js';
import { isZeros } from '../answer/arrays.js';
import { isFloat, isScaled } from '../model/field.js';
import { type Column, haveOneType, offsetOf, placeOf, recordCount, seriesOf } from '../search/column.js';
import type { Stream } from '../search/stream.js';

/** Values side by side from `start` up to `end`, with the focus on the one at `at`. */
function arrayIn(stream: Stream, start: number, end: number, at: number, lead: Column): Column {
  const { size } = lead.field;
  const series = { stream, offset: start, stride: size, count: Math.floor((end - start) / size) };
  return seriesOf(series, lead.field, { ...lead, focus: (at - start) / size });
}

/** The floats of a frame that are all of one type, whatever stands between them. */
function asPayload(lead: Column): Column | undefined {
  const { payload, stated } = lead.records.stream;
  const at = stated?.format === lead.field.format ? (payload?.places?.indexOf(placeOf(lead)) ?? -1) : -1;
  return payload && at >= 0 ? arrayIn(payload, 0, payload.bytes.length, at, lead) : undefined;
}

/** The columns of records that hold nothing but floats of one type, as the plain array that they also are. */
function asOneArray(lead: Column, parts: Column[]): Column | undefined {
  const { records, field } = lead;
  const columns = parts.filter((part) => part.records === records);
  const isAlike = (part: Column): boolean =>
    haveOneType(part, lead) || (part.field.size % field.size === 0 && isZeros(part));
  const isArray = isFloat(field) && !isScaled(field) && columns.length > 1 && recordCount(records) > 1;
  return isArray && columns.every(isAlike)
    ? arrayIn(records.stream, records.start, records.end, offsetOf(lead, lead.focus), lead)
    : undefined;
}

/** Where there is room for just one record, its floats side by side are an array, and the user's stride skips some. */
function atStride(lead: Column, stride: number): Column {
  const { records, offset, field } = lead;
  if (lead.count === 1 || lead.stride === stride) return lead;
  const count = Math.floor((records.stream.bytes.length - offset - field.size) / stride) + 1;
  return seriesOf({ stream: records.stream, offset, stride, count }, field, { ...lead, focus: 0 });
}

export function firstSeriesOf({ readings: [lead], parts, fixed: { stride } }: Answer): Column | undefined {
  if (!lead) return undefined;
  return asPayload(lead) ?? (stride === undefined ? asOneArray(lead, parts) : atStride(lead, stride)) ?? lead;
}
