// Links parts with the place where their bytes are written: the user's text, or the hex view of a file.
import { firstWhere } from '../../core/bisect.js';
import { spacedHex } from '../../core/formats/bytes.js';
import { recordsToEdit } from '../../core/layouts/edits.js';
import type { Run, Span } from '../../core/scan/run.js';
import type { Column } from '../../core/search/column.js';
import { placeOf } from '../../core/search/column.js';
import { offsetInRun } from '../../core/search/stream.js';
import type { DecodeView, Located } from '../../messages/decode-view.js';
import type { Mark, Spot } from '../../messages/parts-view.js';
import type { Resolved } from '../queries/resolve.js';

/** Bytes further than this from the chosen value are out of sight. */
const REACH = 512;
/** A row of the hex view is eight digits of offset, two spaces, and three characters a byte. */
const ROW = { bytes: 8, margin: 10, length: 34 };

const isFile = ({ ends }: Run): boolean => !ends[0];

function spanOfByte(run: Run, at: number): Span {
  if (!isFile(run)) return { start: run.starts[at], end: run.ends[at] };
  const start = Math.floor(at / ROW.bytes) * ROW.length + ROW.margin + 3 * (at % ROW.bytes);
  return { start, end: start + 2 };
}

/** Each byte of a part that lies in a stretch of its run: its member, and its place in the stream. */
function* bytesWithin(part: Column, { start, end }: Span): Generator<[member: number, at: number]> {
  const { records, offset, stride, count } = part;
  const { size } = part.field;
  const byteAt = (index: number): number => offset + Math.floor(index / size) * stride + (index % size);
  const first = firstWhere(count * size, (index) => offsetInRun(records.stream, byteAt(index)) >= start);
  for (let index = first; index < count * size && offsetInRun(records.stream, byteAt(index)) < end; index++)
    yield [Math.floor(index / size), byteAt(index)];
}

/** In whole steps, so that it holds still while the choice moves within it. */
function sightOf({ reading }: Resolved, run: Run): Span {
  const at = run === reading.records.stream.run ? placeOf(reading) : 0;
  const start = Math.max(0, (Math.floor(at / (REACH / 2)) - 1) * (REACH / 2));
  return { start, end: Math.min(run.bytes.length, start + 2 * REACH) };
}

/** In the order of the text and without overlap. */
export function marksOf(resolved: Resolved): Mark[] {
  const { parts, scanned } = resolved;
  const pieces = parts.flatMap((one, part) => {
    const { stream } = one.records;
    return [...bytesWithin(one, sightOf(resolved, stream.run))].map(([member, at]) => ({
      ...spanOfByte(stream.run, offsetInRun(stream, at)),
      part,
      member,
    }));
  });
  const isNextTo = ({ end }: Span, { start }: Span): boolean =>
    start - end <= 1 && (typeof scanned.source !== 'string' || /^ ?$/.test(scanned.source.slice(end, start)));
  const marks: Mark[] = [];
  for (const piece of pieces.sort((left, right) => left.start - right.start)) {
    const last = marks.at(-1);
    const isSame = last?.part === piece.part && last.member === piece.member;
    if (last && (piece.start < last.end || (isSame && isNextTo(last, piece)))) {
      last.end = Math.max(last.end, piece.end);
      // Where one word holds several parts, the chosen one gets it.
      if (piece.part === resolved.spot.part && piece.member === resolved.spot.member)
        Object.assign(last, resolved.spot);
    } else marks.push(piece);
  }
  return marks;
}

/** The rows of a file's hex view around the chosen value, and where they stand in the whole of it. */
export function hexViewOf(resolved: Resolved): DecodeView['hexView'] {
  const { run } = resolved.reading.records.stream;
  if (!isFile(run)) return undefined;
  const { start, end } = sightOf(resolved, run);
  const rows = Array.from({ length: Math.ceil((end - start) / ROW.bytes) }, (_, row) => {
    const at = start + row * ROW.bytes;
    return `${at.toString(16).toUpperCase().padStart(8, '0')}  ${spacedHex(run.bytes.subarray(at, at + ROW.bytes))}`;
  });
  return { from: (start / ROW.bytes) * ROW.length, text: rows.join('\n') };
}

/** The bytes of a run that a stretch of the text touches. A caret touches the byte on either side. */
function bytesAt(run: Run, { start, end }: Span): Span {
  const reach = Number(start === end);
  const { length } = run.bytes;
  // The bytes of one word may be written in reverse.
  const near = firstWhere(length, (at) => spanOfByte(run, at).end > start - reach);
  const touched: number[] = [];
  for (let at = Math.max(0, near - 16); at < length && at < (touched.at(-1) ?? near) + 16; at++) {
    const span = spanOfByte(run, at);
    if (span.end > start - reach && span.start < end + reach) touched.push(at);
  }
  const last = touched.at(-1) ?? -1;
  return { start: reach ? last : touched[0], end: last + 1 };
}

/** The value under a caret, or the bytes of one record under a drag. */
export function locate({ parts, scanned }: Resolved, span: Span): Located | null {
  for (const run of new Set(parts.map(({ records }) => records.stream.run))) {
    const bytes = bytesAt(run, span);
    if (bytes.end === 0) continue;
    for (const [part, one] of parts.entries()) {
      const { stream } = one.records;
      const [found] = stream.run === run ? bytesWithin(one, { start: bytes.start, end: bytes.start + 1 }) : [];
      if (!found) continue;
      const spot: Spot = { part, member: found[0] };
      if (span.start === span.end) return { spot };
      const { start, length } = recordsToEdit(parts.filter(({ records }) => records === one.records));
      const offset = (found[1] - start) % length;
      const size = Math.min(bytes.end - bytes.start, Math.max(length - offset, one.field.size));
      const label = size > 1 ? `bytes ${offset}–${offset + size - 1}` : `byte ${offset}`;
      return { spot, bytes: { place: { run: scanned.runs.indexOf(run), offset: bytes.start }, size, label } };
    }
  }
  return null;
}
