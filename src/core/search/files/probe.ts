// A close look at one window of a file, and the section that it turns out to lie in.

import { isPrintable } from '../../evidence/text.js';
import { isFloat } from '../../model/field.js';
import type { Span } from '../../scan/run.js';
import { type Column, haveOneType, message, type Records, recordCount, seriesOf } from '../column.js';
import { addLogs, bestColumns, either, type Hypothesis, type Proposal } from '../hypothesis.js';
import { type TypeSet, withCommonFields, withRarerFloats } from '../number-types.js';
import type { Search } from '../question.js';
import { searchRecords } from '../records.js';
import { screenedPeriodsOf } from '../screening.js';
import type { Stream } from '../stream.js';
import { withFullExtent } from './extent.js';

/** In bytes: what shows the period of records, a short array, and a value that a hint points at. */
export const WINDOW = { periods: 640, array: 160, match: 32 };
/** A section needs these log odds, in all and for each byte, and this many records. */
const LEAST = { logOdds: 12, eachByte: 0.1, records: 3, recordsOfIntegers: 16, members: 4 };
const ALIKE_TOPS = 4;
/** A window with this share of printable bytes is text. */
const TEXT = 0.95;
/** No field is wider, so one of so many starts in a row is that of a field. */
export const STARTS = 8;
/** How likely records are to start here: where the stretch does, in step with its end or with the file's words, or anywhere. */
const IN_STEP = { start: 1, end: 0.5, words: 0.2, none: 0.01 };
/** A section shorter than this may be two that the window lies across. */
const SHORT_SECTION = 4 * WINDOW.periods;
/** Odds come from samples, so a half must beat its window by this factor, and this fraction of the log odds is as good. */
const BETTER_HALF = 1.02;
const AS_GOOD = 0.95;
/** Almost any 16-bit integers are small floats too. */
const NARROW_FLOATS = { size: 2, inASection: 1e-8 };

/** Filling says nothing, so a window moves on to where the bytes change. */
export function windowIn(bytes: Uint8Array, { start, end }: Span, size: number): Span {
  let middle = (start + end) >> 1;
  const filling = bytes[middle];
  let change = middle;
  while (change < end && bytes[change] === filling) change++;
  if (change === end) for (change = middle; change > start && bytes[change] === filling; ) change--;
  if (Math.abs(change - middle) > size / 4) middle = change + (Math.sign(change - middle) * size) / 2;
  const from = Math.max(start, Math.min(middle - size / 2, end - size));
  return { start: from, end: Math.min(end, from + size) };
}

const isText = (bytes: Uint8Array, { start, end }: Span): boolean =>
  bytes.subarray(start, Math.min(end, start + WINDOW.periods)).filter(isPrintable).length >=
  TEXT * Math.min(end - start, WINDOW.periods);

/** Noise has few zeros, and seldom some bytes a float apart that are as alike as the top bytes of an array. */
function mayHoldArray(bytes: Uint8Array, start: number, end: number): boolean {
  if (bytes.subarray(start, end).filter((byte) => byte === 0).length >= LEAST.members) return true;
  for (const size of [4, 8]) {
    for (let first = start; first < start + size; first++) {
      let [alike, last] = [0, 0];
      for (let at = first; at < end; at += size) {
        const top = bytes[at] & 127;
        if (top === 0) continue;
        alike = Math.abs(top - last) <= ALIKE_TOPS ? alike + 1 : 1;
        last = top;
        if (alike >= LEAST.members) return true;
      }
    }
  }
  return false;
}

function logOfStep({ start, length }: Records, stretch: Span): number {
  const step =
    (start - stretch.start) % length === 0
      ? 'start'
      : (stretch.end - start) % length === 0
        ? 'end'
        : start % 4 === 0
          ? 'words'
          : 'none';
  return Math.log(IN_STEP[step]);
}

/** The records in a window, at each likely period and from each start. */
function searchWindow(stream: Stream, window: Span, stretch: Span, typeSet: TypeSet, search: Search): Hypothesis[] {
  const room = window.end - window.start - STARTS;
  const common = withCommonFields(typeSet);
  return screenedPeriodsOf(stream, window, typeSet, search).flatMap((length) => {
    const count = Math.floor(room / length);
    if (count < LEAST.records) return [];
    const byType = new Map();
    const hypotheses = Array.from({ length: Math.min(length, STARTS) }, (_, shift) => {
      const start = window.start + shift;
      const records = { stream, start, end: start + count * length, length };
      return { records, hypothesis: searchRecords(records, common, search, { inWindow: { byType, shift } }) };
    });
    // The starts share their columns, so only what they differ in may tell them apart.
    const best = Math.max(...hypotheses.map(({ hypothesis }) => hypothesis.logOdds));
    const factor = Math.max(1, count / 64);
    const rivals = either(
      hypotheses.map(({ records, hypothesis }) => ({
        ...hypothesis,
        logOdds: (hypothesis.logOdds - best) / factor + (length <= STARTS ? logOfStep(records, stretch) : 0),
      })),
    );
    return { ...rivals, logOdds: (best * room) / (count * length) };
  });
}

/** The log of a column's posterior in a window, from whichever start it was found. */
function logPosteriorIn(numbers: Proposal[], own: Column): number {
  const same = numbers.filter(
    ({ column }) => haveOneType(column, own) && (column.offset - own.offset) % own.stride === 0,
  );
  return Math.min(
    0,
    same.reduce((sum, { logPosterior }) => addLogs(sum, logPosterior), -Infinity),
  );
}

const hasFloat = (hypothesis?: Hypothesis): boolean => bestColumns(hypothesis).some(({ field }) => isFloat(field));

