// Finds the one layout that gives several known values at once, by a beam search over each value's matches.
import type { KnownValue } from '../evidence/known-values.js';
import { type Field, overlap } from '../model/field.js';
import { isWrittenAt, type Run } from '../scan/run.js';
import { type Column, isSingle, type Records } from '../search/column.js';
import { addLogs } from '../search/hypothesis.js';
import type { Pinned, Search } from '../search/question.js';
import { LONGEST_MESSAGE } from '../search/records.js';
import { searchRun } from '../search/search.js';
import { fitOfFocus, matchHints } from './hints.js';

interface Match {
  known: KnownValue;
  column: Column;
  /** The log of its posterior without the value, times the likelihood ratio that the value gives it. */
  logOdds: number;
}

interface Assignment {
  matches: Match[];
  logOdds: number;
}

export interface KnownLayout {
  pinned: Pinned;
  /** In the order of the fields. */
  known: KnownValue[];
  /** Among all the ways to give the values, and to miss some. */
  probability: number;
}

const BEAM = { matches: 24, assignments: 48 };
/** In logs: what a field adds that follows the one before directly, stands before it, or has another byte order. */
const BESIDE = { next: 2, earlier: -1.5, otherOrder: -4 };
/** The search has seen each field without the others, so an unlikely one is less so among them. */
const LEAST_POSTERIOR = -9;
const MEMBERS = 64;
/** Among dozens of scales one is near any value, so the others need an exact match. */
const POWER_OF_TEN = /^(?:0\.0*1|10*|1e[-+]?\d+)$/;

function logBeside({ matches }: Assignment, { records, field }: Column): number {
  const fields = matches.map(({ column }) => column.field);
  if (matches.some(({ column }) => column.records !== records) || fields.some((other) => overlap(other, field)))
    return -Infinity;
  const last = fields.at(-1);
  const isOtherOrder = field.size > 1 && fields.some(({ size, order }) => size > 1 && order !== field.order);
  const place = !last
    ? 0
    : last.offset + last.size === field.offset
      ? BESIDE.next
      : last.offset > field.offset
        ? BESIDE.earlier
        : 0;
  return place + (isOtherOrder ? BESIDE.otherOrder : 0);
}

function assign(known: KnownValue[], run: Run, search: Search, mustBeExact: boolean): Assignment[] {
  const numbers = searchRun(run, search).numbers();
  const fields = numbers.filter(
    ({ column }) =>
      column.field.role === 'value' && !column.statedBy && (column.count === 1 || !isSingle(column.records)),
  );
  let beam: Assignment[] = [{ matches: [], logOdds: Math.log(run.weight) }];
  for (const one of known) {
    const matches = fields
      .flatMap(({ column, logPosterior, logInRecords }): Match[] => {
        const match = matchHints(column, [one.hint], MEMBERS);
        // A value that is far off is reported as missing, since the others would make it look sure.
        const fit = match && fitOfFocus(match.shown, one.hint);
        const isNear = fit === 'near' && !mustBeExact && POWER_OF_TEN.test(match?.shown.field.scale ?? '1');
        if (!match || !(fit === 'exact' || isNear)) return [];
        const prior = Math.max(logPosterior, Math.min(logInRecords, LEAST_POSTERIOR));
        return [{ known: one, column: match.shown, logOdds: prior + Math.log(match.ratio) }];
      })
      .sort((left, right) => right.logOdds - left.logOdds)
      .slice(0, BEAM.matches);
    beam = beam
      .flatMap((sofar) => [
        { ...sofar, logOdds: sofar.logOdds + Math.log(one.hint.doubt) },
        ...matches.map((match) => ({
          matches: [...sofar.matches, match],
          logOdds: sofar.logOdds + match.logOdds + logBeside(sofar, match.column),
        })),
      ])
      .sort((left, right) => right.logOdds - left.logOdds)
      .slice(0, BEAM.assignments);
  }
  return beam;
}

const placesOf = ({ matches }: Assignment): string =>
  matches
    .map(({ column: { field, records } }) => [
      records.stream.run.notation,
      field.scale,
      field.offset + (field.order === 'little' ? 0 : field.size),
    ])
    .join();

function pinnedOf({ stream, start, end, length }: Records, matches: Match[]): Pinned {
  const fields = matches.map(
    ({ column, known: { name, unit } }): Field => ({ ...column.field, ...(name && { name }), ...(unit && { unit }) }),
  );
  return { run: stream.run, stream: stream.key, start, end, length, fields };
}

/** `isNamed`: the values come from the text, which may be about something else, so only exact matches count. */
export function layoutOfKnown(
  known: KnownValue[],
  runs: Run[],
  question: Pick<Search, 'mentions' | 'fixed' | 'weights'>,
  isNamed: boolean,
): KnownLayout | undefined {
  const search: Search = { ...question, hints: known.map(({ hint }) => hint), stage: 'usual', effort: 1, breadth: 1 };
  const all = runs
    .filter(({ bytes, lines }) => bytes.length / (lines?.offsets.length ?? 1) <= LONGEST_MESSAGE)
    // A run that is made of the named numbers would give them back.
    .filter((run) => !known.some(({ span }) => span && isWrittenAt(run, span)))
    .flatMap((run) => assign(known, run, search, isNamed))
    .sort((left, right) => right.logOdds - left.logOdds);
  const [best] = all;
  if (!best || best.matches.length < 2) return undefined;
  const sumOf = (some: Assignment[]): number => some.reduce((sum, { logOdds }) => addLogs(sum, logOdds), -Infinity);
  // Signed or not, and with or without a top byte of zero, a field gives the same values.
  const agreeing = all.filter((other) => placesOf(other) === placesOf(best));
  const matches = best.matches.toSorted((left, right) => left.column.field.offset - right.column.field.offset);
  return {
    pinned: pinnedOf(matches[0].column.records, matches),
    known: matches.map((match) => match.known),
    probability: Math.exp(sumOf(agreeing) - sumOf(all)),
  };
}
