import { priorOfOrder } from '../../evidence/priors.js';
import { namedOrdersOf } from '../../formats/orders.js';
import type { Trial } from './trial.js';

/** Some bytes of every row, most significant first. */
export interface Word {
  positions: number[];
  order: string;
  /** The bits that it takes to say where it is, in what order, and how long. */
  cost: number;
  /** Some row has left out its top bytes. */
  isShort: boolean;
}

const FROM_END = 1;
const SHORT = 2;
const SPLIT = 3;
const MOST_SPLIT = 12;

/** A word is most often the whole message, and next most often at one end of it. */
export function placeCost(start: number, size: number, length: number): number {
  if (size >= length) return 0;
  return 2 + Math.log2(length - size + 1) * (start === 0 || start + size === length ? 0.75 : 1);
}

/** Every word of a size in which something changes. Rows of different lengths are also aligned at their ends. */
export function wordsOf(trial: Trial, size: number): Word[] {
  const { rows, longest, isRagged, changes } = trial;
  const words: Word[] = [];
  if (trial.effort <= 0) return words;
  trial.effort -= longest * (isRagged ? 8 : 2);
  for (const origin of isRagged ? [0, -longest] : [0]) {
    for (let start = 0; start + size <= longest; start++) {
      for (const order of namedOrdersOf(size)) {
        const positions = order.positions.map((at) => origin + start + at);
        if (!origin && !positions.some((at) => changes[at])) break;
        if (isRagged && rows.some((row) => row.at(positions[size - 1]) === undefined)) continue;
        const isShort = isRagged && rows.some((row) => positions.some((at) => row.at(at) === undefined));
        const cost = (size > 1 ? -Math.log2(priorOfOrder(order)) : 1) + (origin ? FROM_END : 0) + (isShort ? SHORT : 0);
        words.push({ positions, order: order.id, cost: cost + placeCost(start, size, longest), isShort });
      }
    }
  }
  return words;
}

/** A byte that changes, on top of a word of `size` that stands somewhere else. */
export function splitWordsOf(trial: Trial, size: number): Word[] {
  const { changes, longest } = trial;
  const moving = [...changes.keys()].filter((at) => changes[at]).slice(0, MOST_SPLIT);
  return wordsOf(trial, size).flatMap((word) =>
    moving
      .filter((top) => word.positions.every((at) => at >= 0 && at !== top))
      .map((top) => ({ ...word, positions: [top, ...word.positions], cost: word.cost + SPLIT + Math.log2(longest) })),
  );
}

/** `width` bits of a word, after the first `skipped`. Beyond 53 bits it is rounded. */
export function bitsAt(row: number[], positions: number[], skipped: number, width: number): number {
  let value = 0;
  for (let bit = skipped, end = skipped + width; bit < end; ) {
    const taken = Math.min(8 - (bit & 7), end - bit);
    const byte = row.at(positions[bit >> 3]) ?? 0;
    value = value * (1 << taken) + ((byte >> (8 - (bit & 7) - taken)) & ((1 << taken) - 1));
    bit += taken;
  }
  return value;
}

/** As two's complement, and exact for small negative numbers however wide they are. */
export function signedBitsAt(row: number[], positions: number[], skipped: number, width: number): number {
  const low = Math.min(32, width - 1);
  const high = bitsAt(row, positions, skipped, width - low);
  const half = 2 ** (width - low - 1);
  return (high < half ? high : high - 2 * half) * 2 ** low + bitsAt(row, positions, skipped + width - low, low);
}

/** NaN where a digit is above 9. */
export function bcdBitsAt(row: number[], positions: number[], skipped: number, width: number): number {
  let value = 0;
  for (let bit = skipped; bit < skipped + width; bit += 4) {
    const digit = bitsAt(row, positions, bit, 4);
    if (digit > 9) return Number.NaN;
    value = value * 10 + digit;
  }
  return value;
}
