// How much better than the background a number explains the bytes at one offset of the records.
import { estimateAt, logLikelihoodOf, logLikelihoodOfCode } from '../evidence/likelihood.js';
import { isInteger } from '../formats/format.js';
import { isTime } from '../number/times.js';
import type { LogRatio } from './edges.js';
import type { NumberType } from './number-types.js';
import type { Sample } from './sample.js';

export interface FieldRatio extends LogRatio {
  /** The part of `first` that the sizes of all its values give. */
  ofSizes: number;
}

/** Zeros and ones fill headers and padding more readily than they are a zero or a NaN, so those are hardly evidence. */
const MOST_FOR_FILLING = 0.3;
const LEAST_FIRST = -60;
/** In logs, what each byte of them costs an array. */
const FILLING_BYTE = -0.05;

export function logRatioOfValue(
  { bytes, rows, background }: Sample,
  { format, order }: NumberType,
  row: number,
  from: number,
  isWhole: boolean,
): number {
  const usualBackground = (background[from + order.positions.length] - background[from]) / rows.length;
  const logRatio = logLikelihoodOfCode(bytes, rows[row] + from, format, order) - usualBackground;
  const kind = logRatio > MOST_FOR_FILLING ? estimateAt(bytes, rows[row] + from, format, order).kind : 'number';
  return kind === 'zero' || (kind === 'special' && !isWhole) ? MOST_FOR_FILLING : logRatio;
}

export function logRatioOfField(sample: Sample, type: NumberType, from: number, isWhole = false): FieldRatio {
  const { bytes, rows, background } = sample;
  const { format, order } = type;
  const size = order.positions.length;
  const top = logRatioOfValue(sample, type, 0, from, isWhole);
  if (rows.length === 1) return { first: top, later: 0, ofSizes: 0 };
  // Any of the records might have come first, so the median of three says how usual such values are.
  const middle = logRatioOfValue(sample, type, rows.length >> 1, from, isWhole);
  const bottom = logRatioOfValue(sample, type, rows.length - 1, from, isWhole);
  const median = Math.max(Math.min(top, middle), Math.min(Math.max(top, middle), bottom));
  const { log, ofSizes } = logLikelihoodOf(bytes, rows, from, format, order, isWhole || size > 4 ? 'array' : 'field');
  const first = Math.max(LEAST_FIRST, median + ofSizes);
  return { first, later: log - (background[from + size] - background[from]) - first, ofSizes };
}

/** Of values side by side in the first record. */
export function logRatioOfArray(sample: Sample, { format, order }: NumberType, from: number, count: number): number {
  const { bytes, rows, backgroundInFirst } = sample;
  const { size } = format;
  const members: number[] = [];
  let background = 0;
  for (let at = from; at < from + count * size; at += size) {
    // Zeros are padding as readily as members, and must not favour the format that needs the fewest of them.
    if (isFilling(bytes, rows[0] + at, size) && estimateAt(bytes, rows[0] + at, format, order).kind !== 'number')
      continue;
    members.push(at);
    background += backgroundInFirst[at + size] - backgroundInFirst[at];
  }
  const logRatio = members.length > 0 ? logLikelihoodOf(bytes, members, rows[0], format, order).log - background : 0;
  // But a wider format would get the credit for zeros that stand between values, so there they count.
  const fillingBytes = (count - members.length) * size;
  const isInterleaved =
    size === 4 &&
    members.length > 1 &&
    members.every((at, index) => index === 0 || at - members[index - 1] === 2 * size) &&
    count <= 2 * members.length;
  const inFilling = backgroundInFirst[from + count * size] - backgroundInFirst[from] - background;
  return logRatio + fillingBytes * FILLING_BYTE - (isInterleaved ? inFilling : 0);
}

function isFilling(bytes: Uint8Array, from: number, size: number): boolean {
  for (let at = from; at < from + size; at++) if (bytes[at] > 0 && bytes[at] < 255) return false;
  return true;
}

/** A signed integer without a negative value says what the unsigned one does. */
function isUnsignedToo({ bytes, rows }: Sample, { format: { structure }, order }: NumberType, from: number): boolean {
  if (structure.family !== 'integer' || !structure.signed) return false;
  const top = from + order.positions[0];
  for (let row = 0; row < rows.length; row++) if (bytes[rows[row] + top] > 127) return false;
  return true;
}

/** Narrower fields that change together would pass for one huge integer, which pays for each change only once. */
function isMerged({ bytes, rows }: Sample, { format, order }: NumberType, from: number): boolean {
  if (rows.length < 2 || !isInteger(format) || format.size < 8) return false;
  const { value } = estimateAt(bytes, rows[rows.length >> 1] + from, format, order);
  return !Number.isSafeInteger(value) && !isTime(value);
}

/** Another type says the same, or says it better. */
export const isNeedless = (sample: Sample, type: NumberType, from: number): boolean =>
  isUnsignedToo(sample, type, from) || isMerged(sample, type, from);

/** The top bytes of a column of floats are alike or ordinary. Most offsets fail this, which saves weighing them. */
export function isRagged({ bytes, rows }: Sample, { format, order }: NumberType, from: number): boolean {
  if (rows.length < 8 || isInteger(format) || format.size < 4) return false;
  const at = from + order.positions[0];
  let jumps = 0;
  let last = 0;
  for (let row = 0; row < rows.length; row++) {
    const top = bytes[rows[row] + at] & 127;
    if (top && last && Math.abs(top - last) > 28) jumps++;
    last = top;
  }
  return jumps > rows.length / 3;
}
