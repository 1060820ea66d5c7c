import { type Column, estimateOf, numberReader } from '../search/column.js';
import { valuesOf } from './values.js';

interface Extreme {
  index: number;
  /** For comparing, within the range of a host number. */
  number: number;
  value: string;
}

/** What a stretch of a reading's members looks like. */
export interface Survey {
  /** Points to plot, by member; null where there is nothing finite. */
  indices: number[];
  numbers: (number | null)[];
  minimum?: Extreme;
  maximum?: Extreme;
  nans: number;
  infinities: number;
}

/** A plot's axis must be able to span its values, and a wide format's can overflow a host number. */
const PLOTTABLE = 1e300;

/** Of every `step` members the lowest and the highest are plotted, so that no spike is lost. */
export function survey(reading: Column, from: number, to: number, step: number): Survey {
  const result: Survey = { indices: [], numbers: [], nans: 0, infinities: 0 };
  const numberAt = numberReader(reading);
  const end = Math.min(to, reading.count);
  for (let start = from; start < end; start += step) {
    const low = { index: start, number: Number.POSITIVE_INFINITY, value: '' };
    const high = { index: start, number: Number.NEGATIVE_INFINITY, value: '' };
    for (let index = start; index < Math.min(end, start + step); index++) {
      const value = numberAt(index);
      if (Number.isNaN(value) || (!Number.isFinite(value) && estimateOf(reading, index).kind === 'special')) {
        result[Number.isNaN(value) ? 'nans' : 'infinities']++;
        continue;
      }
      const number = Math.max(-PLOTTABLE, Math.min(PLOTTABLE, value));
      if (number < low.number) [low.index, low.number] = [index, number];
      if (number > high.number) [high.index, high.number] = [index, number];
    }
    const points = low.index === high.index ? [low] : low.index < high.index ? [low, high] : [high, low];
    for (const { index, number } of points) {
      result.indices.push(index);
      result.numbers.push(Number.isFinite(number) ? number : null);
    }
    if (low.number < (result.minimum?.number ?? Number.POSITIVE_INFINITY)) result.minimum = low;
    if (high.number > (result.maximum?.number ?? Number.NEGATIVE_INFINITY)) result.maximum = high;
  }
  for (const extreme of [result.minimum, result.maximum]) {
    if (extreme) [extreme.value] = valuesOf(reading, extreme.index, extreme.index + 1);
  }
  return result;
}
