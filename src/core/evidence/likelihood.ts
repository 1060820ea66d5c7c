// The likelihood of a column of codes: the first by itself, and each further one given those before it.
// A further value is drawn from a mixture of kernels, whose weights adapt to the column as it goes.

import { Estimate, estimatorOf } from '../formats/estimate.js';
import { bitLayoutOf, type Format, isInteger } from '../formats/format.js';
import { type Order, reorder } from '../formats/orders.js';
import { isEveryday } from '../number/everyday.js';
import { densityAt, NEGATIVE_PRIOR } from './magnitudes.js';
import { chanceOfCode, hasRedundantCodes } from './plausibility.js';
import { Resolution } from './resolution.js';
import { evidenceBeyondHost } from './wide-decimals.js';

/** Of a longer column, the later codes are taken to be as likely as the first so many. */
const LONGEST_COLUMN = 256;

/** The kernels, which are the ways in which a value follows others, and their weights at the start. */
const KERNELS = {
  unrelated: 0.28,
  repeat: 0.05,
  seenBefore: 0.02,
  nearEarlier: 0.04,
  likeSize: 0.23,
  step: 0.35,
  trend: 0.03,
};
/** How many earlier values one may go back to. */
const MEMORY = 12;
/** How often integers go up by one, or by one round step, and what such a step adds to the weight of a trend. */
const COUNTING = { byOne: 0.3, byRoundStep: 0.01, trend: 2 };
/** Where one value has many codes, each is that much less probable. */
const REDUNDANT = 0.15;
/** The chance that a member is no value at all. */
const STRAY = 0.004;
/** The log of the chance that a column never changes, and what each byte of it adds. */
export const CONSTANT = { column: Math.log(0.4), byte: Math.log(0.8) };
/** How quickly the usual step and the usual spread forget earlier ones. */
const FORGETTING = 0.2;
/** In octaves: a float this far from the middle of those before it is damage or a marker. */
const WILD = 64;
/** The least spread of magnitudes, in octaves, and the one that is assumed at first. */
const SPREAD = { least: 0.15, first: 1.2 };
/** Neighbouring codes lie up to so much further apart in base 16, which must not let any steady column fit IBM's format better. */
const HEX_SPREAD = 6;
/** Measurements come in any unit, so many values of one odd size are less odd than one. */
const MANY = { count: 8, leastDensity: 0.002, octaves: 70 };
/** Floats of an odd size that hardly vary are more often large integers, such as coordinates. */
const STEADY = { oddFloat: Math.log(0.003), absurdFloat: Math.log(1e-5) };
/** In octaves, how little that is: in an array, and as a 32-bit field of a record, where such integers are common. */
const STEADY_WITHIN = { array: 0.02, field: 0.5 };

const IN_NARROWEST = Math.tanh(Math.PI / 4);
/** Chances are multiplied up to here before their log is taken, which is dear. */
const TINY = 1e-150;

const estimate = new Estimate();
const resolution = new Resolution(LONGEST_COLUMN);
const values = new Float64Array(LONGEST_COLUMN);
/** Tell codes apart where their values cannot: NaNs, and what overflows a host number. */
const hashes = new Int32Array(LONGEST_COLUMN);
const octaves = new Float64Array(LONGEST_COLUMN);
/** Of the first number and of every code that is none; 0 for the others. */
const ownChances = new Float64Array(LONGEST_COLUMN);

/** Reads one code. Where only its upper half is there, the rest is no evidence of anything. */
export function estimateAt(bytes: Uint8Array, at: number, format: Format, { positions }: Order): Estimate {
  estimatorOf(format)(bytes, at, positions, estimate);
  const missingBits = (format.size - positions.length) * 8;
  if (missingBits) {
    estimate.significand /= 2 ** missingBits;
    estimate.spareBits -= missingBits;
  }
  return estimate;
}

/** The log of the probability of one code. */
export function logLikelihoodOfCode(bytes: Uint8Array, at: number, format: Format, order: Order): number {
  const log = Math.log(chanceOfCode(format, estimateAt(bytes, at, format, order)));
  return format.size > 8 ? log + evidenceBeyondHost(format, estimate, () => reorder(bytes, order, at)) : log;
}

function isConstant(bytes: Uint8Array, rows: ArrayLike<number>, offset: number, size: number): boolean {
  for (let row = 1; row < rows.length; row++)
    for (let at = offset; at < offset + size; at++) if (bytes[rows[row] + at] !== bytes[rows[0] + at]) return false;
  return true;
}

