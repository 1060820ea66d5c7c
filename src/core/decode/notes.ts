// What an answer assumes, skips or leaves open, in words.
import { type Answer, hasNoFloat } from '../answer/answer.js';
import { LEFT_OUT } from '../answer/confidence.js';
import { endOfText } from '../evidence/text.js';
import { isVagueWord } from '../evidence/words.js';
import { spacedHex } from '../formats/bytes.js';
import { isInteger } from '../formats/format.js';
import { describeOrder, orderNamed } from '../formats/orders.js';
import type { Frame } from '../frames/frame.js';
import { remarkOnLimit } from '../frames/registry.js';
import { formatOf, isCut, isFloat, orderOf } from '../model/field.js';
import { type Note, PLAIN_NUMBER } from '../scan/run.js';
import type { Scan } from '../scan/scan.js';
import type { Source } from '../scan/text/encodings.js';
import { bytesOf, type Column, estimateOf, offsetOf, placeOf, withField } from '../search/column.js';
import { offsetInRun, type Stream } from '../search/stream.js';
import { decodeText } from '../text-codes.js';
import { counted, quote } from '../wording.js';
import { isSensible } from './reasons.js';
import { focusValueOf, valuesOf } from './values.js';

const MOST_LISTED = 3;
const MOST_STATED = 16;
const SHORTEST_TEXT = 4;
const E4M3 =
  'e4m3 has infinities and NaNs as in IEEE 754. For the E4M3 of NVIDIA and OCP, whose 7E is 448, use e4m3fn.';

/** The note, if the condition holds. */
const when = (holds: unknown, text: string, traits?: Partial<Note>): Note[] => (holds ? [{ text, ...traits }] : []);

const noteOnFrame = ({ remark, isDamaged }: Frame): Note => ({ text: remark, isWarning: isDamaged });

/** What the checks of the frames showed. Damaged ones come first. */
function notesOnFrames(columns: Column[]): Note[] {
  const frames = columns.flatMap(({ records }) => records.stream.frame ?? []);
  const distinct = new Map(frames.map((frame) => [frame.remark, frame]));
  const notes = [...distinct.values()].map(noteOnFrame);
  return notes
    .sort((left, right) => Number(right.isWarning ?? 0) - Number(left.isWarning ?? 0))
    .slice(0, 2 * MOST_LISTED);
}

/** Runs of one notation say the same of themselves. */
const onceEach = (notes: Note[]): Note[] =>
  notes.filter((note, index) => notes.findIndex(({ text, at }) => text === note.text && at === note.at) === index);

/** What a reading assumes. `parts` are the others of its answer. */
export function notesOnReading(reading: Column, parts: Column[] = []): Note[] {
  const { records, field, count } = reading;
  const { name, id } = formatOf(field);
  const { bytes, frame } = records.stream;
  const runs = [...new Set([reading, ...parts].map((column) => column.records.stream.run))];
  return [
    ...when(
      bytes.length === 3 && !frame && count === 1,
      'There are 3 bytes, and a float32 has 4: did the selection miss one?',
    ),
    ...onceEach(runs.flatMap(({ notes }) => notes)),
    ...notesOnFrames([reading, ...parts]),
    ...runs.flatMap((run) => remarkOnLimit(run.bytes) ?? []).map((text) => ({ text })),
    ...when(isCut(field), `Only the upper half of a ${name} is here; the rest was taken as zero.`),
    ...when(
      estimateOf(reading, reading.focus).hasStrayBits,
      `The bits that ${name} does not use are not zero, and were ignored.`,
    ),
    ...when(id === 'e4m3', E4M3),
  ];
}

const placeInText = (stream: Stream, offset: number): Pick<Note, 'at'> =>
  stream.run.ends[0] > 0 ? { at: stream.run.starts[offsetInRun(stream, offset)] } : {};

function cutRecords(parts: Column[]): Note[] {
  return [...new Set(parts.map(({ records }) => records))].flatMap(({ stream, start, end, length }) => {
    const rest = (end - start) % length;
    const text = `The last record is cut short: it has ${rest} of ${counted(length, 'byte')}.`;
    return rest && end === stream.bytes.length ? { text, isWarning: true, ...placeInText(stream, end - rest) } : [];
  });
}

