// The edges that are no numbers. They are what keeps a float from sliding a byte or two.

import { CONSTANT } from '../evidence/likelihood.js';
import { logOfUnknown, OTHER_FIELDS } from '../evidence/placement.js';
import { endOfText, logLikelihoodOfText } from '../evidence/text.js';
import { type Order, ordersOf } from '../formats/orders.js';
import { CHECKSUMS, type Checksum } from '../model/checksums.js';
import { endOf, type Field } from '../model/field.js';
import { columnOf, type Records } from './column.js';
import type { EdgeKind, Edges } from './edges.js';
import { isSameInAll, type Sample } from './sample.js';

/** Longer stretches of unknown bytes are several, unless they reach an end of the record. */
const LONGEST_UNKNOWN = 8;
/** Records seldom have bytes that vary and mean nothing: the log of what each costs. */
const NOISY_BYTE = Math.log(0.35);
const SHORTEST_TEXT = 4;
/** How often a checksum leaves out the first 0, 1, 2 … bytes, and how often 0, 1 or 2 bytes follow it. */
const SKIPPED = [0.55, 0.2, 0.15, 0.05, 0.05];
const FOLLOWED = [0.85, 0.1, 0.05];
/** A checksum over fewer bytes says too little. */
const FEWEST_SUMMED = 4;

/** Adds a field whose bytes have these log probabilities in the first record and in all of them. */
function addField(
  edges: Edges,
  records: Records,
  sample: Sample,
  field: Field,
  prior: number,
  first = 0,
  all = 0,
): void {
  const { background, backgroundInFirst } = sample;
  const [from, to] = [field.offset, endOf(field)];
  const inFirst = first - (backgroundInFirst[to] - backgroundInFirst[from]);
  const kind: EdgeKind = { toColumns: (_, __, logRatio) => [columnOf(records, field, { logRatio })] };
  edges.add(kind, from, to, Math.log(prior), inFirst, all - (background[to] - background[from]) - inFirst);
}

export function addUnknown(edges: Edges, records: Records, sample: Sample): void {
  const { length } = records;
  const { rows, background, backgroundInFirst } = sample;
  const logRatios = new Float64Array(length + 1);
  const constants = new Int32Array(length + 1);
  for (let at = 0; at < length && rows.length > 1; at++) {
    const isConstant = isSameInAll(sample, at);
    const inLater = background[at + 1] - background[at] - (backgroundInFirst[at + 1] - backgroundInFirst[at]);
    const log = isConstant ? CONSTANT.byte : (rows.length - 1) * -Math.log(256);
    logRatios[at + 1] = logRatios[at] + Math.max(0, log - inLater);
    constants[at + 1] = constants[at] + Number(isConstant);
  }
  const kind: EdgeKind = {
    toColumns: (offset, to, logRatio) => [
      columnOf(records, { role: 'unknown', offset, size: to - offset }, { logRatio }),
    ],
  };
  const logPriors = new Float64Array(length + 1);
  for (let size = 1; size <= length; size++) logPriors[size] = logOfUnknown(size);
  const noisyByte = rows.length > 1 ? NOISY_BYTE : 0;
  for (let from = 0; from < length; from++) {
    for (let to = from + 1; to <= length; to++) {
      const fixed = constants[to] - constants[from];
      if (from > 0 && to < length && to - from > LONGEST_UNKNOWN && fixed < to - from) to = length;
      const later = logRatios[to] - logRatios[from] + (fixed > 0 ? CONSTANT.column : 0);
      edges.add(kind, from, to, logPriors[to - from] + (to - from - fixed) * noisyByte, 0, later);
    }
  }
}

function addText(edges: Edges, records: Records, sample: Sample, from: number, to: number, pitch: number): void {
  if (to - from < SHORTEST_TEXT * pitch) return;
  const { bytes, rows } = sample;
  const isRepeat = (row: number): boolean =>
    bytes.subarray(row + from, row + to).every((byte, at) => byte === bytes[rows[0] + from + at]);
  const logAt = (row: number): number => logLikelihoodOfText(bytes, row + from, row + to, pitch);
  const first = logAt(rows[0]);
  const all = rows.reduce((sum, row) => (isRepeat(row) ? sum : sum + logAt(row)), first);
  const field: Field = { role: 'text', offset: from, size: to - from };
  addField(edges, records, sample, field, OTHER_FIELDS.text / (to - from), first, all);
}

export function addTexts(edges: Edges, records: Records, sample: Sample): void {
  const { bytes, rows } = sample;
  for (let pitch = 1; pitch <= 2; pitch++) {
    for (let start = 0; start < records.length; start++) {
      let end = records.length;
      for (let row = 0; row < rows.length && end > start; row++)
        end =
          end - start < SHORTEST_TEXT ? start : endOfText(bytes, rows[row] + start, rows[row] + end, pitch) - rows[row];
      // The byte at either end may belong to a number.
      addText(edges, records, sample, start, end, pitch);
      addText(edges, records, sample, start + pitch, end, pitch);
      addText(edges, records, sample, start, end - pitch, pitch);
      start = Math.max(start, end - 1);
    }
  }
}

/** The order in which every record has this checksum at `from`, of its bytes from `skip` on. */
function orderOfChecksum(
  { bytes, rows }: Sample,
  { of, size }: Checksum,
  skip: number,
  from: number,
): Order | undefined {
  const first = of(bytes, rows[0] + skip, rows[0] + from);
  if ((first & 255) !== bytes[rows[0] + from] && (first & 255) !== bytes[rows[0] + from + size - 1]) return undefined;
  // Zeros sum to zero whatever they are.
  if (rows.every((row) => bytes[row + from] + bytes[row + from + size - 1] === 0)) return undefined;
  const isRight = ({ positions }: Order, row: number): boolean =>
    positions.reduce((high, at) => high * 256 + bytes[row + from + at], 0) === of(bytes, row + skip, row + from);
  return ordersOf(size).find((order, index) => index < 2 && rows.every((row) => isRight(order, row)));
}

export function addChecksums(edges: Edges, records: Records, sample: Sample): void {
  if (records.length <= FEWEST_SUMMED) return;
  for (const checksum of CHECKSUMS) {
    const { name, size, prior } = checksum;
    for (let after = 0; after < FOLLOWED.length; after++) {
      const from = records.length - after - size;
      for (let skip = 0; skip < SKIPPED.length && from - skip >= FEWEST_SUMMED; skip++) {
        const order = orderOfChecksum(sample, checksum, skip, from);
        if (!order) continue;
        const field: Field = {
          role: 'checksum',
          offset: from,
          size,
          order: order.id,
          name: skip > 0 ? `${name} from byte ${skip}` : name,
          follows: { from: skip, to: from, checksum: name },
        };
        addField(edges, records, sample, field, OTHER_FIELDS.checksum * prior * SKIPPED[skip] * FOLLOWED[after]);
      }
    }
  }
}