export interface Section extends Span {
  hypothesis: Hypothesis;
}

export function sectionOf(
  records: Records,
  seen: Hypothesis | undefined,
  stretch: Span,
  typeSet: TypeSet,
  search: Search,
): Section | undefined {
  if (recordCount(records) < LEAST.records) return undefined;
  const isWhole = records.start === stretch.start && records.end === stretch.end;
  const isAll = records.end - records.start === records.stream.bytes.length;
  const hypothesis = searchRecords(
    records,
    isAll ? typeSet : withRarerFloats(typeSet, NARROW_FLOATS.inASection, NARROW_FLOATS.size),
    search,
  );
  const isTooShort = recordCount(records) < LEAST.recordsOfIntegers && !hasFloat(hypothesis);
  if (isTooShort || hypothesis.logOdds < Math.max(LEAST.logOdds, LEAST.eachByte * (records.end - records.start)))
    return undefined;
  // The section's own ends were chosen to suit its floats, so the doubt about their phase comes from the window.
  const floats = seen && !isWhole ? bestColumns(seen).filter(({ field }) => isFloat(field)) : [];
  const inWindow = floats.length > 0 ? seen?.numbers(0) : undefined;
  const doubt = inWindow ? Math.max(...floats.map((column) => logPosteriorIn(inWindow, column))) : 0;
  return {
    ...records,
    hypothesis: {
      ...hypothesis,
      numbers: (leastInteger, logShare = 0) =>
        hypothesis
          .numbers(leastInteger, logShare + doubt)
          .map((one) => ({ ...one, logInRecords: one.logInRecords + doubt })),
    },
  };
}

/** A window shows the fields but not which is the first. Records that all but fill a stretch most likely start with it. */
function fromTheStart(records: Records, stretch: Span, typeSet: TypeSet, search: Search): Section | undefined {
  const { start, end, length } = records;
  if (length <= STARTS || start - stretch.start >= length || stretch.end - end >= length) return undefined;
  const section = sectionOf({ ...records, ...stretch }, undefined, stretch, typeSet, search);
  const columns = bestColumns(section?.hypothesis);
  const isBorneOut =
    columns.length > 0 &&
    withFullExtent(columns[0].records, columns, stretch.start, stretch.end).start === stretch.start;
  return isBorneOut &&
    (section as Section).hypothesis.logOdds > AS_GOOD * searchRecords(records, typeSet, search).logOdds
    ? section
    : undefined;
}

function bestIn(stream: Stream, window: Span, stretch: Span, typeSet: TypeSet, search: Search): Hypothesis | undefined {
  const [hypothesis] = searchWindow(stream, window, stretch, typeSet, search).sort(
    (left, right) => right.logOdds - left.logOdds,
  );
  return hypothesis?.logOdds > LEAST.logOdds
    ? { ...hypothesis, logOdds: hypothesis.logOdds / (window.end - window.start) }
    : undefined;
}

export function probe(
  stream: Stream,
  look: Span,
  stretch: Span,
  typeSet: TypeSet,
  search: Search,
): Section | undefined {
  const window = windowIn(stream.bytes, look, WINDOW.periods);
  if (isText(stream.bytes, window)) return undefined;
  const extentOf = (columns: Column[]): Records =>
    withFullExtent(columns[0].records, columns, stretch.start, stretch.end);
  const isTelling = (columns: Column[]): boolean =>
    columns.some(({ field, logRatio }) => field.format && logRatio > 0 && (field.size > 1 || columns.length > 1));
  // A hint says nothing of where a section is.
  const unhinted = { ...search, hints: [] };
  let hypothesis = bestIn(stream, window, stretch, typeSet, unhinted);
  let extent = isTelling(bestColumns(hypothesis)) ? extentOf(bestColumns(hypothesis)) : undefined;
  if (
    hypothesis &&
    extent &&
    extent.length > STARTS &&
    extent.end - extent.start < Math.min(stretch.end - stretch.start, SHORT_SECTION)
  ) {
    // The window may lie across a break between two sections; one of its halves then does better.
    const middle = (window.start + window.end) >> 1;
    for (const half of [
      { start: window.start, end: middle },
      { start: middle, end: window.end },
    ]) {
      const rival = bestIn(stream, half, stretch, typeSet, unhinted);
      if (rival && rival.logOdds > BETTER_HALF * hypothesis.logOdds && hasFloat(rival))
        [hypothesis, extent] = [rival, extentOf(bestColumns(rival))];
    }
  }
  const section =
    extent &&
    (fromTheStart(extent, stretch, typeSet, search) ?? sectionOf(extent, hypothesis, stretch, typeSet, search));
  if (section && hasFloat(section.hypothesis)) {
    // If the window missed the floats, they had no say in where the section ends.
    const hadSay = hasFloat(hypothesis);
    return hadSay ? section : sectionOf(extentOf(bestColumns(section.hypothesis)), undefined, stretch, typeSet, search);
  }

  // An array too short to give the window its period.
  const { start, end } = windowIn(stream.bytes, look, WINDOW.array);
  if (!mayHoldArray(stream.bytes, start, end)) return section;
  const array = bestColumns(searchRecords(message(stream, start, end), typeSet, unhinted)).find(
    ({ field, count, logRatio }) => isFloat(field) && count >= LEAST.members && logRatio > LEAST.logOdds,
  );
  if (!array) return section;
  const series = seriesOf({ ...array, stream }, array.field);
  return (
    sectionOf(
      withFullExtent(series.records, [series], stretch.start, stretch.end),
      undefined,
      stretch,
      typeSet,
      search,
    ) ?? section
  );
}
