// Follows records that were found in a window to their real ends, by one or two bytes of each field.

import { formatOf, isCut, isFloat, isPlain, orderOf } from '../../model/field.js';
import type { Span } from '../../scan/run.js';
import { type Column, numberReader, type Records, recordCount } from '../column.js';

/** What one field of one record says for the records going on, roughly in logs. */
const VOTES = {
  usual: 1.5,
  everyday: 0.5,
  text: -0.3,
  residue: -0.7,
  odd: -4,
  steady: 0.5,
  unsteady: -1,
  atTheEdge: 3,
};
/** The walk stops this far below its best. */
const GIVE_UP = 40;
/** Or, without floats, so many bytes past it. */
const LONGEST_SILENCE = 2 ** 15;
/** The top bytes, less the sign, of the float32 from 1e-7 to 1e10, and of the float64 from 1e-14 to 1e15; and before them, from where on one is what rounding left of a zero. */
const USUAL_TOPS: Record<string, number[]> = { float32: [0x21, 0x33, 0x50], float64: [0x3b, 0x3d, 0x43] };
/** Rounding may leave as little as this of a zero. */
const LEAST_RESIDUE = 1e-37;
const STEADY = 0.85;
const MOST_ODD = 0.002;
/** So many members of a long column show what is usual in it. */
const LOOKED_AT = 512;
/** A size that only one value in so many has may be that of a header in the window. */
const OUTLIER = 50;
const AGAIN = { records: 5, agreement: 0.95, leastScore: 14 };

/** What to look at in one field of each record. */
interface Watch {
  size: number;
  /** The offset, within the field, of the byte that is looked at; -1 if none says anything. */
  watched: number;
  /** For a float, by that byte. */
  votes?: Float32Array;
}

/** The byte at one offset of the members that are looked at. */
function bytesAt({ records, offset, stride, count }: Column, at: number): Uint8Array {
  const bytes = new Uint8Array(Math.min(count, LOOKED_AT));
  const step = Math.max(1, (count - 1) / LOOKED_AT);
  for (let row = 0; row < bytes.length; row++)
    bytes[row] = records.stream.bytes[offset + Math.floor(row * step) * stride + at];
  return bytes;
}

/** Floats of one kind in a record share their sizes, so `all` the columns say which are usual. */
function watchOnFloat(column: Column, all: Column[], mostOutliers = 0): Watch {
  const { field } = column;
  const [watched] = orderOf(field).positions;
  const counts = new Int32Array(128);
  for (const { offset } of all.filter((other) => other.field.format === field.format))
    for (const byte of bytesAt({ ...column, offset }, watched)) counts[byte & 127]++;
  counts[0] = counts[127] = 0;
  const least = Math.max(mostOutliers, counts.reduce((sum, one) => sum + one) / OUTLIER);
  const margin = field.size > 4 ? 1 : 3;
  const [residue, low, high] = USUAL_TOPS[formatOf(field).id] ?? [0, 0, -1];
  const votes = new Float32Array(128);
  for (let top = 0; top < votes.length; top++) {
    let near = 0;
    for (let other = Math.max(0, top - margin); other <= Math.min(127, top + margin); other++) near += counts[other];
    if (top > 0 && near > least) votes[top] = VOTES.usual;
    else if (top >= low && top <= high) votes[top] = VOTES.everyday;
    else votes[top] = top >= residue && top < low ? VOTES.residue : VOTES.odd;
  }
  return { size: field.size, watched, votes };
}

function watchOn(column: Column, all: Column[]): Watch {
  if (isFloat(column.field)) return watchOnFloat(column, all);
  const { size } = column.field;
  const steadiness = Array.from({ length: size }, (_, at) => {
    const bytes = bytesAt(column, at);
    const share = bytes.filter((byte, row) => byte === bytes[row - 1]).length / (bytes.length - 1);
    return share >= STEADY ? share + Number(bytes.some(Boolean)) : 0;
  });
  const best = Math.max(...steadiness);
  return { size, watched: best > 0 ? steadiness.indexOf(best) : -1 };
}

const watchesOn = (columns: Column[]): Watch[] => columns.map((column) => watchOn(column, columns));

/** Zero, or a NaN or an infinity as programs write them. */
function isSpecial(bytes: Uint8Array, at: number, { size, watched }: Watch): boolean {
  let others = 0;
  for (let byte = 0; byte < size; byte++) if (byte !== watched && bytes[at + byte] !== 0) others++;
  const top = bytes[at + watched] & 127;
  return top === 0 ? others === 0 : top === 127 && others <= 1;
}

function isText(bytes: Uint8Array, at: number, size: number): boolean {
  for (let byte = at; byte < at + size; byte++) if (bytes[byte] < 32 || bytes[byte] > 126) return false;
  return true;
}

/** `toKnown` leads to the same field of the neighbouring record that has been accepted. */
function voteOf(bytes: Uint8Array, at: number, watch: Watch, toKnown: number): number {
  const { size, watched, votes } = watch;
  if (watched < 0) return 0;
  const byte = bytes[at + watched];
  if (!votes) return byte !== bytes[at + watched + toKnown] ? VOTES.unsteady : byte ? VOTES.steady : 0;
  const vote = votes[byte & 127];
  if (vote > 0) return isText(bytes, at, size) ? (vote === VOTES.usual ? 0 : VOTES.text) : vote;
  if (isSpecial(bytes, at, watch)) return 0;
  if (isText(bytes, at, size)) return VOTES.odd;
  // A signal that dies away goes through every size.
  const known = bytes[at + watched + toKnown] & 127;
  return known > 2 && Math.abs((byte & 127) - known) <= 2 ? VOTES.everyday : vote;
}

