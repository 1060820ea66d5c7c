// Puts the numbers that a run's layouts propose on one scale with those of all other runs.
import { NO_NUMBER } from '../evidence/placement.js';
import { repeatsTheText } from '../evidence/priors.js';
import { isVagueWord } from '../evidence/words.js';
import { isInteger } from '../formats/format.js';
import { formatOf, isFloat, orderOf } from '../model/field.js';
import type { Run } from '../scan/run.js';
import { type Column, numbersOf, withFocus } from '../search/column.js';
import { addLogs, bestColumns, type Hypothesis, type Proposal } from '../search/hypothesis.js';
import type { Search } from '../search/question.js';
import { LEAST_POSTERIOR } from '../search/records.js';
import type { RunHypothesis } from '../search/search.js';
import { matchHints } from './hints.js';

/** Log odds against the text being no number: without any hint, and with. */
export interface LogOdds {
  plain: number;
  hinted: number;
}

/** The odds are those of all the layouts that have it. */
export interface Weighed extends Proposal, LogOdds {
  /** The column as it would be shown: with its focus, its probability, and any scale that the hint gives it. */
  shown: Column;
  /** The column's first values, without that scale. */
  numbers: number[];
  /** The log of how much people ask about such a column. */
  interest: number;
  /** The hinted odds with that interest. */
  rank: number;
  /** A rare format with too little on its side: a rival, and never the answer. */
  isBarred: boolean;
  /** A float that only the search speaks for. */
  isOpen: boolean;
  /** Of a float that was scored: by how much its values together exceed the least probability of a part. */
  margin?: number;
  /** The values that it was scored by, and those of an array that fall short of that. */
  units?: Column[];
  rejected?: Column[];
}

/** The odds are those of all its layouts together. */
export interface SearchedRun extends LogOdds {
  run: Run;
  hypothesis: Hypothesis;
  /** Highest rank first. */
  proposals: Weighed[];
}

/** Counters and constants are easy to find in digits that are no data, so they vouch for a run only so much, in logs. */
const MOST_WITHOUT_FLOATS = 3;
/** A format with less than this prior is rare, and leads only with a word, a hint or this many values. */
const RARE = { prior: 0.004, values: 8, unaided: Math.log(0.05) };
/** How much less people ask about an integer, the same number back, an integer beside other fields, or a frame's header. */
const INTEREST = {
  integer: Math.log(0.85),
  sameNumber: Math.log(0.02),
  amongOthers: Math.log(0.05),
  header: -Infinity,
};
/** A hint is held against so many members of a probable column, and of any other. */
const SEARCHED = { probable: 200_000, other: 64, logPosterior: -3 };
const ALWAYS_COMMON = /^(?:b?float\d+|x87.*)$/;

/** Zeros and NaNs fill padding as readily, so there is nothing in them to judge. */
export const isLive = (value: number): boolean => value !== 0 && Number.isFinite(value);

/** Whether a column is a float that only the search speaks for. */
export const isOpenFloat = (column: Column, { fixed }: Search, numbers?: number[]): boolean =>
  isFloat(column.field) && !column.statedBy && !fixed.format && (numbers ?? numbersOf(column)).some(isLive);

function isUnaided({ records, field, count, statedBy }: Column, { mentions, fixed }: Search, values: number): boolean {
  const format = formatOf(field);
  if (format.prior >= RARE.prior && !format.homeOrder) return false;
  const word = mentions.formats.get(format);
  const isNamed = (word !== undefined && !isVagueWord(word)) || records.stream.stated?.format === format.id;
  const isCommon = isInteger(format) || ALWAYS_COMMON.test(format.id);
  return !isCommon && !isNamed && !statedBy && !fixed.format && Math.max(count, values) < RARE.values;
}

function interestIn({ records, field, isWhole, statedBy }: Column, { fixed }: Search): number {
  if (field.role !== 'value' && statedBy !== 'user') return INTEREST.header;
  if (fixed.format || statedBy || isFloat(field)) return 0;
  if (repeatsTheText(records.stream, formatOf(field), orderOf(field))) return INTEREST.sameNumber;
  return isWhole ? INTEREST.integer : INTEREST.amongOthers;
}

