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
const [UNRELATED, REPEAT, SEEN_BEFORE, NEAR_EARLIER, LIKE_SIZE, STEP, TREND] = [0, 1, 2, 3, 4, 5, 6];
const KERNEL_PRIORS = [0.28, 0.05, 0.02, 0.04, 0.23, 0.35, 0.03];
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

const estimate = new Estimate();
const resolution = new Resolution(LONGEST_COLUMN);
const values = new Float64Array(LONGEST_COLUMN);
/** Tell codes apart where their values cannot: NaNs, and what overflows a host number. */
const hashes = new Int32Array(LONGEST_COLUMN);
const octaves = new Float64Array(LONGEST_COLUMN);
/** Of the first number and of every code that is none; 0 for the others. */
const ownChances = new Float64Array(LONGEST_COLUMN);
const weights = new Float64Array(KERNEL_PRIORS.length);
const chances = new Float64Array(KERNEL_PRIORS.length);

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
  const sumOverCells = reach > cell ? 1 : 1 / Math.tanh((Math.PI * reach) / cell);
  return cell / reach / (Math.PI * (1 + (distance / reach) ** 2) * sumOverCells);
}

/** Before any step is known, every order of magnitude of it is as likely. */
const massOfFirstStep = (distance: number, size: number, cell: number): number =>
  distance > 2 * size + cell ? 0 : cell / (2 * Math.max(distance, cell) * (1 + Math.log(2 + (2 * size) / cell)));

const blend = (usual: number, latest: number, seen: number): number =>
  usual + (latest - usual) * Math.max(FORGETTING, 1 / seen);

function logOfSequence(count: number, format: Format): number {
  const isWhole = isInteger(format);
  const uniform = 256 ** -format.size;
  const redundancy = hasRedundantCodes(format) ? REDUNDANT : 1;
  const leastSpread = SPREAD.least * (bitLayoutOf(format)?.radix === 16 ? HEX_SPREAD : 1);
  weights.set(KERNEL_PRIORS);
  let log = 0;
  // Declared one by one: taken out of an array, they would be boxed in this hottest of loops.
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
  for (let row = 0; row < count; row++) {
    const value = values[row];
    const octave = octaves[row];
    const isNumber = !Number.isNaN(octave);
    const cell = isWhole ? 1 : resolution.cells[row] * redundancy;
    const size = Math.max(Math.abs(value), cell / 2);
    const step = Math.abs(value - last);
    const bend = Math.abs(value - last - lastStep);
    const sign = value < 0 ? NEGATIVE_PRIOR : 1 - NEGATIVE_PRIOR;
    for (let kernel = 0; kernel < chances.length; kernel++) chances[kernel] = 0;
    chances[UNRELATED] = ownChances[row] || (densityAt(octave) * sign * cell) / (size * Math.LN2);
    if (isNumber && seen > 0) {
      const signs = ((value < 0 ? negatives : seen - negatives) + sign) / (seen + 1);
      chances[LIKE_SIZE] = Math.min(
        1,
        (signs * cell * Math.exp(-Math.abs(octave - middle) / spread)) / (2 * spread * size * Math.LN2),
      );
      chances[STEP] =
        seen > 1 ? massAround(step, Math.exp(logOfStep), cell) : massOfFirstStep(step, Math.abs(last), cell);
      if (seen > 1) chances[TREND] = massAround(bend, seen > 2 ? Math.exp(logOfBend) : 0, cell);
    }
    const memory = Math.min(row, MEMORY);
    let closeness = 0;
    for (let earlier = row - memory; earlier < row; earlier++) {
      if (hashes[earlier] === hashes[row]) chances[SEEN_BEFORE] += 1 / memory;
      const distance = Math.abs(values[earlier] - value);
      if (isNumber && distance <= highest - lowest) closeness += cell / Math.max(distance, cell);
    }
    if (closeness) chances[NEAR_EARLIER] = closeness / (2 * memory * (1.5 + Math.log(1 + (highest - lowest) / cell)));
    const rise = isWhole && seen === 1 ? value - last : 0;
    const isCounting = rise > 0 && isRoundStep(rise);
    if (isCounting) chances[STEP] += rise === 1 ? COUNTING.byOne : COUNTING.byRoundStep;
    if (row > 0 && hashes[row - 1] === hashes[row]) chances[REPEAT] = 1;
    log += Math.log((row === 0 ? chances[UNRELATED] : learn()) + STRAY * uniform);
    if (isCounting) weights[TREND] += COUNTING.trend;
    if (!isNumber) continue;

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
  return log;
}

/** Mixes the kernels' chances by their weights, and adds to each weight the posterior of its kernel. */
function learn(): number {
  let mixed = 0;
  let total = 0;
  for (let kernel = 0; kernel < weights.length; kernel++) total += weights[kernel];
  for (let kernel = 0; kernel < weights.length; kernel++) mixed += weights[kernel] * chances[kernel];
  if (!(mixed > 0)) return 0;
  for (let kernel = 0; kernel < weights.length; kernel++)
    weights[kernel] += (weights[kernel] * chances[kernel]) / mixed;
  return mixed / total;
}
