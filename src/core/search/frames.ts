import { logLikelihoodOf } from '../evidence/likelihood.js';
import { endOf, type Field, formatOf, isFloat, isNumber, orderOf } from '../model/field.js';
import { type Column, columnsOf, type Records } from './column.js';
import { certain, either, type Hypothesis, together, withPrior } from './hypothesis.js';
import type { Search } from './question.js';
import { type Sample, sampleOf } from './sample.js';
import type { FrameGroup, Framing, Stream } from './stream.js';

/** Of the fields whose width alone is stated, so many are floats. */
const FLOAT_PRIOR = 0.8;
/** A stated value may be anything, so an odd one counts against its frame only so much, in logs. */
const LEAST_STATED = -1;
const MOST_WEIGHED_MEMBERS = 16;
/** Past so many fields, a frame's own checks have settled the matter. */
const MOST_WEIGHED_FIELDS = 256;

function logRatioOf({ field }: Column, { bytes, rows, background }: Sample): number {
  const count = Math.min(field.count ?? 1, MOST_WEIGHED_MEMBERS);
  const places = rows.flatMap((row) => Array.from({ length: count }, (_, member) => row + member * field.size));
  const { log } = logLikelihoodOf(bytes, places, field.offset, formatOf(field), orderOf(field));
  return log - (background[endOf({ ...field, count })] - background[field.offset]);
}

function searchField(records: Records, sample: Sample | undefined, field: Field, isUntyped = false): Hypothesis {
  const isOpen = isUntyped && isFloat(field);
  const readAs = (one: Field): Hypothesis => {
    const columns = columnsOf(records, one, isOpen ? {} : { statedBy: 'frame' });
    for (const column of sample && isFloat(field) ? columns : [])
      column.logRatio = logRatioOf(column, sample as Sample);
    const logOdds = columns.reduce((sum, { logRatio }) => sum + logRatio, 0);
    return certain(columns, isOpen ? logOdds : Math.max(logOdds, LEAST_STATED));
  };
  if (!isOpen) return readAs(field);
  return either([
    withPrior(readAs(field), Math.log(FLOAT_PRIOR)),
    withPrior(readAs({ ...field, format: `uint${8 * field.size}` }), Math.log(1 - FLOAT_PRIOR)),
  ]);
}

type Searcher = (stream: Stream) => Hypothesis;

function searchGroup({ whole, payload, frame }: FrameGroup, { fixed }: Search, searchStream: Searcher): Hypothesis {
  const records = { stream: whole, start: 0, end: whole.bytes.length, length: frame.length };
  const sample = frame.fields.some(isFloat) ? sampleOf(records) : undefined;
  // What the user sets goes before what the frame states.
  const isOverruled = Boolean(
    fixed.format ?? fixed.order ?? fixed.pinned?.some(({ stream }) => stream === payload.key),
  );
  const inPayload = new Set(frame.payload);
  const stated = frame.fields.filter((field) => !inPayload.has(field.offset) || (isNumber(field) && !isOverruled));
  return together([
    ...stated.map((field, index) =>
      searchField(records, index < MOST_WEIGHED_FIELDS ? sample : undefined, field, frame.isUntyped),
    ),
    ...(stated.length < frame.fields.length ? [searchStream(payload)] : []),
  ]);
}

/** A frame states its own fields. Its registers, and what lies between frames, are searched. */
export const searchFraming = ({ groups, gaps }: Framing, search: Search, searchStream: Searcher): Hypothesis =>
  together([...groups.map((group) => searchGroup(group, search, searchStream)), ...gaps.map(searchStream)]);
