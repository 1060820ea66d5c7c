import { estimateAt, logLikelihoodOf, logLikelihoodOfCode } from '../evidence/likelihood.js';
import { logOfAlignment, logOfArray, logOfWhole } from '../evidence/placement.js';
import { isInteger } from '../formats/format.js';
import { isTime } from '../number/times.js';
import { type Column, columnsOf, isSingle, type Records } from './column.js';
import type { Edge } from './lattice.js';
import { EFFORT, type NumberType, type TypeSet } from './number-types.js';
import { type LogRatio, weightsOf } from './other-edges.js';
import type { Sample } from './sample.js';

/** Zeros and ones fill headers and padding more readily than they are a zero or a NaN, so those are hardly evidence. */
const MOST_FOR_FILLING = 0.3;
/** In logs, what each byte of them costs an array. */
const FILLING_BYTE = -0.05;
/** In logs: a field that explains its bytes this much worse than the background is not tried, unless a hint may lift it. */
const HOPELESS = -9;
const LEAST_FIRST = -60;
/** Values with less log-likelihood ratio end an array in a message, unless a like one follows. */
const LEAST_MEMBER = -1.5;
/** A column that falls this far behind the usual one is no float just because the others are. */
const LEAST_COLUMN = -14;
/** How many members at each end of such an array may be something else. */
const DOUBTFUL_ENDS = 2;

/** The log of how much more often a field holds a Unix time than another integer of its size. */
const AS_A_TIME = Math.log(15);

export interface Trial {
  records: Records;
  sample: Sample;
  typeSet: TypeSet;
  keepsAll: boolean;
  /** The log-likelihood ratios of columns that were weighed already, by type and offset, where a record is tried from several starts. */
  known?: { logRatios: Map<NumberType, LogRatio[]>; shift: number };
}

function logRatioOfField(
  { sample }: Trial,
  { format, order }: NumberType,
  from: number,
  isWhole = false,
): LogRatio & { ofSizes?: number } {
  const { bytes, rows, background } = sample;
  const size = order.positions.length;
  const usualBackground = (background[from + size] - background[from]) / rows.length;
  const logRatioAt = (row: number): number => {
    const logRatio = logLikelihoodOfCode(bytes, row + from, format, order) - usualBackground;
    const kind = logRatio > MOST_FOR_FILLING ? estimateAt(bytes, row + from, format, order).kind : 'number';
    return kind === 'zero' || (kind === 'special' && !isWhole) ? MOST_FOR_FILLING : logRatio;
  };
  if (rows.length === 1) return { first: logRatioAt(rows[0]), later: 0 };
  // Any of the records might have come first, so a few of them say how usual such values are.
  const { log, ofSizes } = logLikelihoodOf(bytes, rows, from, format, order, isWhole || size > 4 ? 'array' : 'field');
  const some = [0, rows.length >> 1, rows.length - 1].map((row) => logRatioAt(rows[row]));
  const first = Math.max(LEAST_FIRST, some.sort((left, right) => left - right)[1] + ofSizes);
  const all = log - usualBackground * rows.length;
  return { first, later: all - first, ofSizes };
}

function knownLogRatio(trial: Trial, type: NumberType, from: number): ReturnType<typeof logRatioOfField> {
  const { known, records } = trial;
  if (!known) return logRatioOfField(trial, type, from);
  const cache = known.logRatios.get(type) ?? (known.logRatios.set(type, []).get(type) as LogRatio[]);
  const key = (from + known.shift) % records.length;
  cache[key] ??= logRatioOfField(trial, type, from);
  return cache[key];
}

/** A signed integer without a negative value says what the unsigned one does. */
function isUnsignedToo({ bytes, rows }: Sample, { format: { structure }, order }: NumberType, from: number): boolean {
  return (
    structure.family === 'integer' &&
    structure.signed &&
    rows.every((row) => bytes[row + from + order.positions[0]] < 128)
  );
}

/** Narrower fields that change together would pass for one huge integer, which pays for each change only once. */
function isMerged({ bytes, rows }: Sample, { format, order }: NumberType, from: number): boolean {
  if (rows.length < 2 || !isInteger(format) || format.size < 8) return false;
  const { value } = estimateAt(bytes, rows[rows.length >> 1] + from, format, order);
  return !Number.isSafeInteger(value) && !isTime(value);
}