function strayValues(parts: Column[]): Note[] {
  const count = parts.reduce((sum, { strays = [] }) => sum + strays.length, 0);
  const part = parts.find(({ strays }) => strays);
  if (!part?.strays) return [];
  const [first] = part.strays;
  const example = `${valuesOf(part, first, first + 1)[0]} at offset ${placeOf(part, first)}`;
  const text =
    count === 1
      ? `${example} is out of all proportion to the other values, and may be none of them.`
      : `${counted(count, 'value')} are out of all proportion to the rest, such as ${example}. They may be headers or damage.`;
  return [{ text, isWarning: true, ...placeInText(part.records.stream, offsetOf(part, first)) }];
}

/** Where no number is convincing, the bytes may be letters. */
function asText({ parts: [first], confidence, readings }: Answer): Note[] {
  const { bytes } = first.records.stream.run;
  const pitch = bytes[1] === 0 ? 2 : 1;
  const isOpen = confidence === 'unsure' || (confidence === 'none' && !first.statedBy);
  if (!isOpen || bytes.length < SHORTEST_TEXT * pitch || endOfText(bytes, 0, bytes.length, pitch) < bytes.length)
    return [];
  const text = quote(decodeText(bytes.subarray(0, 256), pitch === 2 ? 'utf-16le' : 'utf-8'));
  return [{ text: `These bytes ${readings.length > 0 ? 'also ' : ''}read as the text ${text}.`, isWarning: true }];
}

/** What a frame holds where that is no number: coils, strings, booleans. */
function statedValues(parts: Column[]): Note[] {
  const stated = parts.filter(
    ({ field }) => field.text !== undefined && (field.role === 'value' || field.role === 'text'),
  );
  const listed = stated.slice(0, MOST_STATED).map((part) => `${part.field.name} = ${valuesOf(part, 0, 1)[0]}`);
  const more = stated.length > MOST_STATED ? `, and ${stated.length - MOST_STATED} more` : '';
  return when(stated.length > 0, `It holds ${listed.join(', ')}${more}.`);
}

function unexplained(parts: Column[]): Note[] {
  const unknown = parts.filter(({ field, statedBy }) => field.role === 'unknown' && !statedBy);
  if (unknown.length === 0) return [];
  const listed = unknown.slice(0, MOST_LISTED).map((column) => {
    const { size } = column.field;
    const bytes = `(${spacedHex(bytesOf(column, 0).subarray(0, 4))}${size > 4 ? ' ...' : ''})`;
    return `${counted(size, 'byte')} at offset ${placeOf(column, 0)} ${column.count > 1 ? 'and in every further record' : bytes}`;
  });
  const more = unknown.length > MOST_LISTED ? `, and ${unknown.length - MOST_LISTED} more stretches` : '';
  return [
    {
      text: `Not explained: ${listed.join(', ')}${more}.`,
      ...placeInText(unknown[0].records.stream, unknown[0].offset),
    },
  ];
}

function leftOutOf({ leftOut, parts }: Answer): Note[] {
  if (!leftOut || leftOut.probability < LEFT_OUT.mentioned) return [];
  const { name } = formatOf(leftOut.field);
  const which = parts.some(({ field }) => isFloat(field)) ? 'one more' : 'a';
  const text = `The bytes at offset ${placeOf(leftOut)} may be ${which} ${name}: ${focusValueOf(leftOut)}.`;
  return [{ text, ...placeInText(leftOut.records.stream, offsetOf(leftOut, leftOut.focus)) }];
}

