import { registerOf } from '../../answer/roles.js';
import type { Frame } from '../../frames/frame.js';
import { InputError } from '../../input-error.js';
import { type Field, isCut, isNumber, meaningOf, memberAt, positionsOf, wordAt } from '../../model/field.js';
import { holdsRegisters } from '../../scan/run.js';
import { bytesOf, type Column, offsetOf, recordCount } from '../../search/column.js';
import { offsetInRun, type Stream } from '../../search/stream.js';
import { withCommas } from '../../wording.js';
import { asArrays, assemble, planOfFields, requireListable } from './assemble.js';
import { type Plan, range, SAMPLE_BYTES } from './plan.js';
import { readerOf } from './reader.js';

/** A program lists the bytes around a value, or before the records, up to this length. */
const LONGEST_LISTED = 64;
const LISTED_MESSAGES = 4;
const READ_INPUT_REGISTERS = 4;

const startsAt = (offset: number): string => `In your input these bytes start at offset ${offset}.`;

/** The bytes that a length or a checksum covers, if they still stand side by side. */
function placedSpan(follows: NonNullable<Field['follows']>, placeOf: (offset: number) => number): Field['follows'] {
  const [from, to] = [placeOf(follows.from), placeOf(follows.to - 1) + 1];
  return to - from === follows.to - follows.from ? { ...follows, from, to } : undefined;
}

/** One member as a field of the record that a program gets. `placeOf` puts a byte of the stream in that record. */
function fieldOf(column: Column, member: number, placeOf: (offset: number) => number): Field {
  const { order: _, positions: __, follows, ...own } = memberAt(column.field, 0);
  const start = offsetOf(column, member);
  const inRecord = (at: number): number => placeOf(start + at - own.offset);
  const field = { ...own, follows: follows && placedSpan(follows, inRecord) };
  const positions = positionsOf(column.field).map(inRecord);
  if (!isNumber(field)) {
    const [, second, third] = bytesOf(column, member);
    const isWideText = field.role === 'text' && second === 0 && third > 0;
    return { ...field, offset: placeOf(start), ...(follows && { positions }), ...(isWideText && { role: 'unknown' }) };
  }
  const { offset, size, order, positions: scattered } = wordAt(positions, meaningOf(field));
  // The upper half of a float32 is a bfloat16.
  const format = field.format === 'float32' && isCut(column.field) ? 'bfloat16' : field.format;
  // A single byte has the number of the register that it is half of.
  const register = registerOf({ ...column, field: { ...column.field, size: 2 } }, member);
  return { ...field, offset, size, order, positions: scattered, format, register };
}

const sourceOf = ({ unit, run }: Stream, start: number): Plan['source'] => ({
  isMidRegister: unit === 2 && start % 2 === 1,
  isHex: /0x/i.test(run.labels?.[0] ?? ''),
});

function modbusOf({ modbus, payload }: Frame): Plan['frame'] {
  if (!modbus) return undefined;
  const [start = 0] = payload;
  return { start, end: start + payload.length, unit: modbus.unit, isInput: modbus.code === READ_INPUT_REGISTERS };
}

/** One member of a reading, among the user's own bytes. */
export function planOfReading(reading: Column, index: number): Plan {
  const { stream } = reading.records;
  const { run, frame } = stream;
  const { size } = reading.field;
  const at = offsetOf(reading, index);
  const first = offsetInRun(stream, at);
  const isWhole = run.bytes.length <= LONGEST_LISTED;
  const field = fieldOf(reading, index, (offset) => (isWhole ? offsetInRun(stream, offset) : offset - at));
  const modbus = frame && modbusOf(stream.unit === 2 ? frame : { ...frame, payload: [] });
  const start = isWhole ? first - (at % (stream.recordLength ?? 1)) : 0;
  return assemble([{ ...readerOf(field), unit: field.unit }], {
    sample: Array.from(isWhole ? run.bytes : bytesOf(reading, index)),
    hasRegisters: holdsRegisters(run) && Boolean(size > 2 || run.bytes.length > 2 || run.isDecimal),
    notes: isWhole || !first ? [] : [startsAt(first)],
    frame: modbus && { ...modbus, start, end: start + (isWhole || !modbus.end ? modbus.end - modbus.start : size) },
    source: sourceOf(stream, isWhole ? 0 : at),
  });
}

/** The members of a part that lie before `end`, where the first record ends in its stream. */
function fieldsOf(part: Column, end: number, placeOf: (offset: number) => number): Field[] {
  const count = Math.max(1, Math.min(part.count, Math.ceil((end - part.offset) / part.stride)));
  return asArrays(range(0, count).map((member) => fieldOf(part, member, placeOf)));
}

function sampled(
  stream: Stream,
  start: number,
  length: number,
  count: number,
  isLog: boolean,
): Pick<Plan, 'notes' | 'sample'> & { from: number } {
  const listed = Math.min(count, isLog ? LISTED_MESSAGES : count, Math.max(2, Math.floor(SAMPLE_BYTES / length)));
  const from = start > LONGEST_LISTED ? start : 0;
  const notes = [
    ...(from ? [startsAt(offsetInRun(stream, from))] : []),
    ...(listed < count ? [`The sample has the first ${listed} of ${withCommas(count)}.`] : []),
  ];
  return { from, notes, sample: Array.from(stream.bytes.subarray(from, start + listed * length)) };
}

function planOfFrames(parts: Column[], frame: Frame): Plan {
  const { stream } = parts[0].records;
  const whole = stream.wrapping ?? stream;
  const { length, payload } = frame;
  requireListable(length);
  const fields = parts.flatMap((part) =>
    part.records.stream === whole
      ? fieldsOf(part, length, (offset) => offset)
      : fieldsOf(part, payload.length, (offset) => payload[offset]),
  );
  const count = whole.bytes.length / length;
  const { sample, notes } = sampled(whole, 0, length, count, true);
  const repeat = count > 1 ? { start: 0, isLog: true } : undefined;
  return planOfFields(fields, { sample, notes, length, repeat, frame: modbusOf(frame) });
}

/** The parts of one group, with a few of their records as the sample. */
export function planOfParts(parts: Column[]): Plan {
  if (parts.length === 0) throw new InputError('These bytes hold no number to read.');
  const [{ records, field, stride }] = parts;
  const { stream, start } = records;
  if (stream.frame) return planOfFrames(parts, stream.frame);
  const hasRegisters = holdsRegisters(stream.run);
  const isArray = parts.length === 1 && isNumber(field) && stride === field.size;
  const [length, count] = isArray ? [field.size, parts[0].count] : [records.length, recordCount(records)];
  const first = isArray ? parts[0].offset : start;
  const isLog = !isArray && !(hasRegisters && (stream.run.labels || length !== stream.recordLength));
  // Registers that the text numbers are each a field, since their numbers may have gaps.
  const isOne = count === 1 || (hasRegisters && stream.run.labels && count * length <= SAMPLE_BYTES);
  const span = isOne ? count * length : length;
  requireListable(span);
  const { from, sample, notes } = sampled(stream, first, span, isOne ? 1 : count, isLog);
  const fields = parts.flatMap((part) => fieldsOf(part, first + span, (offset) => offset - (isOne ? from : first)));
  const repeating = isOne ? {} : { length, repeat: { start: first - from, isLog } };
  return planOfFields(fields, {
    sample,
    notes,
    hasRegisters,
    source: sourceOf(stream, isOne ? from : first),
    ...repeating,
  });
}