/** The top bytes of a column of floats are alike or ordinary. Most offsets fail this, which saves weighing them. */
function isRagged({ bytes, rows }: Sample, { format, order }: NumberType, from: number): boolean {
  if (rows.length < 8 || isInteger(format) || format.size < 4) return false;
  let jumps = 0;
  const topAt = (row: number): number => bytes[rows[row] + from + order.positions[0]] & 127;
  for (let row = 1; row < rows.length; row++)
    if (topAt(row) && topAt(row - 1) && Math.abs(topAt(row) - topAt(row - 1)) > 28) jumps++;
  return jumps > rows.length / 3;
}

function edgeOf(
  { records, sample }: Trial,
  type: NumberType,
  from: number,
  count: number,
  logRatio: LogRatio,
  prior: number,
  isWhole: boolean,
): Edge {
  const { format, order } = type;
  const size = order.positions.length;
  const logPrior = prior + logOfAlignment(records.stream, order, records.start + from);
  const { weight, untempered } = weightsOf(logRatio, logPrior, sample);
  const toColumns = (): Column[] =>
    columnsOf(
      records,
      { role: 'value', offset: from, size, ...(count > 1 && { count }), format: format.id, order: order.id },
      { logRatio: (logRatio.first + logRatio.later) / (isSingle(records) ? 1 : count), isWhole },
    );
  return {
    from,
    to: from + count * size,
    weight,
    untempered,
    byConvention: isWhole ? type.wholeByConvention : type.fieldByConvention,
    isNumber: true,
    isFloat: !isInteger(format),
    isKept: isWhole,
    toColumns,
  };
}

/** Of values side by side in the first record. */
function logRatioOfArray({ sample }: Trial, { format, order }: NumberType, from: number, count: number): LogRatio {
  const { bytes, rows } = sample;
  const { size } = format;
  // Zeros are padding as readily as members, and must not favour the format that needs the fewest of them.
  const members = Array.from({ length: count }, (_, index) => from + index * size).filter(
    (at) =>
      estimateAt(bytes, rows[0] + at, format, order).kind === 'number' ||
      bytes.subarray(rows[0] + at, rows[0] + at + size).some((byte) => byte > 0 && byte < 255),
  );
  const background = members.reduce(
    (sum, at) => sum + sample.backgroundInFirst[at + size] - sample.backgroundInFirst[at],
    0,
  );
  const logRatio = members.length > 0 ? logLikelihoodOf(bytes, members, rows[0], format, order).log - background : 0;
  // But a wider format would get the credit for zeros that stand between values, so there they count.
  const fillingBytes = (count - members.length) * size;
  const isInterleaved =
    size === 4 &&
    members.length > 1 &&
    members.every((at, index) => index === 0 || at - members[index - 1] === 2 * size) &&
    count <= 2 * members.length;
  const inFilling = sample.backgroundInFirst[from + count * size] - sample.backgroundInFirst[from] - background;
  return { first: logRatio + fillingBytes * FILLING_BYTE - (isInterleaved ? inFilling : 0), later: 0 };
}

/** Floats side by side in a single message vouch for each other. `log-likelihood ratios` are those of each alone. */
function arrayEdges(trial: Trial, type: NumberType, logRatios: number[], prior: number): Edge[] {
  const { bytes, rows } = trial.sample;
  const { format, order } = type;
  const { size } = format;
  const topAt = (from: number): number => bytes[rows[0] + from + order.positions[0]] & 127;
  const areAlike = (one: number, other: number): boolean =>
    logRatios[other] !== undefined && topAt(one) > 0 && Math.abs(topAt(one) - topAt(other)) <= (size > 4 ? 0 : 1);
  const isMember = (from: number): boolean =>
    logRatios[from] > LEAST_MEMBER ||
    (logRatios[from] > HOPELESS && (areAlike(from, from - size) || areAlike(from, from + size)));
  const edges: Edge[] = [];
  for (let first = 0; first < logRatios.length; first++) {
    if (!isMember(first) || isMember(first - size)) continue;
    let count = 1;
    while (isMember(first + count * size)) count++;
    for (let front = 0; front <= DOUBTFUL_ENDS; front++) {
      for (let kept = count - front; kept >= Math.max(2, count - front - DOUBTFUL_ENDS + front); kept--) {
        const from = first + front * size;
        edges.push(
          edgeOf(trial, type, from, kept, logRatioOfArray(trial, type, from, kept), prior + logOfArray(kept), false),
        );
      }
    }
  }
  return edges.filter(({ from, to }) => to - from < trial.records.length);
}

