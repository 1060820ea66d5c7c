// What the history keeps of a result.
import { choiceOf } from '../../core/decode/choice.js';
import { valueCountOf } from '../../core/decode/groups.js';
import { nameOfReading, oneOf } from '../../core/explain/reading-words.js';
import { toHex } from '../../core/formats/bytes.js';
import { movedBy } from '../../core/model/field.js';
import { holdsRegisters } from '../../core/scan/run.js';
import type { Records } from '../../core/search/column.js';
import { type Column, offsetOf } from '../../core/search/column.js';
import { LONGEST_RECORD } from '../../core/search/records.js';
import type { Query, Request } from '../../messages/requests.js';
import type { BytesEntry, Result } from '../../messages/stored.js';
import { requireReading } from '../queries/resolve.js';
import { shownValueOf } from './alternatives.js';
import { isSaved, labelledValueOf } from './cards.js';
import { encodeView } from './encode-view.js';
import { isPacking, nameOfPacked, packed } from './pack-view.js';

/** Of a longer run, this many bytes are kept, around the value that was shown. */
const MOST_BYTES = 2048;
const NAMES_SHOWN = 3;
const LONGEST_NUMBER = 200;

/** Labels are the page's text and are not kept, so of lines that they tell apart only the reading's own are. */
const isByLabel = ({ records: { stream } }: Column): boolean => stream.label !== undefined && !stream.frame;

const keyOf = (reading: Column): { stream?: undefined } => (isByLabel(reading) ? { stream: undefined } : {});

/** The bytes, with their lines and with what the user has said about them. */
function messagesOf(reading: Column, query: Query): Pick<BytesEntry, 'bytes' | 'cutFrom' | 'lines' | 'layouts'> {
  const { run, key, bytes, recordLength = 1 } = reading.records.stream;
  const own = (query.layouts ?? []).filter(({ notation }) => notation === run.notation);
  if (isByLabel(reading)) {
    const layouts = own.filter(({ stream }) => stream === key).map((layout) => ({ ...layout, stream: '' }));
    const lines = new Array<number>(bytes.length / recordLength).fill(recordLength);
    return { bytes: toHex(bytes), cutFrom: run.bytes.length, lines, ...(layouts.length > 0 && { layouts }) };
  }
  const { offsets = [] } = run.lines ?? {};
  const lines = offsets.map((start, line) => (offsets[line + 1] ?? run.bytes.length) - start).filter(Boolean);
  const areMessages = lines.length > 1 && lines.some((length) => length > run.unit);
  return { bytes: toHex(run.bytes), ...(areMessages && { lines }), ...(own.length > 0 && { layouts: own }) };
}

/** Whole records, one a line, so that they come back with all their columns. */
function recordsAround(
  { stream, start, end, length }: Records,
  { stream: _, ...choice }: BytesEntry['reading'],
  { layouts }: Query,
): Pick<BytesEntry, 'bytes' | 'cutFrom' | 'lines' | 'layouts' | 'reading'> {
  const whole = Math.floor((end - start) / length);
  const count = Math.min(whole, Math.floor(MOST_BYTES / length));
  const first = Math.min(whole - count, choice.index - (choice.index % count));
  const own = layouts?.find(
    (layout) => layout.stream === stream.key && layout.start === start && layout.length === length,
  );
  return {
    bytes: toHex(stream.bytes.subarray(start + first * length, start + (first + count) * length)),
    cutFrom: stream.run.bytes.length,
    lines: new Array<number>(count).fill(length),
    ...(own && { layouts: [{ ...own, stream: '', start: 0, end: undefined }] }),
    reading: {
      ...choice,
      field: movedBy(choice.field, -start),
      count,
      index: Math.min(count - 1, choice.index - first),
    },
  };
}

/** The user's own names: of a saved layout, or else of fields with their first values. */
function titleOf(parts: Column[], { layouts }: Query): string {
  const values = parts
    .filter((part) => part.field.name && isSaved(part))
    .slice(0, NAMES_SHOWN)
    .map(labelledValueOf);
  return [layouts?.find(({ name }) => name)?.name, values.join(', ')].filter(Boolean).join(': ');
}

export function decodeResult(query: Query): Result | null {
  const { reading, answer, hintFault, parts, spot } = requireReading(query);
  const { run } = reading.records.stream;
  // Its bytes are a guess from a printed number, and would come back as a fact.
  if (run.isPrintedValue) return null;
  const { run: _, ...choice } = choiceOf(reading, []);
  const hint = hintFault ? undefined : (query.expect ?? answer.hintInText)?.trim();
  const title = titleOf(parts, query);
  const words = {
    value: shownValueOf(reading),
    name: [...nameOfReading(reading), ...oneOf(valueCountOf(parts))].join(' · '),
    ...(title && { title }),
    ...(hint && { hint }),
    ...(holdsRegisters(run) && { registers: true }),
  };
  const { bytes } = run;
  if (bytes.length <= MOST_BYTES)
    return { ...words, ...messagesOf(reading, query), reading: { ...choice, ...keyOf(reading) } };

  const { records } = parts[spot.part];
  const isTable =
    records.length === reading.stride &&
    records.length <= LONGEST_RECORD &&
    parts.filter((part) => part.records === records).length > 1;
  if (isTable) return { ...words, ...recordsAround(records, choice, query) };

  const { field, stride, index, count } = choice;
  const { size } = field;
  const room = Math.floor((MOST_BYTES - size) / stride) + 1;
  const kept = Math.min(count, room);
  const first = Math.min(count - kept, index - (index % room));
  const start = offsetOf(reading, first);
  return {
    ...words,
    bytes: toHex(reading.records.stream.bytes.subarray(start, start + (kept - 1) * stride + size)),
    cutFrom: bytes.length,
    reading: { field: movedBy(field, -field.offset), stride, count: kept, index: index - first },
  };
}

type Encoded = Extract<Result, { bytes: string }>;

function packResult(request: Request<'encode'>): Encoded | null {
  const { number, round, packing } = request;
  const { bytes, rows, layout } = packed(request);
  if (bytes.length > MOST_BYTES || number.length > 4 * MOST_BYTES) return null;
  const values = rows.slice(0, NAMES_SHOWN).map(({ value }) => value);
  return {
    bytes: toHex(bytes),
    encoded: { number: number.trim(), round, packing },
    reading: { field: rows[0].field, stride: layout.length, count: 1, index: 0 },
    value: `${values.join('; ')}${rows.length > NAMES_SHOWN ? ' …' : ''}`,
    name: nameOfPacked(request, rows.length).join(' · '),
  };
}

export function encodeResult(request: Request<'encode'>): Encoded | null {
  if (isPacking(request)) return packResult(request);
  const { encoding, order, name } = encodeView(request);
  const bytes = order.bytes.replaceAll(' ', '').toLowerCase();
  const size = bytes.length / 2;
  const isKept = !request.bits && request.number.length <= LONGEST_NUMBER;
  return {
    bytes,
    encoded: isKept
      ? { number: request.number.trim(), round: request.round }
      : { number: encoding.value, round: 'nearest-even' },
    reading: {
      field: { role: 'value', offset: 0, size, format: encoding.format, order: order.id },
      stride: size,
      count: 1,
      index: 0,
    },
    value: encoding.display,
    name: name.join(' · '),
  };
}