function hashOf(bytes: Uint8Array, from: number, size: number): number {
  let hash = 0;
  for (let at = from; at < from + size; at++) hash = (Math.imul(hash, 0x01000193) + bytes[at]) | 0;
  return hash;
}

/** The log of the probability of a column, and the part of it that its values' sizes give, whatever their number. */
export interface Likelihood {
  log: number;
  ofSizes: number;
}

/** Of the codes at `offset` in each of the rows. */
export function logLikelihoodOf(
  bytes: Uint8Array,
  rows: ArrayLike<number>,
  offset: number,
  format: Format,
  order: Order,
  place: keyof typeof STEADY_WITHIN = 'array',
): Likelihood {
  const count = Math.min(rows.length, LONGEST_COLUMN);
  if (isConstant(bytes, rows, offset, format.size)) {
    const repeats = count > 1 ? CONSTANT.column + format.size * CONSTANT.byte : 0;
    return { log: logLikelihoodOfCode(bytes, rows[0] + offset, format, order) + repeats, ofSizes: 0 };
  }
  const isWhole = isInteger(format);
  const read = estimatorOf(format);
  resolution.clear();
  for (let row = 0; row < count; row++) {
    read(bytes, rows[row] + offset, order.positions, estimate);
    const { value, octave, kind, isOdd, hasStrayBits } = estimate;
    const isNumber = isWhole || (kind === 'number' && !isOdd && !hasStrayBits && Math.abs(octave) < 1000);
    values[row] = value;
    hashes[row] = hashOf(bytes, rows[row] + offset, format.size);
    octaves[row] = isNumber ? Math.max(octave, isWhole ? -1 : -Infinity) : Number.NaN;
    ownChances[row] = !isNumber || isWhole || resolution.count === 0 ? chanceOfCode(format, estimate) : 0;
    if (isNumber && !isWhole) resolution.add(row, estimate);
  }
  const ofSizes = isWhole ? 0 : logOfSizes(count, STEADY_WITHIN[place]);
  const ofResolution = isWhole ? 0 : resolution.settle(format.precision);
  return { log: ofResolution + ofSizes + (logOfSequence(count, format) * rows.length) / count, ofSizes };
}

function logOfSizes(count: number, steadyWithin: number): number {
  let low = Infinity;
  let high = -Infinity;
  let first = Number.NaN;
  for (let row = 0; row < count; row++) {
    if (Number.isNaN(octaves[row])) continue;
    if (low > high) first = octaves[row];
    low = Math.min(low, octaves[row]);
    high = Math.max(high, octaves[row]);
  }
  const isSteady = high - low <= steadyWithin;
  if (resolution.count > 1 && Math.abs(first) > MANY.octaves && high - low < 1) return STEADY.absurdFloat;
  if (isSteady) return resolution.count < 2 || isEveryday(2 ** first) ? 0 : STEADY.oddFloat;
  return resolution.count >= MANY.count && Math.abs(first) < MANY.octaves
    ? Math.max(0, Math.log(MANY.leastDensity / densityAt(first)))
    : 0;
}

/** 2, 5, 10, 20, 50 and so on, and the seconds of a minute or an hour. */
function isRoundStep(step: number): boolean {
  let digits = step;
  while (digits >= 10 && digits % 10 === 0) digits /= 10;
  return digits === 1 || digits === 2 || digits === 5 || [3, 6, 15, 25, 36].includes(digits);
}

/** The share of a heavy-tailed bell of this width that falls into one cell, this far from its middle. */
function massAround(distance: number, width: number, cell: number): number {
  const reach = Math.max(width, cell / 4);
  const inCell = reach > cell ? 1 : reach === cell / 4 ? IN_NARROWEST : Math.tanh((Math.PI * reach) / cell);
  const far = distance / reach;
  return (cell * inCell) / (reach * Math.PI * (1 + far * far));
}

/** Before any step is known, every order of magnitude of it is as likely. */
const massOfFirstStep = (distance: number, size: number, cell: number): number =>
  distance > 2 * size + cell ? 0 : cell / (2 * Math.max(distance, cell) * (1 + Math.log(2 + (2 * size) / cell)));

const blend = (usual: number, latest: number, seen: number): number =>
  usual + (latest - usual) * Math.max(FORGETTING, 1 / seen);

