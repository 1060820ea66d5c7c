import { type Choice, candidateFor, choiceOf } from './choice.js';
import { codeToBytes, spacedHex, toHex } from './formats/bytes.js';
import { ordersOf, reorder } from './formats/orders.js';
import { InputError } from './input-error.js';
import { type Candidate, isUpperHalf, offsetOf, sizeOf } from './rank/candidate.js';
import { offsetInRun } from './rank/subject.js';
import type { Source } from './scan/files.js';
import type { Run } from './scan/run.js';
import { scan } from './scan/scan.js';

/** A text, and the way to read it. */
export interface Written {
  text: string;
  choice: Choice;
}

function readsAs(text: string, bytes: ArrayLike<number>, reading: Omit<Choice, 'run'>): Written | undefined {
  const { runs } = scan(text);
  const run = runs.findIndex(
    (one) => one.bytes.length === bytes.length && one.bytes.every((byte, at) => byte === bytes[at]),
  );
  const choice = { ...reading, run };
  return candidateFor(choice, runs) && { text, choice };
}

/** Bytes as plain hex, with the choice that reads them. */
export function writeBytes(bytes: number[], reading: Omit<Choice, 'run'>): Written {
  const spaced = spacedHex(bytes);
  // Bare digits such as "12" may be taken for something else, and a prefix settles it.
  const written = readsAs(spaced, bytes, reading) ?? readsAs(spaced.replace(/\b\w/g, '0x$&'), bytes, reading);
  if (!written) throw new InputError(`These bytes cannot be read as ${reading.format}.`);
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
export function rewrite(source: Source, reading: Candidate, code: bigint): Written {
  const { subject, format, order, focus } = reading;
  const size = sizeOf(reading);
  const whole = codeToBytes(format, code);
  const choice = choiceOf(reading, []);
  const alone = { ...choice, frame: undefined, offset: 0, count: 1, index: 0 };
  if (isUpperHalf(reading) && whole.slice(size).some(Boolean)) {
    return writeBytes(whole, { ...alone, order: ordersOf(format.size)[0].id, size: format.size, stride: format.size });
  }

  const bytes = reorder(whole, order);
  const changes = bytes.map((byte, at): [number, number] => [
    offsetInRun(subject, offsetOf(reading, focus) + at),
    byte,
  ]);
  const text = typeof source === 'string' ? inPlace(source, subject.run, changes) : undefined;
  const changed = subject.run.bytes.slice();
  for (const [offset, byte] of changes) changed[offset] = byte;
  return (text !== undefined && readsAs(text, changed, choice)) || writeBytes(bytes, { ...alone, stride: size });
}
