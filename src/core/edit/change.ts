// Changes to the bytes of a run, and the checksums and lengths that follow from them.
import { codeToBytes } from '../formats/bytes.js';
import { CONVINCING } from '../frames/framing.js';
import { InputError } from '../input-error.js';
import { typeOf } from '../model/describe.js';
import { endOf, type Field, formatOf, isNumber, movedBy, placesOfCode } from '../model/field.js';
import { renew } from '../model/layout.js';
import { LONGEST_VARINT } from '../model/read.js';
import { write } from '../model/write.js';
import type { Run } from '../scan/run.js';
import { type Column, columnOf, offsetOf } from '../search/column.js';
import { offsetInRun, type Stream, streamsOf } from '../search/stream.js';
import { quote } from '../wording.js';

/** The bytes of a member, or the number that they should hold. */
export type Change = { code: bigint } | { value: string };

/** A stretch of a stream, out of the changed bytes of its run. */
const take = (bytes: Uint8Array, stream: Stream, start: number, end: number): Uint8Array =>
  stream.bytes.subarray(start, end).map((_, at) => bytes[offsetInRun(stream, start + at)]);

function put(bytes: Uint8Array, stream: Stream, start: number, stretch: ArrayLike<number>): void {
  for (let at = 0; at < stretch.length; at++) bytes[offsetInRun(stream, start + at)] = stretch[at];
}

/** Changes the member in focus within `bytes`, a copy of its run's. Gives a note if the value was rounded. */
export function changeMember(bytes: Uint8Array, column: Column, change: Change): string[] {
  const { field, records, focus } = column;
  const start = offsetOf(column, focus);
  if ('code' in change) {
    const code = codeToBytes(formatOf(field), change.code);
    for (const [byte, at] of placesOfCode(field).entries()) put(bytes, records.stream, start + at, [code[byte]]);
    return [];
  }
  if (!isNumber(field)) throw new InputError('These bytes are not read as a number. Give them a type first.');
  const member = take(bytes, records.stream, start, start + Math.max(field.size, LONGEST_VARINT));
  const { value, status } = write(movedBy(field, -field.offset), member, change.value);
  put(bytes, records.stream, start, member);
  if (status === 'exact') return [];
  return [`${typeOf(field)} cannot hold ${quote(change.value.trim())} exactly. It was rounded, and reads as ${value}.`];
}

/** The checksums and lengths of the frames that these parts lie in, and of any frame that the run surely is. */
function checksOfFrames(run: Run, parts: Column[]): Column[] {
  const streams = new Set(parts.map(({ records }) => records.stream));
  return streamsOf(run)
    .framings.flatMap(({ groups }) => groups)
    .filter(({ whole, payload, frame }) => streams.has(whole) || streams.has(payload) || frame.odds >= CONVINCING)
    .flatMap(({ whole, frame }) => {
      const records = { stream: whole, start: 0, end: whole.bytes.length, length: frame.length };
      return frame.fields.filter(({ follows }) => follows).map((field) => columnOf(records, field));
    });
}

/** Renews a checksum or a length in each record where the bytes that it covers have changed, and its own have not. */
function renewColumn(bytes: Uint8Array, column: Column): boolean {
  const { field, records, count } = column;
  const { stream } = records;
  const { from, to } = field.follows as NonNullable<Field['follows']>;
  const hasChanged = (start: number, end: number): boolean =>
    stream.bytes.subarray(start, end).some((byte, at) => byte !== bytes[offsetInRun(stream, start + at)]);
  let isRenewed = false;
  for (let index = 0; index < count; index++) {
    const start = offsetOf(column, index) - field.offset;
    if (!hasChanged(start + from, start + to) || hasChanged(start + field.offset, start + endOf(field))) continue;
    const record = take(bytes, stream, start, start + Math.max(to, endOf(field)));
    if (renew({ fields: [field] }, record).length > 0) isRenewed = true;
    put(bytes, stream, start, record);
  }
  return isRenewed;
}

/** Lengths go before checksums, and a checksum before a wider one that may cover it. */
const turnOf = ({ field: { follows } }: Column): number => (follows?.checksum ? follows.to - follows.from : 0);

/** Makes the checksums and lengths right for the changed `bytes` of a run. Gives a note for each kind. */
export function renewChecks(bytes: Uint8Array, run: Run, parts: Column[]): string[] {
  const own = parts.filter(({ records }) => records.stream.run === run);
  const checks = [...own.filter(({ field }) => field.follows), ...checksOfFrames(run, own)];
  const renewed = checks.sort((left, right) => turnOf(left) - turnOf(right)).filter((one) => renewColumn(bytes, one));
  const notes = renewed.map(({ field: { follows } }) =>
    follows?.checksum ? `The checksum (${follows.checksum}) was renewed.` : 'The length was renewed.',
  );
  return [...new Set(notes)];
}
