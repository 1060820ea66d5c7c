// Where records come from: the user, frames, lines, or the bytes' own period.

import { logOfMessage, logOfStream, RAGGED_RECORDS } from '../evidence/placement.js';
import { FLOAT32 } from '../formats/catalogue/ieee.js';
import { CONVINCING } from '../frames/framing.js';
import { isFloat } from '../model/field.js';
import type { Run, Span } from '../scan/run.js';
import { message, unknownColumn } from './column.js';
import { searchPlainArray } from './files/plain-array.js';
import { searchSections } from './files/sections.js';
import { searchFraming } from './frames.js';
import { bestColumns, certain, either, type Hypothesis, together, withPrior } from './hypothesis.js';
import { type TypeSet, typesFor, withRarerFloats } from './number-types.js';
import { periodsOf } from './periods.js';
import type { Pinned, Search } from './question.js';
import { LONGEST_MESSAGE, LONGEST_RECORD, searchRecords } from './records.js';
import { screenedPeriodsOf } from './screening.js';
import { type Stream, streamsOf } from './stream.js';

/** How often line breaks say nothing about the data. */
const MERELY_WRAPPED = 0.3;
/** Lines of one round width and a shorter last one are so much more often wrapped than messages. */
const EVENLY_WRAPPED = { width: 8, odds: 10 };
/** The odds of long runs come from samples, so lines are ignored only for a clearly better one, or a shorter period. */
const AGAINST_LINES = { shorterPeriod: 1.05, otherwise: 0.9, floatsAlone: 0.8 };
/** So many bytes of a log show its period beyond doubt. */
const LONG_LOG = 2048;
/** A line that is like no other is more often damaged than a 16-bit float. */
const ODD_LINE = { size: 2, narrowFloat: 1e-4 };
/** Whoever sets a format by hand believes that the bytes hold it. */
const NO_NUMBER_AFTER_ALL = Math.log(1e-9);

/** A frame that passes its checks also vouches for the way that the text was scanned, up to this, in logs. */
const MOST_VOUCHING = Math.log(30);

function nothing(stream: Stream, { start, end }: Span): Hypothesis[] {
  return end > start ? [certain([unknownColumn(message(stream, start, end))])] : [];
}

/** Records from the start of a short stretch, or up to its end. */
function searchPeriods(stream: Stream, { start, end }: Span, all: TypeSet, search: Search): Hypothesis[] {
  // Rare formats are tried in the message as it stands, and not once more in each way to cut it up.
  const typeSet = search.stage === 'wide' ? typesFor(stream, { ...search, stage: 'usual' }) : all;
  return screenedPeriodsOf(stream, { start, end }, typeSet, search)
    .filter((length) => length > 2 && length !== stream.recordLength)
    .flatMap((length) =>
      [...new Set([0, (end - start) % length])].map((header) => {
        const records = { stream, start: start + header, end, length };
        const ragged = (end - start) % length ? Math.log(RAGGED_RECORDS / length) : 0;
        const hypothesis = together([
          ...nothing(stream, { start, end: records.start }),
          searchRecords(records, typeSet, search),
        ]);
        return withPrior(hypothesis, logOfStream(end - start, (end - start) / length) + ragged);
      }),
    );
}

/** Bytes without any sign of where a record begins. */
function searchStretch(
  stream: Stream,
  span: Span,
  typeSet: TypeSet,
  search: Search,
  startsWithNumber = false,
): Hypothesis[] {
  const { start, end } = span;
  const { format } = search.fixed;
  const array = end - start > LONGEST_RECORD && !startsWithNumber && searchPlainArray(stream, span, typeSet, search);
  if (array) return [array];
  if (end - start <= (startsWithNumber || format ? LONGEST_RECORD : LONGEST_MESSAGE)) {
    const hypothesis = withPrior(
      searchRecords(message(stream, start, end), typeSet, search, { startsWithNumber }),
      logOfMessage(end - start),
    );
    return [hypothesis, ...(startsWithNumber ? [] : searchPeriods(stream, span, typeSet, search))];
  }
  const arrayOf = (length: number): Hypothesis =>
    searchRecords({ stream, start, end, length }, typeSet, search, { startsWithNumber: true });
  if (startsWithNumber)
    return [
      ...new Set([
        ...(format ? [format.size] : [2, 4, 8]),
        ...periodsOf(stream.bytes, start, Math.min(end, start + 2 * LONGEST_RECORD)),
      ]),
    ]
      .filter((length) => length >= (format?.size ?? 1))
      .map(arrayOf);
  const sections = searchSections(stream, span, typeSet, search);
  const numbers = sections.numbers();
  // Even noise gets readings, to show what it would be.
  if (!format && numbers.length === 0)
    return [sections, arrayOf(FLOAT32.size)].map((hypothesis, at) => ({
      ...hypothesis,
      logOdds: at ? Math.min(hypothesis.logOdds, NO_NUMBER_AFTER_ALL / 3) : hypothesis.logOdds,
    }));
  return format && numbers.every(({ logPosterior }) => logPosterior < Math.log(0.5))
    ? [arrayOf(format.size)]
    : [sections];
}

