// Layouts that differ may give the same value, and so may rival ways to scan a text. What counts is the value.
import { NO_NUMBER } from '../evidence/placement.js';
import { shareText } from '../scan/run.js';
import { type Column, numbersOf } from '../search/column.js';
import { addLogs } from '../search/hypothesis.js';
import type { LogOdds, SearchedRun } from './proposals.js';

/** A hint may be about other bytes elsewhere in the text, which may be true as well. So they are rivals only in part. */
const ELSEWHERE = 0.03;
const NEGLIGIBLE = 1e-7;

/** The posterior that a run's text holds a value, summed over all the ways to scan it and to lay it out. */
export type ValuePosterior = (value: number) => number;

export function valuePosterior(own: SearchedRun, all: SearchedRun[], odds: keyof LogOdds): ValuePosterior {
  const rivals = all.filter(({ run }) => shareText(run, own.run));
  const isHinted = odds === 'hinted' && own.hinted !== own.plain;
  const elsewhere = all
    .filter((other) => isHinted && !rivals.includes(other))
    .map((other) => Math.min(other.hinted, own.hinted) + Math.log(ELSEWHERE));
  const total = [...rivals.map((rival) => rival[odds]), ...elsewhere].reduce(addLogs, Math.log(NO_NUMBER));
  const sums = new Map<number, number>();
  for (const rival of rivals) {
    const inRun = new Map<number, number>();
    for (const proposal of rival.proposals) {
      const posterior = Math.exp(proposal[odds] - total);
      if (posterior < NEGLIGIBLE) continue;
      for (const value of new Set(numbersOf(odds === 'plain' ? proposal.column : proposal.shown)))
        inRun.set(value, (inRun.get(value) ?? 0) + posterior);
    }
    const most = Math.exp(rival[odds] - total);
    for (const [value, posterior] of inRun) sums.set(value, (sums.get(value) ?? 0) + Math.min(posterior, most));
  }
  return (value) => Math.min(1, sums.get(value) ?? 0);
}

/** That of the least probable of a column's first members. Zeros may be padding, so they count only alone. */
export function posteriorOf(column: Column, posterior: ValuePosterior): number {
  const numbers = numbersOf(column);
  const telling = numbers.filter(Boolean);
  return Math.min(...(telling.length > 0 ? telling : numbers).map(posterior));
}

/** That the text is meant as this run, if it is data at all. */
export function runPosterior(own: SearchedRun, all: SearchedRun[]): number {
  const oddsOf = ({ run, plain }: SearchedRun): number => addLogs(plain, Math.log(run.weight * NO_NUMBER));
  const rivals = all.filter(({ run }) => shareText(run, own.run));
  return Math.exp(oddsOf(own) - rivals.map(oddsOf).reduce(addLogs, -Infinity)) * Math.min(1, own.run.weight);
}