function walk(bytes: Uint8Array, watches: Watch[], from: number, limit: number, period: number): number {
  const isForward = limit > from;
  // A float array may rest at zero for long, while integers that say nothing have ended.
  const patience = watches.some(({ votes }) => votes) ? Infinity : LONGEST_SILENCE;
  let best = from;
  let bestScore = 0;
  let logOdds = 0;
  for (
    let at = from, index = 0;
    at !== limit && logOdds > bestScore - GIVE_UP && Math.abs(at - best) < patience;
    index = index + 1 === watches.length ? 0 : index + 1
  ) {
    const watch = watches[index];
    const next = isForward ? at + watch.size : at - watch.size;
    if (isForward ? next > limit : next < limit) break;
    logOdds +=
      voteOf(bytes, isForward ? at : next, watch, isForward ? -period : period) +
      (next === limit ? VOTES.atTheEdge : 0);
    at = next;
    if (logOdds > bestScore) {
      best = at;
      bestScore = logOdds;
    }
  }
  return best;
}

/** The whole stretch, within the limits, that is laid out as these columns of one window are. */
export function withFullExtent(records: Records, columns: Column[], lowest: number, highest: number): Records {
  const { stream, start, length } = records;
  const watches = watchesOn(columns.filter((column) => column.records === records));
  const middle = start + (recordCount(records) >> 1) * length;
  return {
    stream,
    length,
    start: walk(stream.bytes, watches.toReversed(), middle, lowest, length),
    end: walk(stream.bytes, watches, middle, highest, length),
  };
}

/** Records in a window that are laid out as those of an earlier section, if their fields agree all but unanimously. */
export function findAgain(
  bytes: Uint8Array,
  window: Span,
  { start: lowest, end: highest }: Span,
  layouts: Column[][],
): Records | undefined {
  for (const columns of layouts) {
    const { stream, length } = columns[0].records;
    const watches = watchesOn(columns);
    const most = watches.reduce((sum, { votes }) => sum + (votes ? VOTES.usual : 0), 0) * AGAIN.records;
    const from = Math.max(lowest + length, ((window.start + window.end) >> 1) - AGAIN.records * length);
    for (
      let start = from;
      start < from + AGAIN.records * length && start + AGAIN.records * length <= highest;
      start++
    ) {
      let logOdds = 0;
      for (
        let at = start, index = 0;
        index < AGAIN.records * watches.length;
        at += watches[index++ % watches.length].size
      ) {
        const watch = watches[index % watches.length];
        if (watch.votes) logOdds += voteOf(bytes, at, watch, -length);
      }
      if (logOdds >= AGAIN.agreement * most && most >= AGAIN.leastScore)
        return {
          stream,
          length,
          start: walk(bytes, watches.toReversed(), start, lowest, length),
          end: walk(bytes, watches, start, highest, length),
        };
    }
  }
  return undefined;
}

/** Whether floats like those of a column fill a stretch, with none out of place at its ends and next to none within. */
export function fillsStretch(column: Column, { start, end }: Span, mates: Column[]): boolean {
  const { bytes } = column.records.stream;
  const watch = watchOn(column, mates);
  const { size } = watch;
  const isOdd = (at: number): boolean => voteOf(bytes, at, watch, at > start ? -size : size) === VOTES.odd;
  if ((end - start) % size !== 0 || isOdd(start) || isOdd(start + size) || isOdd(end - size)) return false;
  const { votes, watched } = watch;
  let spare = (MOST_ODD * (end - start)) / size;
  for (let at = start; at < end && spare >= 0; at += size) {
    at = nextUnusual(bytes, at + watched, end, size, votes) - watched;
    if (at < end && isOdd(at)) spare--;
  }
  return spare >= 0;
}

/** The members of a column of float32 or float64 whose sizes are neither usual in it nor everyday. */
export function straysIn(column: Column): number[] {
  const { records, field, offset, stride, count } = column;
  if (!USUAL_TOPS[field.format ?? ''] || !isPlain(field) || isCut(field)) return [];
  const { bytes } = records.stream;
  const watch = watchOnFloat(column, [column], 1);
  const end = offset + (count - 1) * stride + field.size;
  const strays: number[] = [];
  for (let at = offset; at < end; at += stride) {
    at = nextUnusual(bytes, at + watch.watched, end, stride, watch.votes) - watch.watched;
    if (at + field.size <= end && voteOf(bytes, at, watch, at > offset ? -stride : stride) === VOTES.odd)
      strays.push((at - offset) / stride);
  }
  const numberAt = numberReader(column);
  return strays.filter((index) => !(Math.abs(numberAt(index)) > LEAST_RESIDUE && Math.abs(numberAt(index)) < 1));
}

/** The loop that reads a whole array, kept small so that it compiles well. */
function nextUnusual(bytes: Uint8Array, from: number, end: number, size: number, votes?: Float32Array): number {
  const { usual } = VOTES;
  let at = from;
  while (votes && at < end && votes[bytes[at] & 127] === usual) at += size;
  return at;
}
