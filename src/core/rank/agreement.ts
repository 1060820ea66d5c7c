import { overlap, spanOf } from '../scan/run.js';
import { type Candidate, numberOf } from './candidate.js';

/** The log of the odds of "these bytes are no number", on the scale of a candidate's score. */
const NO_NUMBER = Math.log(0.22);
/** A reading of other bytes elsewhere in the text may be true as well, so it is a rival only in part. */
const ELSEWHERE = 0.03;
/** How many members of two arrays are compared. */
const COMPARED = 48;

const compared = new WeakMap<Candidate, number[]>();

function numbersOf(candidate: Candidate): number[] {
  let numbers = compared.get(candidate);
  if (!numbers) {
    numbers = Array.from({ length: Math.min(candidate.count, COMPARED) }, (_, index) => numberOf(candidate, index));
    compared.set(candidate, numbers);
  }
  return numbers;
}

/** Whether a candidate has one member of another among its own values. */
function holds(holder: Candidate, other: Candidate, index: number): boolean {
  const position = (other.offset + index * other.stride - holder.offset) / holder.stride;
  const isMember =
    holder.subject === other.subject && Number.isInteger(position) && position >= 0 && position < holder.count;
  const value = numbersOf(other)[index] ?? numberOf(other, index);
  return (isMember && Object.is(numberOf(holder, position), value)) || numbersOf(holder).includes(value);
}

/** Whether a candidate says nothing that a stronger one does not. Zeros around a value are padding to either. */
function addsNothing(candidate: Candidate, stronger: Candidate): boolean {
  const numbers = numbersOf(candidate);
  if (candidate.count > Math.max(COMPARED, stronger.count) || !holds(stronger, candidate, candidate.focus))
    return false;
  // Host numbers cannot tell apart what overflows or underflows them.
  if (!Number.isFinite(numbers[0]) || numbers.every((number) => number === 0)) {
    return candidate.format === stronger.format
      ? candidate.order === stronger.order || numbers[0] === 0
      : candidate.format.width <= 64;
  }
  return numbers.every((number, index) => number === 0 || holds(stronger, candidate, index));
}

const addLogs = (left: number, right: number): number =>
  Math.max(left, right) + Math.log1p(Math.exp(-Math.abs(left - right)));

/** Candidates that give the same values are one reading, with their odds together. Takes them best first. */
export function mergeAgreeing(candidates: Candidate[]): Candidate[] {
  const readings: Candidate[] = [];
  const scores = new Map<Candidate, number>();
  for (const candidate of candidates) {
    const same = readings.find((reading) => addsNothing(candidate, reading));
    if (!same) readings.push(candidate);
    scores.set(same ?? candidate, same ? addLogs(scores.get(same) as number, candidate.score) : candidate.score);
  }
  return readings
    .map((reading) => ({ ...reading, score: scores.get(reading) as number }))
    .sort((left, right) => right.score - left.score);
}

/** The probability that the value which a reading shows first is a true one. */
export function probabilityOf(reading: Candidate, readings: Candidate[]): number {
  const span = spanOf(reading.subject.run);
  const top = Math.max(readings[0].score, NO_NUMBER);
  let support = 0;
  let total = Math.exp(NO_NUMBER - top);
  for (const other of readings) {
    const odds = Math.exp(other.score - top);
    const agrees = other === reading || (odds > 1e-6 && holds(other, reading, reading.focus));
    const isElsewhere = other.subject.run !== reading.subject.run && !overlap(span, spanOf(other.subject.run));
    if (agrees) support += odds;
    total += agrees || !isElsewhere ? odds : Math.min(odds, Math.exp(reading.score - top)) * ELSEWHERE;
  }
  return support / total;
}
