// The edges that are no numbers. They are what keeps a float from sliding a byte or two.

import { CONSTANT } from '../evidence/likelihood.js';
import { logOfUnknown, OTHER_FIELDS } from '../evidence/placement.js';
import { endOfText, logLikelihoodOfText } from '../evidence/text.js';
import { type Order, ordersOf } from '../formats/orders.js';
import { CHECKSUMS } from '../model/checksums.js';
import { endOf, type Field } from '../model/field.js';
import { columnOf, type Records } from './column.js';
import type { Edge } from './lattice.js';
import type { Sample } from './sample.js';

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

const isSameInAll = ({ bytes, rows }: Sample, at: number): boolean =>
  rows.every((row) => bytes[row + at] === bytes[rows[0] + at]);

/** An edge's log-likelihood ratio in the first record and in the later ones. */
export interface LogRatio {
  first: number;
  later: number;
}

export const weightsOf = (
  { first, later }: LogRatio,
  prior: number,
  { temper }: Sample,
): Pick<Edge, 'weight' | 'untempered'> => ({
  weight: prior + first + temper * later,
  untempered: (1 - temper) * later,
});

/** The log-likelihood ratio of bytes with these log probabilities in the first record and in all of them. */
function logRatioOf(
  { background, backgroundInFirst }: Sample,
  from: number,
  to: number,
  first: number,
  all: number,
): LogRatio {
  const inFirst = first - (backgroundInFirst[to] - backgroundInFirst[from]);
  return { first: inFirst, later: all - (background[to] - background[from]) - inFirst };
}

const edgeOf = (records: Records, sample: Sample, field: Field, logRatio: LogRatio, prior: number): Edge => ({
  from: field.offset,
  to: endOf(field),
  ...weightsOf(logRatio, Math.log(prior), sample),
  toColumns: () => [columnOf(records, field, { logRatio: logRatio.first + logRatio.later })],
});

function unknownEdges(records: Records, sample: Sample): Edge[] {
  const { length } = records;
  const { rows } = sample;
  const logRatios = new Float64Array(length + 1);
  const constants = new Int32Array(length + 1);
  for (let at = 0; at < length && rows.length > 1; at++) {
    const isConstant = isSameInAll(sample, at);
    const { later } = logRatioOf(
      sample,
      at,
      at + 1,
      0,
      isConstant ? CONSTANT.byte : (rows.length - 1) * -Math.log(256),
    );
    logRatios[at + 1] = logRatios[at] + Math.max(0, later);
    constants[at + 1] = constants[at] + Number(isConstant);
  }
  const edges: Edge[] = [];
  for (let from = 0; from < length; from++) {
    for (let to = from + 1; to <= length; to++) {
      const fixed = constants[to] - constants[from];
      if (from > 0 && to < length && to - from > LONGEST_UNKNOWN && fixed < to - from) to = length;
      const later = logRatios[to] - logRatios[from] + (fixed > 0 ? CONSTANT.column : 0);
      const { weight, untempered } = weightsOf(
        { first: 0, later },
        logOfUnknown(to - from) + (rows.length > 1 ? (to - from - fixed) * NOISY_BYTE : 0),
        sample,
      );
      const end = to;
      edges.push({
        from,
        to,
        weight,
        untempered,
        toColumns: () => [columnOf(records, { role: 'unknown', offset: from, size: end - from }, { logRatio: later })],
      });
    }
  }
  return edges;
}

function textEdges(records: Records, sample: Sample): Edge[] {
  const { bytes, rows } = sample;
  const edges: Edge[] = [];
  for (const pitch of [1, 2]) {
    for (let start = 0; start < records.length; start++) {
      let end = records.length;
      for (const row of rows)
        end = end - start < SHORTEST_TEXT ? start : endOfText(bytes, row + start, row + end, pitch) - row;
      // The byte at either end may belong to a number.
      for (const [from, to] of [
        [start, end],
        [start + pitch, end],
        [start, end - pitch],
      ]) {
        if (to - from < SHORTEST_TEXT * pitch) continue;
        const isRepeat = (row: number, index: number): boolean =>
          index > 0 && bytes.subarray(row + from, row + to).every((byte, at) => byte === bytes[rows[0] + from + at]);
        const log = rows.reduce(
          (sum, row, index) =>
            isRepeat(row, index) ? sum : sum + logLikelihoodOfText(bytes, row + from, row + to, pitch),
          0,
        );
        const logRatio = logRatioOf(
          sample,
          from,
          to,
          logLikelihoodOfText(bytes, rows[0] + from, rows[0] + to, pitch),
          log,
        );
        const field: Field = { role: 'text', offset: from, size: to - from };
        edges.push(edgeOf(records, sample, field, logRatio, OTHER_FIELDS.text / (to - from)));
      }
      start = Math.max(start, end - 1);
    }
  }
  return edges;
}

function checksumEdges(records: Records, sample: Sample): Edge[] {
  const { bytes, rows } = sample;
  const edges: Edge[] = [];
  for (const { name, size, prior, of } of CHECKSUMS) {
    for (const [after, followed] of FOLLOWED.entries()) {
      const [from, to] = [records.length - after - size, records.length - after];
      for (let skip = 0; skip < SKIPPED.length && from - skip >= FEWEST_SUMMED; skip++) {
        const first = of(bytes, rows[0] + skip, rows[0] + from);
        const isRight = ({ positions }: Order, row: number): boolean =>
          positions.reduce((high, at) => high * 256 + bytes[row + from + at], 0) ===
          (row === rows[0] ? first : of(bytes, row + skip, row + from));
        const order = ordersOf(size).find((one, index) => index < 2 && rows.every((row) => isRight(one, row)));
        // Zeros sum to zero whatever they are.
        if (!order || rows.every((row) => bytes[row + from] + bytes[row + to - 1] === 0)) continue;
        const field: Field = {
          role: 'checksum',
          offset: from,
          size,
          order: order.id,
          name: skip > 0 ? `${name} from byte ${skip}` : name,
          follows: { from: skip, to: from, checksum: name },
        };
        const logRatio = logRatioOf(sample, from, to, 0, 0);
        edges.push(edgeOf(records, sample, field, logRatio, OTHER_FIELDS.checksum * prior * SKIPPED[skip] * followed));
      }
    }
  }
  return edges;
}

/** `isMessage`: the record's ends are real ones, so a checksum may stand at the last. */
export const otherEdges = (records: Records, sample: Sample, isMessage: boolean): Edge[] =>
  unknownEdges(records, sample).concat(textEdges(records, sample), isMessage ? checksumEdges(records, sample) : []);
