import { logLikelihoodOf } from '../evidence/likelihood.js';
import { endOf, type Field, formatOf, isNumber, isPlain, orderOf } from '../model/field.js';
import { columnsOf, isSingle, message, offsetOf, type Records, recordCount, unknownColumn } from './column.js';
import { either, type Hypothesis, type Proposal } from './hypothesis.js';
import { type Edge, pathsThrough } from './lattice.js';
import { numberEdges, type Trial } from './number-edges.js';
import type { TypeSet } from './number-types.js';
import { otherEdges } from './other-edges.js';
import type { Search } from './question.js';
import { type Sample, sampleOf } from './sample.js';

/** Longer bytes may be a plain array or a file of sections, and beyond the second length they are no single message. */
export const LONGEST_RECORD = 256;
export const LONGEST_MESSAGE = 1500;
/** The log of the least posterior at which a number is kept. A hint can lift one a long way, and a window of a file only shows the way. */
const LEAST_POSTERIOR = { plain: -14, hinted: -24, inWindow: -6 };
const LONGEST_WORD = 16;
/** However odd, what the user has set costs no more than this, in logs. */
const LEAST_PINNED = -20;
/** The log of how often a field that the user sets is in another order than its neighbours. */
const ODD_ONE_OUT = Math.log(0.05);

export interface Options extends Pick<Trial, 'known'> {
  /** What the user has set. */
  pinned?: Field[];
  /** The record's first field must be a number. */
  startsWithNumber?: boolean;
}

function pinnedEdge(records: Records, { bytes, rows, background }: Sample, field: Field): Edge {
  const [from, to] = [field.offset, endOf(field)];
  const log = isPlain(field)
    ? logLikelihoodOf(bytes, rows, from, formatOf(field), orderOf(field)).log -
      (background[from + field.size] - background[from])
    : 0;
  const logRatio = Math.max(log, LEAST_PINNED);
  const toColumns: Edge['toColumns'] = () => columnsOf(records, field, { logRatio, statedBy: 'user' });
  return { from, to, weight: logRatio, isNumber: isNumber(field), isKept: true, toColumns };
}

/** Bit fields may share their bytes, and are then one edge. */
function pinnedEdges(records: Records, sample: Sample, pinned: Field[]): Edge[] {
  const edges: Edge[] = [];
  for (const field of pinned.toSorted((left, right) => left.offset - right.offset)) {
    const edge = pinnedEdge(records, sample, field);
    const last = edges.at(-1);
    if (!last || last.to <= edge.from) edges.push(edge);
    else {
      const toColumns: Edge['toColumns'] = () => [...last.toColumns(), ...edge.toColumns()];
      edges[edges.length - 1] = { ...last, to: Math.max(last.to, edge.to), toColumns };
    }
  }
  return edges;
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
function withCutEnd(records: Records, layout: Proposal[]): Proposal[] {
  const end = layout.reduce(
    (most, { column }) => Math.max(most, offsetOf(column, column.count - 1) + column.field.size),
    0,
  );
  return layout.length > 0 && end < records.end
    ? [...layout, { column: unknownColumn(message(records.stream, end, records.end)), logPosterior: 0 }]
    : layout;
}

/** Every layout that these records may share. Where only a sample is weighed, the odds stand for them all. */
export function searchRecords(
  records: Records,
  typeSet: TypeSet,
  { hints, fixed }: Search,
  options: Options = {},
): Hypothesis {
  const { pinned = [], startsWithNumber, known } = options;
  const sample = sampleOf(records);
  // In a long message, something improbable matches any hint.
  const isHinted = hints.length > 0 && records.length <= LONGEST_RECORD;
  const keepsAll = isHinted || fixed.format !== undefined || Boolean(startsWithNumber);
  const set = pinnedEdges(records, sample, pinned);
  const isAllSet = set.reduce((sum, { from, to }) => sum + to - from, 0) === records.length;
  const isAllowed = (edge: Edge): boolean =>
    !(startsWithNumber && edge.from === 0 && !edge.isNumber) &&
    !set.some(({ from, to }) => edge.from < to && from < edge.to);
  const open = isAllSet
    ? []
    : numberEdges({ records, sample, typeSet, keepsAll, known }).concat(otherEdges(records, sample, !known));
  const factor = recordCount(records) / sample.rows.length;
  const forAllRecords = ({ logOdds, numbers, best, given }: Hypothesis): Hypothesis => ({
    logOdds: logOdds > 0 ? logOdds * factor : logOdds,
    numbers,
    best: () => withCutEnd(records, best()),
    given: (bonus) => forAllRecords(given(bonus)),
  });
  const least = LEAST_POSTERIOR[known ? 'inWindow' : keepsAll ? 'hinted' : 'plain'];
  const paths = (edges: Edge[]): Hypothesis =>
    pathsThrough(edges, records.length, conventionsGiven(typeSet, pinned), least);
  const edges = set.length > 0 || startsWithNumber ? open.filter(isAllowed).concat(set) : open;
  // A long array of integers adapts to tags and repeats, and would hide the floats between them. As a rival of the
  // other layouts it has the same odds, and leaves them a posterior of their own.
  const isArray = ({ isKept, isFloat, to, from }: Edge): boolean =>
    Boolean(isKept && !isFloat) && to - from > LONGEST_WORD;
  const arrays = set.length === 0 && isSingle(records) ? edges.filter(isArray) : [];
  return forAllRecords(
    arrays.length > 0 ? either([paths(arrays), paths(edges.filter((edge) => !isArray(edge)))]) : paths(edges),
  );
}