/** Each value's chance is mixed from the kernels' by their weights, and each weight then grows by its kernel's posterior. */
function logOfSequence(count: number, format: Format): number {
  const isWhole = isInteger(format);
  const stray = STRAY * 256 ** -format.size;
  const redundancy = hasRedundantCodes(format) ? REDUNDANT : 1;
  const leastSpread = SPREAD.least * (bitLayoutOf(format)?.radix === 16 ? HEX_SPREAD : 1);
  // All are plain variables: in an array or an object, they would halve the speed of this hottest of loops.
  let { unrelated, repeat, seenBefore, nearEarlier, likeSize, step: ofStep, trend } = KERNELS;
  let log = 0;
  let product = 1;
  let seen = 0;
  let steps = 0;
  let negatives = 0;
  let last = 0;
  let lastStep = 0;
  let lowest = Infinity;
  let highest = -Infinity;
  let middle = 0;
  let spread = SPREAD.first;
  let logOfStep = 0;
  let logOfBend = 0;
  let wasWild = false;
  for (let row = 0; row < count; row++) {
    const value = values[row];
    const octave = octaves[row];
    const isNumber = !Number.isNaN(octave);
    const cell = isWhole ? 1 : resolution.cells[row] * redundancy;
    const inOctaves = cell / (Math.max(Math.abs(value), cell / 2) * Math.LN2);
    const step = Math.abs(value - last);
    const bend = Math.abs(value - last - lastStep);
    const sign = value < 0 ? NEGATIVE_PRIOR : 1 - NEGATIVE_PRIOR;
    const alone = ownChances[row] || densityAt(octave) * sign * inOctaves;
    let asLikeSize = 0;
    let asStep = 0;
    let asTrend = 0;
    if (isNumber && seen > 0) {
      const signs = ((value < 0 ? negatives : seen - negatives) + sign) / (seen + 1);
      asLikeSize =
        likeSize * Math.min(1, (signs * inOctaves * Math.exp(-Math.abs(octave - middle) / spread)) / (2 * spread));
      asStep =
        ofStep * (seen > 1 ? massAround(step, Math.exp(logOfStep), cell) : massOfFirstStep(step, Math.abs(last), cell));
      if (seen > 1) asTrend = trend * massAround(bend, seen > 2 ? Math.exp(logOfBend) : 0, cell);
    }
    const memory = Math.min(row, MEMORY);
    const range = isNumber ? highest - lowest : -1;
    let same = 0;
    let closeness = 0;
    for (let earlier = row - memory; earlier < row; earlier++) {
      if (hashes[earlier] === hashes[row]) same++;
      const distance = Math.abs(values[earlier] - value);
      if (distance <= range) closeness += distance > cell ? cell / distance : 1;
    }
    const asSeen = same && (seenBefore * same) / memory;
    const asNear = closeness ? (nearEarlier * closeness) / (2 * memory * (1.5 + Math.log(1 + range / cell))) : 0;
    const rise = isWhole && seen === 1 ? value - last : 0;
    const isCounting = rise > 0 && isRoundStep(rise);
    if (isCounting) asStep += ofStep * (rise === 1 ? COUNTING.byOne : COUNTING.byRoundStep);
    const asRepeat = row > 0 && hashes[row - 1] === hashes[row] ? repeat : 0;
    const mixed = unrelated * alone + asRepeat + asSeen + asNear + asLikeSize + asStep + asTrend;
    if (row === 0 || !(mixed > 0)) product *= (row === 0 ? alone : 0) + stray;
    else {
      product *= mixed / (unrelated + repeat + seenBefore + nearEarlier + likeSize + ofStep + trend) + stray;
      unrelated += (unrelated * alone) / mixed;
      repeat += asRepeat / mixed;
      seenBefore += asSeen / mixed;
      nearEarlier += asNear / mixed;
      likeSize += asLikeSize / mixed;
      ofStep += asStep / mixed;
      trend += asTrend / mixed;
    }
    if (product < TINY) {
      log += Math.log(product);
      product = 1;
    }
    if (isCounting) trend += COUNTING.trend;
    // One wild float among others must not set the steps and sizes that are expected after it.
    wasWild = !isWhole && !wasWild && seen > 1 && Math.abs(octave - middle) > WILD;
    if (!isNumber || wasWild) continue;

    if (seen > 0) spread = Math.max(leastSpread, blend(spread, Math.abs(octave - middle), seen + 1));
    // A value that is held for a while says nothing about its next step.
    if (seen > 0 && (step > 0 || steps === 0))
      logOfStep = blend(logOfStep, Math.log(Math.max(step, cell / 4)), step > 0 ? ++steps : 1);
    if (seen > 1) logOfBend = blend(logOfBend, Math.log(Math.max(bend, cell / 4)), seen - 1);
    middle = blend(middle, octave, ++seen);
    if (value < 0) negatives++;
    lastStep = seen > 1 ? value - last : 0;
    last = value;
    lowest = Math.min(lowest, value);
    highest = Math.max(highest, value);
  }
  return log + Math.log(product);
}