/** The fraction of a layout's evidence that says that the text is data: that of its floats, less repeats, and of its checks. */
function earnedFraction(columns: Column[], { mentions }: Search): number {
  let [earned, all] = [0, 0];
  for (const column of columns) {
    const { field, statedBy, count } = column;
    const logRatio = Math.max(0, column.logRatio);
    all += logRatio;
    if (field.role === 'checksum' || statedBy) earned += logRatio;
    else if (isFloat(field) && (field.size >= 4 || mentions.formats.has(formatOf(field)))) {
      const numbers = numbersOf(column);
      const distinct = new Set(numbers).size;
      earned += (logRatio * distinct) / (distinct < numbers.length / 2 ? count : numbers.length);
    }
  }
  return all > 0 ? earned / all : 1;
}

export function weigh(run: Run, hypothesis: RunHypothesis, search: Search): SearchedRun {
  const { hints, fixed } = search;
  const { logOdds, vouching = 0 } = hypothesis;
  const best = bestColumns(hypothesis);
  const unearned = logOdds * (1 - earnedFraction(best, search)) - MOST_WITHOUT_FLOATS - vouching;
  const base = Math.log(run.weight * NO_NUMBER) + logOdds - (logOdds > 0 && !fixed.format ? Math.max(0, unearned) : 0);
  const doubt = Math.log(hints[0]?.doubt ?? 1);
  const valuesIn = new Map<string | undefined, number>();
  for (const { field, count } of best) valuesIn.set(field.format, (valuesIn.get(field.format) ?? 0) + count);
  let lifted = -Infinity;
  let barred = 0;
  const least = fixed.format ? -Infinity : LEAST_POSTERIOR[hints.length > 0 ? 'hinted' : 'plain'];
  const proposals = hypothesis.numbers(least).flatMap(({ column, logPosterior, logInRecords }): Weighed[] => {
    const { field, isWhole, statedBy } = column;
    if (fixed.format && field.format !== fixed.format.id) return [];
    const most = logPosterior > SEARCHED.logPosterior ? SEARCHED.probable : SEARCHED.other;
    const match = field.role === 'value' ? matchHints(column, hints, most) : undefined;
    const interest = interestIn(column, search);
    const isWanted = match || isWhole || statedBy || fixed.format;
    if (
      interest === INTEREST.header ||
      (!isWanted && (isFloat(field) ? logInRecords : logPosterior) < LEAST_POSTERIOR.plain)
    )
      return [];
    const numbers = numbersOf(column);
    if (!isWanted && !numbers.some(Boolean)) return [];
    const isBarred = !match && isUnaided(column, search, valuesIn.get(field.format) ?? 0);
    if (isBarred && isWhole) barred += Math.exp(logPosterior);
    const plain = base + logPosterior + (isBarred ? RARE.unaided : 0);
    const isSameNumber = interest === INTEREST.sameNumber && !match?.shown.field.scale;
    const lift = match ? Math.log(match.ratio) + (isSameNumber ? interest : 0) : -Infinity;
    lifted = addLogs(lifted, logPosterior + lift);
    const hinted = plain + addLogs(doubt, lift);
    const rank = plain + addLogs(doubt + interest, lift);
    const shown = match?.shown ?? withFocus(column, numbers);
    const isOpen = isOpenFloat(column, search, numbers);
    return [{ column, logPosterior, logInRecords, shown, numbers, plain, hinted, interest, rank, isBarred, isOpen }];
  });
  const isSet = fixed.format || fixed.offset !== undefined || fixed.pinned;
  const noNumber = isSet ? 0 : Math.exp(-logOdds);
  const kept = Math.log(Math.max(1e-9, 1 - Math.min(1, barred) * (1 - Math.exp(RARE.unaided)) - noNumber));
  return {
    run,
    hypothesis,
    proposals: proposals.sort((left, right) => right.rank - left.rank),
    plain: base + kept,
    hinted: base + addLogs(doubt + kept, lifted),
  };
}

/** The run as it would be weighed without any hint. */
export function withoutHints(searched: SearchedRun): SearchedRun {
  const proposals = searched.proposals.map((one) => ({
    ...one,
    shown: withFocus(one.column, one.numbers),
    hinted: one.plain,
    rank: one.plain + one.interest,
  }));
  return { ...searched, hinted: searched.plain, proposals: proposals.sort((left, right) => right.rank - left.rank) };
}