function fieldEdges(trial: Trial, type: NumberType, prior: number): Edge[] {
  const {
    records: { length },
    sample,
    keepsAll,
  } = trial;
  const size = type.order.positions.length;
  const { format, order } = type;
  const logRatios: number[] = [];
  const edges: Edge[] = [];
  for (let from = 0; from + size <= length; from++) {
    const isNeedless = !keepsAll && (isUnsignedToo(sample, type, from) || isMerged(sample, type, from));
    if (isNeedless || isRagged(sample, type, from)) continue;
    const logRatio = knownLogRatio(trial, type, from);
    logRatios[from] = logRatio.first + sample.temper * logRatio.later;
    const mayBeTime =
      format.id === 'uint32' && isTime(estimateAt(sample.bytes, sample.rows[0] + from, format, order).value);
    const asTime = mayBeTime ? AS_A_TIME : 0;
    if (logRatios[from] > HOPELESS || keepsAll)
      edges.push(edgeOf(trial, type, from, 1, logRatio, prior + asTime, false));
  }
  const mayBeArray =
    sample.rows.length === 1 && size === type.format.size && size > 1 && (keepsAll ? type.worth > 0.1 : true);
  return mayBeArray && !isInteger(type.format) ? [...edges, ...arrayEdges(trial, type, logRatios, prior)] : edges;
}

/** One value or an array that fills a message, or every record. */
function wholeEdges(trial: Trial, type: NumberType): Edge[] {
  const {
    records: { length },
    sample,
  } = trial;
  const size = type.order.positions.length;
  const count = length / size;
  const isArray = count > 1 || sample.rows.length > 1;
  if (!Number.isInteger(count) || (isArray && (size < type.format.size || type.worth < EFFORT.array))) return [];
  if (count === 1 && isRagged(sample, type, 0) && !trial.keepsAll) return [];
  if (count === 1)
    return [edgeOf(trial, type, 0, 1, logRatioOfField(trial, type, 0, true), type.asWhole + logOfWhole(1), true)];
  const starts = Array.from({ length: sample.rows.length > 1 ? count : 0 }, (_, index) => index * size);
  if (
    starts.length > 0 &&
    (isInteger(type.format) || type.asField === undefined || starts.some((from) => isRagged(sample, type, from)))
  )
    return [];
  // Records of floats alone: those of the first vouch for each other, and each column goes on from there.
  const columns = starts.map((from) => knownLogRatio(trial, type, from));
  const firsts = columns.map(({ first }) => first).sort((left, right) => left - right);
  if (firsts[0] < firsts[firsts.length >> 1] + LEAST_COLUMN) return [];
  const later = columns.reduce((sum, column) => sum + column.later, 0);
  // What speaks against a whole column, the first record does not show, unless the columns are all alike.
  const doubts = columns.map(({ ofSizes = 0 }) => Math.min(0, ofSizes));
  const against = doubts.includes(0) ? doubts.reduce((sum, log) => sum + log, 0) : 0;
  const first = logRatioOfArray(trial, type, 0, count).first + against;
  return [edgeOf(trial, type, 0, count, { first, later }, type.asWhole + logOfWhole(count), true)];
}

export function numberEdges(trial: Trial): Edge[] {
  const edges: Edge[] = [];
  for (const type of trial.typeSet.types) {
    const size = type.order.positions.length;
    const fields =
      type.asField === undefined ||
      size >= trial.records.length ||
      (size < type.format.size && (trial.sample.rows.length > 1 || trial.records.length === type.format.size))
        ? []
        : fieldEdges(trial, type, type.asField);
    for (const edge of wholeEdges(trial, type)) edges.push(edge);
    for (const edge of fields) edges.push(edge);
  }
  return edges;
}
