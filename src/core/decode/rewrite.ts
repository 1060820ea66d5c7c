import { codeToBytes, spacedHex, toHex } from '../formats/bytes.js';
import { reorder } from '../formats/orders.js';
import { InputError } from '../input-error.js';
import { formatOf, isCut, orderOf } from '../model/field.js';
import { holdsRegisters, type Run } from '../scan/run.js';
import { scan } from '../scan/scan.js';
import type { Source } from '../scan/text/encodings.js';
import { type Column, offsetOf } from '../search/column.js';
import { offsetInRun } from '../search/stream.js';
import { type Choice, choiceOf, columnFor } from './choice.js';

/** A text, and the way to read it. */
export interface Written {
  text: string;
  choice: Choice;
  /** That of the choice's run. */
  notation: string;
}

/** Writing out more bytes than this would hold up every flip. */
const MOST_WRITTEN = 2 ** 20;

function readsAs(text: string, bytes: ArrayLike<number>, reading: Omit<Choice, 'run'>): Written | undefined {
  const { runs } = scan(text);
  const run = runs.findIndex(
    (one) => one.bytes.length === bytes.length && one.bytes.every((byte, at) => byte === bytes[at]),
  );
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
  if (bytes.length > MOST_WRITTEN) throw new InputError('Bits cannot be changed in an input this long.');
  const all = Uint8Array.from(bytes);
  let end = 0;
  const spaced = lines
    .map((length) => {
      end += length;
      return spacedHex(all.subarray(end - length, end));
    })
    .join('\n');
  const written =
    (areRegisters && readsAs(spaced.replace(/(\w\w) (\w\w)/g, '0x$1$2'), bytes, reading)) ||
    readsAs(spaced, bytes, reading) ||
    // Bare digits such as "12" may be taken for something else, and a prefix settles it.
    readsAs(spaced.replace(/\b\w/g, '0x$&'), bytes, reading);
  if (!written) throw new InputError(`These bytes cannot be read as ${formatOf(reading.field).id}.`);
  return written;
}

/** The text with some bytes of a run changed, if each is written as two hex digits. */
function inPlace(text: string, run: Run, changes: [offset: number, byte: number][]): string | undefined {
  let result = text;
  const isLowerCase = changes.some(([offset]) => /[a-f]/.test(text.slice(run.starts[offset], run.ends[offset])));
  for (const [offset, byte] of changes) {
    const end = run.ends[offset];
    if (text.slice(end - 2, end).toLowerCase() !== toHex([run.bytes[offset]])) return undefined;
    result = result.slice(0, end - 2) + (isLowerCase ? toHex([byte]) : spacedHex([byte])) + result.slice(end);
  }
  return result;
}

/** Gives the member in focus another code: within the user's own text where that reads back, or else as plain hex. */
export function rewrite(source: Source, reading: Column, code: bigint): Written {
  const {
    records: { stream },
    field,
    focus,
  } = reading;
  const [format, order, size] = [formatOf(field), orderOf(field), field.size];
  const whole = codeToBytes(format, code);
  const choice = choiceOf(reading, []);
  if (isCut(field) && whole.slice(size).some(Boolean)) {
    const alone = {
      field: { ...field, offset: 0, size: format.size, order: 'big' },
      stride: format.size,
      count: 1,
      index: 0,
    };
    return writeBytes(whole, alone);
  }

  const bytes = reorder(whole, order);
  const changes = bytes.map((byte, at): [number, number] => [offsetInRun(stream, offsetOf(reading, focus) + at), byte]);
  const text = typeof source === 'string' ? inPlace(source, stream.run, changes) : undefined;
  const changed = stream.run.bytes.slice();
  for (const [offset, byte] of changes) changed[offset] = byte;
  const kept = text !== undefined && readsAs(text, changed, choice);
  if (kept) return kept;
  // A frame no longer passes its check, so its payload alone is written.
  const payload = stream.places ? Uint8Array.from(stream.places, (offset) => changed[offset]) : changed;
  return writeBytes(payload, { ...choice, stream: undefined }, holdsRegisters(stream));
}
