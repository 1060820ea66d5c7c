// The floats of the catalogue, whole or with only their top bytes.
import { FORMATS } from '../../formats/catalogue/registry.js';
import { Estimate, estimatorOf } from '../../formats/estimate.js';
import { bitLayoutOf, type Format, isInteger } from '../../formats/format.js';
import { wordAt } from '../../model/field.js';
import { RARITY } from './constants.js';
import { fitLine } from './line.js';
import type { Trial } from './trial.js';
import { type Word, wordsOf } from './words.js';

const FLOATS = FORMATS.filter((format) => !isInteger(format)).sort((left, right) => right.prior - left.prior);
const COST = { float: 1.5, topOnly: 4, atHome: 3, bias: 6 };
/** How many ordinary readings one costs that has no fast estimate. */
const SLOW = 20;

const estimate = new Estimate();

/** By how many of its last places a float may be off when only `size` bytes are kept. The rest is cut, not rounded. */
export const coarsenessOf = (format: Format, size: number): number =>
  size < format.size || format.id === 'bfloat16' ? 1.5 * 256 ** (format.size - size) : 1;

function tryFormat(trial: Trial, format: Format, { positions, cost: place, order }: Word): void {
  const { rows, raw, quanta, mostMisses } = trial;
  const missing = format.size - positions.length;
  const atHome = order === format.homeOrder && order.endsWith('swap') ? COST.atHome : 0;
  const cost = place - atHome + COST.float - RARITY * Math.log2(format.prior) + (missing ? COST.topOnly : 0);
  if (trial.budget(cost) <= 0) return;
  const read = estimatorOf(format);
  const coarseness = coarsenessOf(format, positions.length);
  trial.effort -= bitLayoutOf(format) ? 1 : SLOW;
  for (let row = 0, misses = 0; row < rows.length; row++) {
    read(rows[row], positions[0] < 0 ? rows[row].length : 0, positions, estimate);
    raw[row] = estimate.hasStrayBits ? Number.NaN : estimate.value;
    quanta[row] = estimate.kind === 'number' ? (Math.abs(estimate.value) / estimate.significand) * coarseness : 0;
    // A float is scaled by a change of units at most, never by dozens of orders of magnitude.
    const ratio = Math.abs(raw[row] / trial.targets[row].value);
    const isWild = raw[row] !== 0 && trial.targets[row].value !== 0 && !(ratio > 1e-10 && ratio < 1e10);
    if (isWild && ++misses > mostMisses) return;
  }
  fitLine(trial, cost, () => wordAt(positions, { kind: 'format', format: format.id }), COST.bias);
}

export function searchFormats(trial: Trial): void {
  const bySize: Word[][] = [];
  for (const format of FLOATS) {
    const isCommon = format.id === 'float32' || format.id === 'float64';
    for (let size = format.size; size >= Math.min(2, format.size); size--) {
      if (size < format.size && !isCommon && (size !== trial.longest || !bitLayoutOf(format))) continue;
      bySize[size] ??= wordsOf(trial, size).filter(({ isShort }) => !isShort);
      for (const word of bySize[size]) tryFormat(trial, format, word);
    }
  }
}