/** Where the words of the text and the bytes disagree. */
function contradictions({ readings: [reading], mentions: { formats, orders }, fixed }: Answer): Note[] {
  if (fixed.order || fixed.format || !isSensible(reading)) return [];
  const notes: Note[] = [];
  const [format, order] = [formatOf(reading.field), orderOf(reading.field)];
  const named = [...orders].map(([id, word]) => ({ order: orderNamed(id, reading.field.size), word }));
  const [said] = named;
  if (said?.order && !named.some((one) => one.order === order)) {
    const meaning = said.word.toLowerCase().includes('endian')
      ? said.order.name
      : `${quote(said.word)} (${said.order.name})`;
    const finding = isSensible(withField(reading, { order: said.order.id }))
      ? `${describeOrder(order)} fits better`
      : `only ${order.name} gives a sensible value`;
    notes.push({ text: `The text says ${meaning}, but ${finding}.` });
  }
  const [suggested, word] = [...formats].find(([one, name]) => !isVagueWord(name) && !isInteger(one)) ?? [];
  if (suggested && word && !formats.has(format) && !reading.records.stream.stated)
    notes.push({
      text: `The text says ${quote(word)}, which suggests ${suggested.name}, but the bytes fit ${format.name} better.`,
    });
  return notes;
}

function adviceOn(answer: Answer): Note {
  const { rival, hints, source } = answer;
  if (hasNoFloat(answer))
    return {
      isAdvice: true,
      text: 'No float here. These are the likeliest integers; a value that you know would settle them and their scale.',
    };
  const probe = typeof source === 'string' ? ', or have the sender send 1.0' : '';
  const remedy = `${hints.length > 0 ? 'A closer' : 'An'} expected value would settle it${probe}.`;
  return {
    isAdvice: true,
    text: `${rival ? 'Two readings are close.' : 'No reading stands out, so these bytes may be no number.'} ${remedy}`,
  };
}

function whyNothing({ runs, skipped, notes }: Scan): Note[] {
  const run = runs.find(({ lookalike }) => lookalike && lookalike !== PLAIN_NUMBER);
  if (run) return [{ text: `This looks like ${run.lookalike}, so it was not read.`, at: run.starts[0] }, ...notes];
  return [
    { text: 'No bytes were found in this text. Bytes look like 41 88 58 81 or 0x41885881.' },
    ...skipped.slice(0, MOST_LISTED),
    ...notes,
  ];
}

export function notesOn(answer: Answer): Note[] {
  const {
    readings: [first],
    parts,
    scanned,
    confidence,
    rival,
    missed,
    unmatched = [],
    hintInText,
    separate,
  } = answer;
  if (parts.length === 0) return whyNothing(scanned);
  if (!first) return [...notesOnFrames(parts), ...statedValues(parts), ...asText(answer)];
  return [
    ...when(missed, `No likely reading is ${missed?.phrase}. This is the best one without that hint.`),
    ...when(hintInText && first.hint, `The expected value ${quote(hintInText ?? '')} was taken from the text.`),
    ...unmatched.map(({ phrase }) => ({ text: `No field is ${phrase}.`, isWarning: true })),
    ...contradictions(answer),
    ...notesOnReading(first, parts),
    ...cutRecords(parts),
    ...strayValues(parts),
    ...asText(answer),
    ...unexplained(parts),
    ...when(
      parts.some(({ isCutShort }) => isCutShort),
      'The search stopped at its limit of work, so the unknown bytes may hold more values. Give an offset to read them.',
    ),
    ...leftOutOf(answer),
    ...scanned.notes,
    ...when(separate.length > 1, `The text holds ${separate.length} separate runs of bytes.`),
    ...((confidence === 'unsure' && !missed && unmatched.length === 0) || rival ? [adviceOn(answer)] : []),
  ];
}

/** A note with the place that it is about. */
export function noteText({ text, at }: Note, source: Source): string {
  if (at === undefined || typeof source !== 'string') return text;
  let line = 1;
  let lineStart = 0;
  for (let end = source.indexOf('\n'); end >= 0 && end < at; end = source.indexOf('\n', lineStart)) {
    line++;
    lineStart = end + 1;
  }
  if (line === 1 && !source.trimEnd().includes('\n'))
    return at === 0 ? text : `${text.replace(/\.$/, '')} (column ${at + 1}).`;
  return `${text.replace(/\.$/, '')} (line ${line}, column ${at - lineStart + 1}).`;
}

export const noteTextsOf = (answer: Answer): string[] => notesOn(answer).map((note) => noteText(note, answer.source));
