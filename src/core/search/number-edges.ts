import { estimateAt } from '../evidence/likelihood.js';
import { logOfAlignment, logOfArray, logOfWhole } from '../evidence/placement.js';
import { isInteger } from '../formats/format.js';
import { isTime } from '../number/times.js';
import { columnsOf, isSingle, type Records } from './column.js';
import type { EdgeKind, Edges } from './edges.js';
import {
  type FieldRatio,
  isNeedless,
  isRagged,
  logRatioOfArray,
  logRatioOfField,
  logRatioOfValue,
} from './field-ratios.js';
import { EFFORT, type NumberType, type TypeSet } from './number-types.js';
import type { Sample } from './sample.js';

/** In logs: a field that explains its bytes this much worse than the background is not tried, unless a hint may lift it. */
const HOPELESS = -9;
/** Values with less log-likelihood ratio end an array in a message, unless a like one follows. */
const LEAST_MEMBER = -1.5;
/** A column that falls this far behind the usual one is no float just because the others are. */
const LEAST_COLUMN = -14;
/** How many members at each end of such an array may be something else. */
const DOUBTFUL_ENDS = 2;

/** The log of how much more often a field holds a Unix time than another integer of its size. */
const AS_A_TIME = Math.log(15);

/** The columns that were weighed already, by type and offset; null where one is not worth it. */
export interface Weighings {
  byType: Map<NumberType, (FieldRatio | null)[]>;
  /** How far the records start behind those that the offsets count in. */
  shift: number;
}

export interface Trial {
  records: Records;
  sample: Sample;
  typeSet: TypeSet;
  keepsAll: boolean;
  weighed: Weighings;
  edges: Edges;
}

function columnsOfType({ weighed: { byType }, records }: Trial, type: NumberType): (FieldRatio | null)[] {
  const columns = byType.get(type) ?? new Array<FieldRatio | null>(records.length);
  byType.set(type, columns);
  return columns;
}

function columnAt(trial: Trial, type: NumberType, known: (FieldRatio | null)[], from: number): FieldRatio | null {
  const { sample, keepsAll, weighed } = trial;
  const key = (from + weighed.shift) % known.length;
  if (known[key] === undefined) {
    const isSkipped = (!keepsAll && isNeedless(sample, type, from)) || isRagged(sample, type, from);
    known[key] = isSkipped ? null : logRatioOfField(sample, type, from);
  }
  return known[key];
}

function kindOf(records: Records, type: NumberType, isWhole: boolean): EdgeKind {
  const { format, order } = type;
  const size = order.positions.length;
  return {
    byConvention: isWhole ? type.wholeByConvention : type.fieldByConvention,
    isNumber: true,
    isFloat: !isInteger(format),
    isKept: isWhole,
    toColumns(offset, to, logRatio) {
      const count = (to - offset) / size;
      return columnsOf(
        records,
        count > 1
          ? { role: 'value', offset, size, count, format: format.id, order: order.id }
          : { role: 'value', offset, size, format: format.id, order: order.id },
        { logRatio: logRatio / (isSingle(records) ? 1 : count), isWhole },
      );
    },
  };
}

const logOfPlace = ({ stream, start }: Records, { order }: NumberType, from: number): number =>
  logOfAlignment(stream, order, start + from);

/** Floats side by side in a single message vouch for each other. `logRatios` are those of each alone. */
function addArrays(trial: Trial, type: NumberType, kind: EdgeKind, logRatios: Float64Array, prior: number): void {
  const { records, sample, edges } = trial;
  const { size } = type.format;
  const topAt = (from: number): number => sample.bytes[sample.rows[0] + from + type.order.positions[0]] & 127;
  const isInside = (from: number): boolean => from >= 0 && from < logRatios.length;
  const areAlike = (one: number, other: number): boolean =>
    isInside(other) && topAt(one) > 0 && Math.abs(topAt(one) - topAt(other)) <= (size > 4 ? 0 : 1);
  const isMember = (from: number): boolean =>
    isInside(from) &&
    (logRatios[from] > LEAST_MEMBER ||
      (logRatios[from] > HOPELESS && (areAlike(from, from - size) || areAlike(from, from + size))));
  for (let first = 0; first < logRatios.length; first++) {
    if (!isMember(first) || isMember(first - size)) continue;
    let count = 1;
    while (isMember(first + count * size)) count++;
    for (let front = 0; front <= DOUBTFUL_ENDS; front++) {
      for (let kept = count - front; kept >= Math.max(2, count - DOUBTFUL_ENDS); kept--) {
        if (kept * size === records.length) continue;
        const from = first + front * size;
        const logPrior = prior + logOfArray(kept) + logOfPlace(records, type, from);
        edges.add(kind, from, from + kept * size, logPrior, logRatioOfArray(sample, type, from, kept));
      }
    }
  }
}

