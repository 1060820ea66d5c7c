import { isNumber } from '../model/field.js';
import type { Column } from './column.js';

/** A column with the log of its posterior: the probability that the true layout has it. */
export interface Proposal {
  column: Column;
  logPosterior: number;
  /** The same within its own records alone, whatever speaks for other records. */
  logInRecords?: number;
}

/** What to add to the log odds of every layout that has a column. */
export type Bonus = (column: Column) => number;
export const FORCED = 1e10;
export const BANNED = -Infinity;

/** A set of layouts for some bytes, each with its odds. */
export interface Hypothesis {
  /** Of all its layouts together, against the background model. */
  logOdds: number;
  /** The numbers that its layouts have, less the hopeless ones. */
  numbers: Proposal[];
  /** The likeliest layout. */
  best: () => Proposal[];
  /** The same, once there is more to know about some columns. */
  given: (bonus: Bonus) => Hypothesis;
}

export const addLogs = (left: number, right: number): number =>
  left > right
    ? left + Math.log1p(Math.exp(right - left))
    : right === -Infinity
      ? right
      : right + Math.log1p(Math.exp(left - right));

export const bestColumns = (hypothesis?: Hypothesis): Column[] => hypothesis?.best().map(({ column }) => column) ?? [];

/** One layout, and no other. */
export function certain(columns: Column[], logOdds = 0): Hypothesis {
  const all = columns.map((column) => ({ column, logPosterior: 0 }));
  const numbers = all.filter(({ column }) => isNumber(column.field));
  const hypothesis: Hypothesis = { logOdds, numbers, best: () => all, given: () => hypothesis };
  return hypothesis;
}

export const withPrior = (hypothesis: Hypothesis, logPrior: number): Hypothesis => ({
  ...hypothesis,
  logOdds: hypothesis.logOdds + logPrior,
});

/** A rival must earn this fraction of the greatest bonus to be chosen for its odds. */
const AS_GOOD = 0.8;

/** Of rivals, likeliest first: the first whose best layout earns about the most, and needs no banned column. */
function favoured(rivals: Hypothesis[], bonus: Bonus): Hypothesis {
  const earning = rivals.filter(({ numbers }) => numbers.some(({ column }) => bonus(column) > 0));
  const earned = (hypothesis: Hypothesis): number => {
    const columns = bestColumns(hypothesis);
    return columns.length > 0 ? columns.reduce((sum, column) => sum + bonus(column), 0) : BANNED;
  };
  if (earning.length > 0) {
    const given = earning.map((rival) => rival.given(bonus));
    const sums = given.map(earned);
    return given[sums.findIndex((sum) => sum >= AS_GOOD * Math.max(...sums))] ?? given[0];
  }
  for (const rival of rivals) {
    const given = rival.given(bonus);
    if (earned(given) !== BANNED) return given;
  }
  return rivals[0];
}

/** Rival hypotheses about the same bytes. */
export function either(all: Hypothesis[]): Hypothesis {
  const rivals = all.filter(({ logOdds }) => logOdds > -Infinity).sort((left, right) => right.logOdds - left.logOdds);
  if (rivals.length < 2) return rivals[0] ?? all[0];
  const logOdds = rivals.reduce((sum, rival) => addLogs(sum, rival.logOdds), -Infinity);
  return {
    logOdds,
    numbers: rivals.flatMap((rival) =>
      rival.numbers.map(({ column, logPosterior, logInRecords = logPosterior }) => ({
        column,
        logPosterior: logPosterior + rival.logOdds - logOdds,
        logInRecords,
      })),
    ),
    best: rivals[0].best,
    given: (bonus) => favoured(rivals, bonus),
  };
}

/** Hypotheses about different bytes. */
export const together = (parts: Hypothesis[]): Hypothesis => ({
  logOdds: parts.reduce((sum, { logOdds }) => sum + logOdds, 0),
  numbers: parts.flatMap(({ numbers }) => numbers),
  best: () => parts.flatMap((part) => part.best()),
  given: (bonus) => together(parts.map((part) => part.given(bonus))),
});
