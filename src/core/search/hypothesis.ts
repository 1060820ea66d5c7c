import { isNumber } from '../model/field.js';
import type { Column } from './column.js';

/** A column with the log of its posterior: the probability that the true layout has it. */
export interface Proposal {
  column: Column;
  logPosterior: number;
  /** The same within its own records alone, whatever speaks for other records. */
  logInRecords: number;
}

/** A column of one layout. Its posterior is worked out when it is asked for. */
export interface Chosen {
  column: Column;
  posterior: () => number;
}

/** What to add to the log odds of every layout that has a column. */
export type Bonus = (column: Column) => number;
export const FORCED = 1e10;
export const BANNED = -Infinity;

/** A set of layouts for some bytes, each with its odds. */
export interface Hypothesis {
  /** Of all its layouts together, against the background model. */
  logOdds: number;
  /**
   * The numbers that its layouts have, less the hopeless ones. Integers are many, so those whose log posterior is below
   * `leastInteger` are left out too. `logShare` is the log of its own posterior among its rivals.
   */
  numbers: (leastInteger?: number, logShare?: number) => Proposal[];
  /** The likeliest layout. With a bonus, that which is likeliest once more is known about the numbers that it gave. */
  best: (bonus?: Bonus) => Chosen[];
}

export const addLogs = (left: number, right: number): number =>
  left > right
    ? left + Math.log1p(Math.exp(right - left))
    : right === -Infinity
      ? right
      : right + Math.log1p(Math.exp(left - right));

export const bestColumns = (hypothesis?: Hypothesis): Column[] => hypothesis?.best().map(({ column }) => column) ?? [];

export const certainly = (column: Column): Chosen => ({ column, posterior: () => 1 });

/** One layout, and no other. */
export const certain = (columns: Column[], logOdds = 0): Hypothesis => ({
  logOdds,
  numbers: (_, logShare = 0) =>
    columns
      .filter(({ field }) => isNumber(field))
      .map((column) => ({ column, logPosterior: logShare, logInRecords: 0 })),
  best: () => columns.map(certainly),
});

export const withPrior = (hypothesis: Hypothesis, logPrior: number): Hypothesis => ({
  ...hypothesis,
  logOdds: hypothesis.logOdds + logPrior,
});

/** A rival must earn this fraction of the greatest bonus to be chosen for its odds. */
const AS_GOOD = 0.8;

/** Of rivals, likeliest first: the first whose best layout earns about the most, and needs no banned column. */
function favoured(rivals: Hypothesis[], bonus: Bonus): Chosen[] {
  const layouts = rivals.map((rival) => rival.best(bonus));
  const sums = layouts.map((layout) =>
    layout.length > 0 ? layout.reduce((sum, { column }) => sum + bonus(column), 0) : BANNED,
  );
  const most = Math.max(...sums);
  return most === BANNED ? rivals[0].best() : layouts[sums.findIndex((sum) => sum >= AS_GOOD * most)];
}

/** Rival hypotheses about the same bytes. */
export function either(all: Hypothesis[]): Hypothesis {
  const rivals = all.filter(({ logOdds }) => logOdds > -Infinity).sort((left, right) => right.logOdds - left.logOdds);
  if (rivals.length < 2) return rivals[0] ?? all[0];
  const logOdds = rivals.reduce((sum, rival) => addLogs(sum, rival.logOdds), -Infinity);
  return {
    logOdds,
    numbers: (leastInteger, logShare = 0) =>
      rivals.flatMap((rival) => rival.numbers(leastInteger, logShare + rival.logOdds - logOdds)),
    best: (bonus) => (bonus ? favoured(rivals, bonus) : rivals[0].best()),
  };
}

/** Hypotheses about different bytes. */
export const together = (parts: Hypothesis[]): Hypothesis => ({
  logOdds: parts.reduce((sum, { logOdds }) => sum + logOdds, 0),
  numbers: (leastInteger, logShare) => parts.flatMap((part) => part.numbers(leastInteger, logShare)),
  best: (bonus) => parts.flatMap((part) => part.best(bonus)),
});