/** The stretches that the user has laid out, and whatever lies between them. */
function searchPinned(stream: Stream, pinned: Pinned[], typeSet: TypeSet, search: Search): Hypothesis {
  const open = (start: number, end: number): Hypothesis[] =>
    end > start
      ? [either([...nothing(stream, { start, end }), ...searchStretch(stream, { start, end }, typeSet, search)])]
      : [];
  let done = 0;
  const hypotheses = pinned
    .toSorted((left, right) => left.start - right.start)
    .flatMap(({ start, end = stream.bytes.length, length, fields }) => {
      if (start < done || end > stream.bytes.length || end - start < length) return [];
      const before = open(done, start);
      done = end;
      return [...before, searchRecords({ stream, start, end, length }, typeSet, search, { pinned: fields })];
    });
  return together([...hypotheses, ...open(done, stream.bytes.length)]);
}

const isPinnedBy = (stream: Stream, { stream: key, length }: Pinned): boolean =>
  key === undefined ? stream.key === '' || stream.recordLength === length : key === stream.key;

function preferring(lines: Hypothesis, unbroken: Hypothesis): Hypothesis {
  const lengthOf = (hypothesis: Hypothesis): number =>
    Math.max(0, ...bestColumns(hypothesis).map(({ field, count, stride }) => (field.format && count > 1 ? stride : 0)));
  const isFloatsAlone = (hypothesis: Hypothesis): boolean =>
    bestColumns(hypothesis).every(({ isWhole, field }) => isWhole && isFloat(field));
  if (isFloatsAlone(unbroken) && !isFloatsAlone(lines) && unbroken.logOdds > AGAINST_LINES.floatsAlone * lines.logOdds)
    return unbroken;
  const factor = AGAINST_LINES[lengthOf(unbroken) < lengthOf(lines) ? 'shorterPeriod' : 'otherwise'];
  return unbroken.logOdds * factor > lines.logOdds ? unbroken : lines;
}

/** Labels that come again and again, each with one length, are the identifiers of messages, as on a CAN bus. */
function areKindsOfMessage(lines: Stream[]): boolean {
  const labels = new Set(lines.map(({ label }) => label));
  const count = lines.reduce((sum, { bytes, recordLength = 1 }) => sum + bytes.length / recordLength, 0);
  return lines.length > 1 && labels.size === lines.length && count >= 2 * lines.length;
}

function isEvenlyWrapped({ bytes, lines }: Run): boolean {
  const width = lines && !lines.times && !lines.labels ? lines.offsets[1] : 0;
  return (
    width % EVENLY_WRAPPED.width === 0 &&
    bytes.length % width > 0 &&
    lines?.offsets.length === Math.ceil(bytes.length / width) &&
    lines.offsets.every((offset, line) => offset === line * width)
  );
}