function logOfTime({ bytes, rows }: Sample, { format, order }: NumberType, from: number): number {
  return format.id === 'uint32' && isTime(estimateAt(bytes, rows[0] + from, format, order).value) ? AS_A_TIME : 0;
}

function addValues(trial: Trial, type: NumberType, prior: number): void {
  const { records, sample, keepsAll, edges } = trial;
  const size = type.order.positions.length;
  const kind = kindOf(records, type, false);
  const logRatios = new Float64Array(records.length - size + 1);
  for (let from = 0; from < logRatios.length; from++) {
    if (!keepsAll && isNeedless(sample, type, from)) continue;
    logRatios[from] = logRatioOfValue(sample, type, 0, from, false);
    if (!(logRatios[from] > HOPELESS || keepsAll)) continue;
    const logPrior = prior + logOfTime(sample, type, from) + logOfPlace(records, type, from);
    edges.add(kind, from, from + size, logPrior, logRatios[from]);
  }
  if (kind.isFloat && size === type.format.size && size > 1 && (!keepsAll || type.worth > 0.1))
    addArrays(trial, type, kind, logRatios, prior);
}

function addColumns(trial: Trial, type: NumberType, prior: number): void {
  const { records, sample, keepsAll, edges } = trial;
  const size = type.order.positions.length;
  const kind = kindOf(records, type, false);
  const known = columnsOfType(trial, type);
  for (let from = 0; from + size <= records.length; from++) {
    const column = columnAt(trial, type, known, from);
    if (!column || !(column.first + sample.temper * column.later > HOPELESS || keepsAll)) continue;
    const logPrior = prior + logOfTime(sample, type, from) + logOfPlace(records, type, from);
    edges.add(kind, from, from + size, logPrior, column.first, column.later);
  }
}

/** Records of floats alone: those of the first vouch for each other, and each column goes on from there. */
function logRatioOfFloats(trial: Trial, type: NumberType, count: number): FieldRatio | undefined {
  if (isInteger(type.format) || type.asField === undefined) return undefined;
  const known = columnsOfType(trial, type);
  const columns: FieldRatio[] = [];
  for (let index = 0; index < count; index++) {
    const column = columnAt(trial, type, known, index * type.format.size);
    if (!column) return undefined;
    columns.push(column);
  }
  const firsts = columns.map(({ first }) => first).sort((left, right) => left - right);
  if (firsts[0] < firsts[firsts.length >> 1] + LEAST_COLUMN) return undefined;
  // What speaks against a whole column, the first record does not show, unless the columns are all alike.
  const doubts = columns.map(({ ofSizes }) => Math.min(0, ofSizes));
  const ofSizes = doubts.includes(0) ? doubts.reduce((sum, log) => sum + log, 0) : 0;
  const later = columns.reduce((sum, column) => sum + column.later, 0);
  return { first: logRatioOfArray(trial.sample, type, 0, count) + ofSizes, later, ofSizes };
}

/** One value or an array that fills a message, or every record. */
function addWhole(trial: Trial, type: NumberType): void {
  const { records, sample, edges } = trial;
  const size = type.order.positions.length;
  const count = records.length / size;
  const isArray = count > 1 || sample.rows.length > 1;
  if (!Number.isInteger(count) || (isArray && (size < type.format.size || type.worth < EFFORT.array))) return;
  if (count === 1 && !trial.keepsAll && isRagged(sample, type, 0)) return;
  const logRatio =
    count === 1
      ? logRatioOfField(sample, type, 0, true)
      : sample.rows.length > 1
        ? logRatioOfFloats(trial, type, count)
        : { first: logRatioOfArray(sample, type, 0, count), later: 0 };
  const logPrior = type.asWhole + logOfWhole(count) + logOfPlace(records, type, 0);
  if (logRatio) edges.add(kindOf(records, type, true), 0, records.length, logPrior, logRatio.first, logRatio.later);
}

export function addNumbers(trial: Trial): void {
  const { records, sample, typeSet } = trial;
  const isSingleRow = sample.rows.length === 1;
  for (const type of typeSet.types) {
    const size = type.order.positions.length;
    addWhole(trial, type);
    const isCutShort = size < type.format.size && (!isSingleRow || records.length === type.format.size);
    if (type.asField === undefined || size >= records.length || isCutShort) continue;
    if (isSingleRow) addValues(trial, type, type.asField);
    else addColumns(trial, type, type.asField);
  }
}
