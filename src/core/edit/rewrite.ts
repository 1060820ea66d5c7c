// One changed value, as a new text and the choice that reads it there.
import { type Choice, choiceOf, columnFor } from '../decode/choice.js';
import { codeToBytes, spacedHex } from '../formats/bytes.js';
import { InputError } from '../input-error.js';
import { formatOf, isCut, movedBy, positionsOf } from '../model/field.js';
import { holdsRegisters, type Run } from '../scan/run.js';
import type { Source } from '../scan/text/encodings.js';
import { type Column, offsetOf, placeOf } from '../search/column.js';
import { offsetInRun } from '../search/stream.js';
import { type Change, changeMember, renewChecks } from './change.js';
import { type Found, findBytes, respell } from './respell.js';

/** A text, and the way to read it. */
export interface Written {
  text: string;
  choice: Choice;
  /** That of the choice's run. */
  notation: string;
}

/** Writing out more bytes than this would hold up every flip. */
const MOST_WRITTEN = 2 ** 20;

/** The ways to write bytes as plain hex, the plainest first. */
function hexTexts(bytes: ArrayLike<number>, areRegisters: boolean, lines: number[]): string[] {
  if (bytes.length > MOST_WRITTEN) throw new InputError('Bits cannot be changed in an input this long.');
  const all = Uint8Array.from(bytes);
  let end = 0;
  const spaced = lines
    .map((length) => {
      end += length;
      return spacedHex(all.subarray(end - length, end));
    })
    .join('\n');
  const registers = areRegisters ? [spaced.replace(/(\w\w) (\w\w)/g, '0x$1$2')] : [];
  // Bare digits such as "12" may be taken for something else, and a prefix settles it.
  return [...registers, spaced, spaced.replace(/\b\w/g, '0x$&')];
}

function writtenAs({ text, runs, run }: Found, reading: Omit<Choice, 'run'>): Written | undefined {
  const choice = { ...reading, run };
  return columnFor(choice, runs) && { text, choice, notation: runs[run].notation };
}

/** Bytes as plain hex, with the choice that reads them. `lines` are the lengths of its lines. */
export function writeBytes(
  bytes: ArrayLike<number>,
  reading: Omit<Choice, 'run'>,
  areRegisters = false,
  lines = [bytes.length],
): Written {
  for (const text of hexTexts(bytes, areRegisters, lines)) {
    const found = findBytes(text, bytes);
    const written = found && writtenAs(found, reading);
    if (written) return written;
  }
  throw new InputError(`These bytes cannot be read as ${formatOf(reading.field).id}.`);
}

/** New bytes for a run as plain hex, in the run's lines. */
export function asPlainHex(run: Run, bytes: Uint8Array): Found {
  const offsets = run.lines?.offsets ?? [0];
  const lines = offsets.map((start, line) => (offsets[line + 1] ?? bytes.length) - start);
  for (const text of hexTexts(bytes, holdsRegisters(run), lines)) {
    const found = findBytes(text, bytes);
    if (found) return found;
  }
  throw new InputError('The new bytes cannot be written so that they read back.');
}

export const plainHexNote = ({ notation }: Run): string =>
  `The notation (${notation}) could not be kept, so the bytes are given alone, as plain hex.`;

/** The member in focus by its place in the run, which needs no frame and no label. */
function memberAlone(reading: Column): Omit<Choice, 'run'> {
  const { count: _, ...own } = reading.field;
  const inStream = movedBy(own, offsetOf(reading, reading.focus) - own.offset);
  const positions = positionsOf(inStream).map((at) => offsetInRun(reading.records.stream, at));
  const offset = placeOf(reading);
  const size = Math.max(...positions) - offset + 1;
  const field = size > own.size ? { ...own, offset, size, positions } : movedBy(own, offset - own.offset);
  return { field, stride: field.size, count: 1, index: 0 };
}

/** The change may have mended or broken a frame, and so have moved the member to another stream. */
function withSameMember(found: Found, reading: Column): Written {
  const same = { ...choiceOf(reading, []), run: found.run };
  const column = columnFor(same, found.runs);
  const choice = column && placeOf(column) === placeOf(reading) ? same : { ...memberAlone(reading), run: found.run };
  return { text: found.text, choice, notation: found.runs[found.run].notation };
}

/** Only the top of the value is in the text, and the code needs the rest too. */
function widened({ field }: Column, change: Change): Written | undefined {
  if (!('code' in change) || !isCut(field)) return undefined;
  const whole = codeToBytes(formatOf(field), change.code);
  if (!whole.slice(field.size).some(Boolean)) return undefined;
  const alone = { ...field, offset: 0, size: whole.length, order: 'big' };
  return writeBytes(whole, { field: alone, stride: whole.length, count: 1, index: 0 });
}

/** Changes the member in focus, and the checksums over it: in the user's own text where that reads back. */
export function rewrite(
  source: Source,
  parts: Column[],
  reading: Column,
  change: Change,
): Written & { notes: string[] } {
  const alone = widened(reading, change);
  if (alone) return { ...alone, notes: ['The text has only half of this value, so it is given alone, as plain hex.'] };
  const { run } = reading.records.stream;
  const bytes = Uint8Array.from(run.bytes);
  const notes = [...changeMember(bytes, reading, change), ...renewChecks(bytes, run, [...parts, reading])];
  const kept = typeof source === 'string' ? respell(source, run, bytes) : undefined;
  return {
    ...withSameMember(kept ?? asPlainHex(run, bytes), reading),
    notes: [...notes, ...(kept?.notes ?? [plainHexNote(run)])],
  };
}
