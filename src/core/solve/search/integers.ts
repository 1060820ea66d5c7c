// Integers in whole bytes or in a field of bits, and varints.
import { type Field, type Meaning, wordAt } from '../../model/field.js';
import { mirror, varintAt } from '../../model/read.js';
import { tryReading } from './line.js';
import { tryScattered } from './scattered.js';
import type { Trial } from './trial.js';
import { bcdBitsAt, bitsAt, placeCost, signedBitsAt, splitWordsOf, type Word, wordsOf } from './words.js';

type Read = typeof bitsAt;

interface Kind {
  meaning: Meaning;
  cost: number;
  read: Read;
  /** It differs from a cheaper kind only where the top bit is set. */
  isSigned?: boolean;
  isDecimal?: boolean;
}

const withSign =
  (signWidth: number, read: Read): Read =>
  (row, positions, skipped, width) =>
    (bitsAt(row, positions, skipped, signWidth) ? -1 : 1) *
    read(row, positions, skipped + signWidth, width - signWidth);

const signLast: Read = (row, positions, skipped, width) => {
  const sign = bitsAt(row, positions, skipped + width - 4, 4);
  return sign > 9 ? (sign === 11 || sign === 13 ? -1 : 1) * bcdBitsAt(row, positions, skipped, width - 4) : Number.NaN;
};

const tensComplement: Read = (row, positions, skipped, width) =>
  bcdBitsAt(row, positions, skipped, width) - (bitsAt(row, positions, skipped, 4) > 4 ? 10 ** (width / 4) : 0);

const offsetBinary: Read = (row, positions, skipped, width) =>
  bitsAt(row, positions, skipped, width) - 2 ** (width - 1);

const KINDS: Kind[] = [
  { meaning: { kind: 'unsigned' }, cost: 1, read: bitsAt },
  { meaning: { kind: 'twos-complement' }, cost: 1.5, read: signedBitsAt, isSigned: true },
  { meaning: { kind: 'sign-magnitude' }, cost: 4, read: withSign(1, bitsAt), isSigned: true },
  { meaning: { kind: 'offset-binary' }, cost: 5, read: offsetBinary },
  { meaning: { kind: 'bcd' }, cost: 3.5, read: bcdBitsAt, isDecimal: true },
  { meaning: { kind: 'signed-bcd', sign: 'last' }, cost: 4, read: signLast, isDecimal: true },
  { meaning: { kind: 'signed-bcd', sign: 'first' }, cost: 7, read: withSign(4, bcdBitsAt), isDecimal: true },
  {
    meaning: { kind: 'signed-bcd', sign: 'complement' },
    cost: 7,
    read: tensComplement,
    isDecimal: true,
    isSigned: true,
  },
];

/** By size in bytes. Where the top bytes are zero, the wider of the usual words wins. */
const SIZE_COST = [0, 2, 1.5, 3, 1.4, 5, 4.5, 6, 3];
const COST = { bits: 3, nibbles: 5, field: 3, edge: [0, 1.5, 3.75], couldBeWider: 2, varint: 4 };

/** Some bits of a word, in every row. */
interface Bits extends Pick<Field, 'mirrored'> {
  positions: number[];
  /** With each byte mirrored already. */
  rows: number[][];
  skipped: number;
  width: number;
}

function tryField(trial: Trial, cost: number, { rows, positions, mirrored, skipped, width }: Bits): void {
  const hasTopBit = rows.some((row) => bitsAt(row, positions, skipped, 1));
  const shift = 8 * positions.length - skipped - width;
  for (const { meaning, cost: own, read, isSigned, isDecimal } of KINDS) {
    if ((isSigned && !hasTopBit) || (isDecimal && (width % 4 > 0 || shift % 4 > 0 || width < 8))) continue;
    tryReading(
      trial,
      cost + own,
      (row) => read(rows[row], positions, skipped, width),
      () =>
        wordAt(positions, meaning, {
          ...(mirrored && { mirrored }),
          ...(skipped + shift > 0 && { bits: { shift, width } }),
        }),
    );
  }
}

