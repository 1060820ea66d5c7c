import { backgroundTotals } from '../evidence/background.js';
import { type Records, recordCount } from './column.js';

/** The records that are looked at closely: all of a few, and stretches of many. */
export interface Sample {
  bytes: Uint8Array;
  /** Where each begins. */
  rows: number[];
  /** Running totals of the log probability of each offset's bytes under the background model: in all rows, and in the first. */
  background: Float64Array;
  backgroundInFirst: Float64Array;
  /** What the evidence of the later rows is multiplied by. */
  temper: number;
}

const ROWS = { fewest: 24, most: 64, bytes: 512 };
const STRETCHES = 3;
/**
 * Over many records, whichever layout happens to adapt a little better would win, whatever the truth.
 * So past the first few, further records count for less and less.
 */
const TEMPER = { rows: 3, power: 0.9 };
/** So many records that break a constant of the sample are added to it, found among so many. */
const EXCEPTIONS = { most: 6, searched: 4096 };

/** In bytes: so far a sample looks for the end of filling. */
const LONGEST_FILLING = 2 ** 20;

export function isSameInAll({ bytes, rows }: Pick<Sample, 'bytes' | 'rows'>, at: number): boolean {
  for (let row = 1; row < rows.length; row++) if (bytes[rows[row] + at] !== bytes[rows[0] + at]) return false;
  return true;
}

/** Filling says nothing, so a stretch moves on to where the records change. */
function nextChange({ stream: { bytes }, length, end }: Records, from: number): number {
  let at = from;
  const limit = Math.min(end - length, from + LONGEST_FILLING);
  while (at < limit && bytes[at] === bytes[at + length]) at++;
  return at < limit ? at - ((at - from) % length) : from;
}

function keepsConstants(bytes: Uint8Array, first: number, row: number, constant: number[]): boolean {
  for (const at of constant) if (bytes[row + at] !== bytes[first + at]) return false;
  return true;
}

function withExceptions(records: Records, rows: number[]): number[] {
  const {
    stream: { bytes },
    start,
    length,
  } = records;
  let constant = Array.from({ length }, (_, at) => at).filter((at) => isSameInAll({ bytes, rows }, at));
  const count = recordCount(records);
  const found: number[] = [];
  for (
    let index = 0;
    index < count && constant.length > 0 && found.length < EXCEPTIONS.most;
    index += Math.ceil(count / EXCEPTIONS.searched)
  ) {
    const row = start + index * length;
    if (keepsConstants(bytes, rows[0], row, constant)) continue;
    found.push(row);
    constant = constant.filter((at) => bytes[row + at] === bytes[rows[0] + at]);
  }
  return [...rows, ...found];
}

function rowsOf(records: Records): number[] {
  const { start, length } = records;
  const count = recordCount(records);
  const most = Math.max(ROWS.fewest, Math.min(ROWS.most, Math.floor(ROWS.bytes / length)));
  const stretch = (from: number, rows: number): number[] =>
    Array.from({ length: rows }, (_, row) => from + row * length);
  if (count <= most) return stretch(start, count);
  const each = Math.floor(most / STRETCHES);
  const latest = start + (count - each) * length;
  const starts = stretch(0, STRETCHES).map(
    (_, index) => start + Math.floor((index * (count - each)) / (STRETCHES - 1)) * length,
  );
  const rows = starts.flatMap((from) => stretch(Math.min(latest, nextChange(records, from)), each));
  return withExceptions(records, [...new Set(rows)]).sort((left, right) => left - right);
}

export function sampleOf(records: Records): Sample {
  const {
    stream: { bytes },
    length,
  } = records;
  const rows = rowsOf(records);
  const gathered = new Uint8Array(rows.length * length);
  for (let row = 0; row < rows.length; row++)
    for (let at = 0; at < length; at++) gathered[row * length + at] = bytes[rows[row] + at];
  const totals = backgroundTotals(gathered);
  const background = new Float64Array(length + 1);
  for (let row = 0; row < gathered.length; row += length)
    for (let at = 1; at <= length; at++) background[at] += totals[row + at] - totals[row];
  return {
    bytes,
    rows,
    background,
    backgroundInFirst: totals,
    temper: Math.min(1, (TEMPER.rows / (rows.length - 1)) ** TEMPER.power),
  };
}
