import { logLikelihoodOf } from '../evidence/likelihood.js';
import { endOf, type Field, formatOf, isNumber, isPlain, orderOf } from '../model/field.js';
import type { Span } from '../scan/run.js';
import { columnsOf, isSingle, message, offsetOf, type Records, recordCount, unknownColumn } from './column.js';
import { type EdgeKind, Edges } from './edges.js';
import { type Chosen, certainly, either, type Hypothesis } from './hypothesis.js';
import { type EdgeTest, pathsThrough } from './lattice.js';
import { addNumbers, type Weighings } from './number-edges.js';
import type { TypeSet } from './number-types.js';
import { addChecksums, addTexts, addUnknown } from './other-edges.js';
import type { Search } from './question.js';
import { type Sample, sampleOf } from './sample.js';

/** Longer bytes may be a plain array or a file of sections, and beyond the second length they are no single message. */
export const LONGEST_RECORD = 256;
export const LONGEST_MESSAGE = 1500;
/** The log of the least posterior at which a number is kept. A hint can lift one a long way, and a window of a file only shows the way. */
export const LEAST_POSTERIOR = { plain: -14, hinted: -24, inWindow: -6 };
const LONGEST_WORD = 16;
/** However odd, what the user has set costs no more than this, in logs. */
const LEAST_PINNED = -20;
/** The log of how often a field that the user sets is in another order than its neighbours. */
const ODD_ONE_OUT = Math.log(0.05);

export interface Options {
  /** The records are those of a window, which is tried from several starts, and these columns have been weighed. */
  inWindow?: Weighings;
  /** What the user has set. */
  pinned?: Field[];
  /** The record's first field must be a number. */
  startsWithNumber?: boolean;
}

function logRatioOfPinned({ bytes, rows, background }: Sample, field: Field): number {
  if (!isPlain(field)) return 0;
  const { offset, size } = field;
  const { log } = logLikelihoodOf(bytes, rows, offset, formatOf(field), orderOf(field));
  return Math.max(log - (background[offset + size] - background[offset]), LEAST_PINNED);
}

/** Bit fields may share their bytes, and are then one edge. Gives the stretches that the fields take. */
function addPinned(edges: Edges, records: Records, sample: Sample, pinned: Field[]): (Span & { kind: EdgeKind })[] {
  const groups: (Span & { fields: Field[] })[] = [];
  for (const field of pinned.toSorted((left, right) => left.offset - right.offset)) {
    const last = groups.at(-1);
    if (!last || last.end <= field.offset) groups.push({ start: field.offset, end: endOf(field), fields: [field] });
    else Object.assign(last, { end: Math.max(last.end, endOf(field)), fields: [...last.fields, field] });
  }
  return groups.map(({ start, end, fields }) => {
    const logRatios = fields.map((field) => logRatioOfPinned(sample, field));
    const toColumns: EdgeKind['toColumns'] = () =>
      fields.flatMap((field, at) => columnsOf(records, field, { logRatio: logRatios[at], statedBy: 'user' }));
    const kind = { isNumber: isNumber(fields[0]), isKept: true, toColumns };
    edges.add(kind, start, end, 0, logRatios[0]);
    return { start, end, kind };
  });
}

/** A pinned number says which byte order the rest is in, though the user may know that it differs. */
function conventionsGiven({ types, conventions }: TypeSet, pinned: Field[]): number[] {
  const field = pinned.find((one) => isPlain(one) && one.size > 1);
  const logs = field && types.find(({ order }) => order === orderOf(field))?.wholeByConvention;
  return logs
    ? conventions.map((prior, at) => prior + Math.max(logs[at], Math.max(...logs) + ODD_ONE_OUT))
    : conventions;
}

/** What a cut last record has beyond its last whole field. */
function withCutEnd(records: Records, layout: Chosen[]): Chosen[] {
  const end = layout.reduce(
    (most, { column }) => Math.max(most, offsetOf(column, column.count - 1) + column.field.size),
    0,
  );
  return layout.length > 0 && end < records.end
    ? [...layout, certainly(unknownColumn(message(records.stream, end, records.end)))]
    : layout;
}

/** Every layout that these records may share. Where only a sample is weighed, the odds stand for them all. */
export function searchRecords(
  records: Records,
  typeSet: TypeSet,
  { hints, fixed }: Search,
  options: Options = {},
): Hypothesis {
  const { pinned = [], startsWithNumber, inWindow } = options;
  const sample = sampleOf(records);
  // Among many bytes, something improbable matches any hint.
  const isHinted = hints.length > 0 && records.end - records.start <= LONGEST_RECORD;
  const keepsAll = isHinted || fixed.format !== undefined || Boolean(startsWithNumber);
  const edges = new Edges(sample.temper);
  const set = addPinned(edges, records, sample, pinned);
  if (set.reduce((sum, { start, end }) => sum + end - start, 0) < records.length) {
    addNumbers({ records, sample, typeSet, keepsAll, edges, weighed: inWindow ?? { byType: new Map(), shift: 0 } });
    addUnknown(edges, records, sample);
    addTexts(edges, records, sample);
    // The ends of a window's records are not their real ones.
    if (!inWindow) addChecksums(edges, records, sample);
  }
  const least = LEAST_POSTERIOR[inWindow ? 'inWindow' : keepsAll ? 'hinted' : 'plain'];
  const paths = (isAllowed?: EdgeTest): Hypothesis =>
    pathsThrough(edges, records.length, conventionsGiven(typeSet, pinned), least, isAllowed);
  const obeys: EdgeTest = (kind, from, to) =>
    set.some((one) => one.kind === kind) ||
    !((startsWithNumber && from === 0 && !kind.isNumber) || set.some(({ start, end }) => from < end && start < to));
  // A long array of integers adapts to tags and repeats, and would hide the floats between them. As a rival of the
  // other layouts it has the same odds, and leaves them a posterior of their own.
  const isArray = ({ isKept, isFloat }: EdgeKind): boolean => Boolean(isKept && !isFloat);
  const hasArray = set.length === 0 && isSingle(records) && records.length > LONGEST_WORD && edges.kinds.some(isArray);
  const { logOdds, numbers, best } = hasArray
    ? either([paths(isArray), paths((kind, from, to) => !isArray(kind) && obeys(kind, from, to))])
    : paths(set.length > 0 || startsWithNumber ? obeys : undefined);
  return {
    logOdds: logOdds > 0 ? (logOdds * recordCount(records)) / sample.rows.length : logOdds,
    numbers,
    best: (bonus) => withCutEnd(records, best(bonus)),
  };
}