export function searchIntegers(trial: Trial): void {
  const { rows, longest } = trial;
  trial.quanta.fill(1);
  for (const size of [2, 4, 1, 3, 8, 6, 5, 7]) {
    for (const word of wordsOf(trial, size)) {
      const cost = word.cost + (size === longest ? 1 : SIZE_COST[size]);
      tryField(trial, cost, { rows, positions: word.positions, skipped: 0, width: 8 * size });
      if (size > 1 && size < 7) tryScattered(trial, cost, word.positions);
    }
  }
  for (let start = 0; start < longest; start++) {
    for (const first of ['low', 'high'] as const) {
      for (const signed of [undefined, 'zigzag', 'twos-complement'] as const) {
        const meaning: Meaning = { kind: 'varint', first, ...(signed && { signed }) };
        // Rows of different lengths are just what a varint makes.
        const cost = COST.varint + (trial.isRagged ? 0 : 3) + (signed ? 1.5 : 0) + Number(first === 'high');
        tryReading(
          trial,
          cost + (start ? placeCost(start, 0, longest) : 0),
          (row) => Number(varintAt(rows[row], start, meaning)),
          () => wordAt([start], meaning),
        );
      }
    }
  }
}

/** Fields that start in a word's first byte and end in its last. An edge lies on a nibble, or beside bits that change. */
function searchFields(trial: Trial, word: Word, rows: number[][], mirrored: Field['mirrored']): void {
  const { positions } = word;
  const total = 8 * positions.length;
  const ones = Array.from({ length: total }, (_, bit) => rows.filter((row) => bitsAt(row, positions, bit, 1)).length);
  const changes = (bit: number): boolean => ones[bit] > 0 && ones[bit] < rows.length;
  trial.effort -= positions.length;
  const edgeCost = (bit: number): number => COST.edge[bit % 8 ? (bit % 4 ? 2 : 1) : 0];
  const wordCost = word.cost + COST.field + (mirrored ? COST[mirrored] : 0);
  for (let top = 0; top < 8; top++) {
    if (top % 4 && !changes(top) && !(ones[top] === 0 && ones[top - 1] > 0)) continue;
    const couldBeWider =
      top > 0 && (ones[top - 1] === 0 || rows.every((row) => bitsAt(row, positions, top - 1, 2) % 3 === 0));
    for (let end = total; end > Math.max(top + 1, total - 8); end--) {
      if ((end % 4 && !changes(end - 1) && !changes(end - 2)) || (end - top === total && !mirrored)) continue;
      const cost = wordCost + edgeCost(top) + edgeCost(end) + (couldBeWider ? COST.couldBeWider : 0);
      if (trial.budget(cost) > 0) tryField(trial, cost, { rows, positions, mirrored, skipped: top, width: end - top });
    }
  }
}

export function searchBitFields(trial: Trial): void {
  trial.quanta.fill(1);
  for (const mirrored of [undefined, 'bits', 'nibbles'] as const) {
    const rows = trial.rows.map((row) => row.map((byte) => mirror(byte, mirrored)));
    for (let size = 1; size <= 5; size++) {
      for (const word of wordsOf(trial, size)) {
        const isPlain = word.order === 'big' || word.order === 'little';
        if (isPlain && trial.budget(word.cost + COST.field) > 0) searchFields(trial, word, rows, mirrored);
      }
    }
  }
  for (const word of splitWordsOf(trial, 1)) {
    if (trial.budget(word.cost) <= 0 || Math.abs(word.positions[0] - word.positions[1]) === 1) continue;
    tryField(trial, word.cost, { rows: trial.rows, positions: word.positions, skipped: 0, width: 16 });
    searchFields(trial, word, trial.rows, undefined);
  }
}