/** `byLines` is the hypothesis about the stream's lines, where they are of several kinds. */
function searchStream(stream: Stream, search: Search, byLines?: Hypothesis): Hypothesis {
  const {
    bytes: { length: end },
    recordLength: length = end,
    places,
  } = stream;
  const { format, offset, stride, pinned = [] } = search.fixed;
  const isOddLine = places !== undefined && !stream.frame && length === end;
  const usual = typesFor(stream, search);
  const typeSet = isOddLine ? withRarerFloats(usual, ODD_LINE.narrowFloat, ODD_LINE.size) : usual;
  const pins = pinned.filter((one) => isPinnedBy(stream, one));
  if (pins.length > 0) return searchPinned(stream, pins, typeSet, search);

  const start = places && offset !== undefined ? places.indexOf(offset) : (offset ?? 0);
  const before = nothing(stream, { start: 0, end: start });
  if (stride !== undefined) {
    const records = { stream, start, end, length: Math.min(stride, end - start) };
    return together([...before, searchRecords(records, typeSet, search, { startsWithNumber: true })]);
  }
  const noNumber = withPrior(
    certain([unknownColumn(message(stream))]),
    format || offset !== undefined ? NO_NUMBER_AFTER_ALL : 0,
  );
  if (offset !== undefined && start >= 0 && start < end)
    return either([
      noNumber,
      ...searchStretch(stream, { start, end }, typeSet, search, true).map((hypothesis) =>
        together([...before, hypothesis]),
      ),
    ]);

  const hasRecords = length < end && length <= LONGEST_MESSAGE;
  const lines =
    byLines ??
    (hasRecords
      ? withPrior(searchRecords({ stream, start: 0, end, length }, typeSet, search), logOfMessage(length))
      : undefined);
  if (lines && (places || (byLines && areKindsOfMessage(streamsOf(stream.run).lines))))
    return either([noNumber, lines]);
  const span = { start: 0, end };
  // Bytes that repeat just as their lines do have no other sections to find.
  if (lines && end > LONG_LOG && periodsOf(stream.bytes, 0, LONG_LOG)[0] === length) {
    const array = searchPlainArray(stream, span, typeSet, search);
    return either([noNumber, array ? preferring(lines, array) : lines]);
  }
  const unbroken = searchStretch(stream, span, typeSet, search);
  if (!lines) return either([noNumber, ...unbroken]);
  if (end > LONGEST_RECORD) return either([noNumber, preferring(lines, either(unbroken))]);
  const wrapped = Math.log(isEvenlyWrapped(stream.run) ? EVENLY_WRAPPED.odds : MERELY_WRAPPED);
  return either([noNumber, lines, ...unbroken.map((hypothesis) => withPrior(hypothesis, wrapped))]);
}

/** Every layout of a run. `vouching` is the part of their log odds that is owed to a frame's checks. */
export type RunHypothesis = Hypothesis & { vouching?: number };

export function searchRun(run: Run, search: Search): RunHypothesis {
  const { whole, lines, framings } = streamsOf(run);
  const { offset, stride, pinned = [] } = search.fixed;
  const searchOne = (stream: Stream): Hypothesis => searchStream(stream, search);
  const isPinned = (stream: Stream): boolean => pinned.some((one) => isPinnedBy(stream, one));
  const pinnedFraming = framings.find(
    ({ groups, gaps }) => gaps.some(isPinned) || groups.some(({ payload }) => isPinned(payload)),
  );
  if (pinnedFraming) return searchFraming(pinnedFraming, search, searchOne);
  if (lines.some(isPinned)) return together(lines.map(searchOne));
  if (isPinned(whole)) return searchOne(whole);

  const isPlaced = offset !== undefined || stride !== undefined;
  const plain = searchStream(whole, search, lines.length > 0 && !isPlaced ? together(lines.map(searchOne)) : undefined);
  const framed = framings
    .filter(
      ({ groups }) =>
        !isPlaced || (groups.length === 1 && groups[0].payload.places?.includes(offset ?? groups[0].payload.places[0])),
    )
    .map((framing) => ({ hypothesis: searchFraming(framing, search, searchOne), odds: framing.logOfOdds }));
  // A header that never changes explains itself too, so a convincing frame is at least as good as the bytes without it.
  const scores = framed.map(
    ({ hypothesis, odds }) =>
      (odds >= Math.log(CONVINCING) && !search.fixed.format
        ? Math.max(hypothesis.logOdds, plain.logOdds)
        : hypothesis.logOdds) + odds,
  );
  const all = either([plain, ...framed.map(({ hypothesis }, index) => ({ ...hypothesis, logOdds: scores[index] }))]);
  const odds = Math.max(0, ...framed.map((one) => one.odds));
  const vouching = Math.min(odds, MOST_VOUCHING);
  return { ...withPrior(all, vouching - odds), vouching };
}
