// Layouts that differ may give the same value, and so may rival ways to scan a text. What counts is the value.
import { NO_NUMBER } from '../evidence/placement.js';
import { isFloat } from '../model/field.js';
import { shareText } from '../scan/run.js';
import { numbersOf } from '../search/column.js';
import { addLogs } from '../search/hypothesis.js';
import type { LogOdds, SearchedRun, Weighed } from './proposals.js';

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
      const numbers = odds === 'hinted' && proposal.shown.hint ? numbersOf(proposal.shown) : proposal.numbers;
      for (const value of numbers.length > 1 ? new Set(numbers) : numbers)
        inRun.set(value, (inRun.get(value) ?? 0) + posterior);
    }
    const most = Math.exp(rival[odds] - total);
    for (const [value, posterior] of inRun) sums.set(value, (sums.get(value) ?? 0) + Math.min(posterior, most));
  }
  return (value) => Math.min(1, sums.get(value) ?? 0);
}

/** That of the least probable of a column's first members. Zeros may be padding, so they count only alone. */
export function posteriorOf(numbers: number[], posterior: ValuePosterior): number {
  let least = Infinity;
  for (let at = 0; at < numbers.length && least > 0; at++)
    if (numbers[at]) least = Math.min(least, posterior(numbers[at]));
  return least < Infinity ? least : Math.min(...numbers.map(posterior));
}

/** Gives the format in which a value is likeliest, where several formats give it. */
export function likeliestFormats(own: SearchedRun, all: SearchedRun[]): (value: number) => string | undefined {
  const best = new Map<number, Weighed>();
  for (const { proposals } of all.filter(({ run }) => shareText(run, own.run))) {
    for (const proposal of proposals) {
      if (!isFloat(proposal.column.field) || proposal.isBarred) continue;
      for (const value of proposal.numbers)
        if (!((best.get(value)?.hinted as number) >= proposal.hinted)) best.set(value, proposal);
    }
  }
  return (value) => best.get(value)?.column.field.format;
}
