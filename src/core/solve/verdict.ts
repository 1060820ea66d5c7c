// Holds the proposals of a column against all its examples and against each other.
import type { Certainty } from '../answer/confidence.js';
import { widthOf } from '../formats/bit-layout.js';
import { type Field, factorOf, isScaled, meaningOf, positionsOf } from '../model/field.js';
import { floatCodeOf, readFinite } from '../model/read.js';
import { toHostNumber } from '../number/exact.js';
import type { Posted } from './examples/posted.js';
import { isFit } from './search/evidence.js';
import { coarsenessOf } from './search/known-floats.js';
import { distinctPairs } from './search/search.js';
import type { Pair, Proposal } from './search/trial.js';

interface Rival extends Proposal {
  /** Bytes for which it and the best rule give different values. */
  probe: number[];
}

export interface Verdict {
  best: Proposal;
  /** Rules that fit nearly as well and say something else, best first. */
  rivals: Rival[];
  confidence: Certainty;
}

/** The least score in bits, and the least posterior among the rules that were found. */
const SURE = { score: 10, posterior: 0.9 };
const LIKELY = { score: 6, posterior: 0.6 };
const ROWS_FOR_A_TYPO = 5;
const PROBES = 8;
const MOST_RIVALS = 3;
/** Its multiples spread evenly, so that probes differ without chance. */
const GOLDEN = 0x9e3779b1;

interface Prediction {
  value: number;
  slack: number;
}

const hostValue = (field: Field, bytes: number[]): number => Number(readFinite(field, bytes));

/** What one count of the stored number is worth. */
export const countOf = (field: Field): number => Math.abs(factorOf(field));

/** The distance from the value of these bytes to that of the next code, or how far off a cut float may be. */
function quantumOf(field: Field, bytes: number[], mayBeCut = true): number {
  const scale = countOf(field);
  const coded = floatCodeOf(field, bytes);
  if (!coded) return hasExponent(field) ? 0 : scale;
  const { value } = coded.format.decode(coded.code);
  if (value.kind !== 'finite' || !value.coefficient) return 0;
  const size = positionsOf(field).length;
  const places = mayBeCut ? coarsenessOf(coded.format, size) : 256 ** (coded.format.size - size);
  return scale * places * toHostNumber({ ...value, negative: false, coefficient: 1n });
}

export const misses = (field: Field, bytes: number[], posted: Posted): boolean =>
  !isFit(posted, hostValue(field, bytes), quantumOf(field, bytes));

/** Messages like the examples: each takes some bits from one and the rest from another, and has a value among theirs. */
function probesOf(pairs: Pair[], field: Field): number[][] {
  const values = pairs.map(({ posted }) => posted.value);
  const [lowest, highest] = [Math.min(...values), Math.max(...values)];
  const probes: number[][] = [];
  for (let turn = 0; turn < 4 * PROBES && probes.length < PROBES; turn++) {
    const row = Math.floor(((turn * GOLDEN) / 2 ** 32) * pairs.length) % pairs.length;
    const other = pairs[(row + 1 + (turn % (pairs.length - 1))) % pairs.length].bytes;
    const probe = pairs[row].bytes.map((byte, at) => {
      const mask = Math.imul(turn * 31 + at + 1, GOLDEN) >>> 24;
      return (byte & mask) | ((other[at] ?? byte) & ~mask);
    });
    const value = hostValue(field, probe);
    if (value >= lowest && value <= highest) probes.push(probe);
  }
  return probes;
}

/** The rules that say something else than the best, and the posterior of all the others. */
function dissentAmong([best, ...others]: Proposal[], pairs: Pair[]): { rivals: Rival[]; posterior: number } {
  const probes = probesOf(pairs, best.field);
  const step = Math.min(...pairs.map(({ posted }) => posted.step));
  const predictionsOf = ({ field }: Proposal): Prediction[] =>
    probes.map((probe) => ({ value: hostValue(field, probe), slack: Math.max(step, quantumOf(field, probe)) }));
  const parting = (left: Prediction[], right: Prediction[]): number =>
    left.findIndex(({ value, slack }, at) => Math.abs(value - right[at].value) > 0.75 * (slack + right[at].slack));

  const seen = [predictionsOf(best)];
  const rivals: Rival[] = [];
  let [agreeing, total] = [1, 1];
  for (const other of others) {
    const predictions = predictionsOf(other);
    const belief = 2 ** (other.score - best.score);
    const at = parting(seen[0], predictions);
    total += belief;
    if (at < 0) agreeing += belief;
    else if (rivals.length < MOST_RIVALS && seen.every((earlier) => parting(earlier, predictions) >= 0)) {
      seen.push(predictions);
      rivals.push({ ...other, probe: probes[at] });
    }
  }
  return { rivals, posterior: agreeing / total };
}

export function hasExponent(field: Field): boolean {
  const meaning = meaningOf(field);
  return meaning.kind === 'format' || ('layout' in meaning && widthOf(meaning.layout, 'exponent') > 0);
}

/** The further examples that it takes to place the edges of a field: in a few, a bit beside it may be steady by chance. */
function doubtsAboutEdges({ bits, meaning }: Field): number {
  if (meaning && 'layout' in meaning) return 2;
  if (!bits) return 0;
  return bits.shift % 4 || bits.width % 4 ? 6 : 2;
}

export function judge(proposals: Proposal[], all: Pair[]): Verdict {
  const [best] = proposals;
  const { field, score, freedom } = best;
  const pairs = distinctPairs(all);
  const { rivals, posterior } = dissentAmong(proposals, pairs);
  const missed = pairs.filter(({ bytes, posted }) => misses(field, bytes, posted));
  const fitted = [...new Set(pairs.filter((pair) => !missed.includes(pair)).map(({ posted }) => posted.value))];
  // A miss beyond all that fits may be where the rule stops to hold, and no typo.
  const isTypo = ({ posted: { value } }: Pair): boolean => value >= Math.min(...fitted) && value <= Math.max(...fitted);
  // Digits that the rule does not predict may come from bytes that it does not read. Only a float rounds them away.
  const rounding = (bytes: number[]): number => (hasExponent(field) ? quantumOf(field, bytes, false) / 1.9 : 0);
  const close = pairs.filter(({ bytes, posted }) => isFit(posted, hostValue(field, bytes), rounding(bytes)));
  const reaches = (least: typeof SURE): boolean => score >= least.score && posterior >= least.posterior;
  // However round its scale, a line goes through any two examples.
  const needed = Math.max(isScaled(field) ? 3 : 0, 2 + freedom + doubtsAboutEdges(field));
  // What is added to whole bytes may stand in a byte beside them, which is steady only in these examples.
  const isRaised = Number(field.bias) > 0 || (field.meaning?.kind === 'offset-binary' && Math.min(...fitted) > 0);
  const mayLackTop = isRaised && !field.bits && field.size < pairs[0].bytes.length;
  // A dash before every value may only part it from the bytes.
  const mayBeDashes = Number(field.scale) < 0 && Math.max(...fitted) < 0;
  const isSure =
    reaches(SURE) &&
    !mayLackTop &&
    !mayBeDashes &&
    fitted.length >= needed &&
    4 * close.length >= 3 * pairs.length &&
    missed.length * ROWS_FOR_A_TYPO <= pairs.length &&
    missed.every(isTypo);
  const isLikely = reaches(LIKELY) && fitted.length > freedom && missed.length * 3 <= pairs.length;
  return { best, rivals, confidence: isSure ? 'sure' : isLikely ? 'likely' : 'unsure' };
}
