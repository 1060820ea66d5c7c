// The first stage of a search for records: a look at their bytes one by one, which costs a twentieth of the rest.
import type { Span } from '../scan/run.js';
import type { TypeSet } from './number-types.js';
import { periodsOf } from './periods.js';
import type { Search } from './question.js';
import { searchRecords } from './records.js';
import type { Stream } from './stream.js';

/** A period is searched if its bytes earn this fraction of the best one's log odds, less this margin. */
const WORTH_SEARCHING = { fraction: 0.75, margin: 30 };

/** Fewer bytes say too little one by one, and are soon searched in full. */
const SHORTEST = 128;

/** The periods of a stretch, less those that explain it far worse than another. */
export function screenedPeriodsOf(stream: Stream, { start, end }: Span, typeSet: TypeSet, search: Search): number[] {
  const periods = periodsOf(stream.bytes, start, end);
  const bytewise = { ...typeSet, types: typeSet.types.filter(({ format }) => format.id === 'uint8') };
  if (periods.length < 2 || end - start < SHORTEST || bytewise.types.length === 0) return periods;
  const logOdds = periods.map((length) => {
    const records = { stream, start, end: end - ((end - start) % length), length };
    const { logOdds } = searchRecords(records, bytewise, search, { inWindow: { byType: new Map(), shift: 0 } });
    return (logOdds * (end - start)) / (records.end - start);
  });
  const best = Math.max(...logOdds);
  const least = best - (1 - WORTH_SEARCHING.fraction) * Math.abs(best) - WORTH_SEARCHING.margin;
  return periods.filter((_, at) => logOdds[at] >= least);
}
