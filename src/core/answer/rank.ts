// Chooses among the ways to scan a text, and gives the best layouts with the rivals of the field that leads.
import { isVagueWord, type Mentions } from '../evidence/words.js';
import { FLOAT32 } from '../formats/catalogue/ieee.js';
import { formatOf, isFloat } from '../model/field.js';
import { overlap, type Run, shareText, spanOf } from '../scan/run.js';
import { isFaint } from '../scan/scan.js';
import { type Column, isSameReading, numbersOf, placeOf } from '../search/column.js';
import type { Search, Stage } from '../search/question.js';
import { LONGEST_MESSAGE } from '../search/records.js';
import { type RunHypothesis, searchRun } from '../search/search.js';
import { anchorOf, bestLayoutOf, holdsNoNumber, type RunLayout } from './best-layout.js';
import { isAccepted, type JudgedRun, judge } from './judge.js';
import { type SearchedRun, type Weighed, weigh, withoutHints } from './proposals.js';
import { distinctReadings } from './rivals.js';

const MOST_READINGS = 32;
/** So many proposals are compared with each other. The rest weigh next to nothing. */
const MOST_COMPARED = 64;
/** So many readings are shown however improbable they are, and further ones up to this far behind the first, in logs. */
const SHOWN = { always: 6, behind: 11 };
/** How probable a faint run's value must be for the run to count as data, and one elsewhere in the text to join the answer. */
const CONVINCING = { faint: 0.6, elsewhere: 0.7 };
/** A run of so many bytes outshines another way to scan its text that has less than this fraction of its weight. */
const PLAIN = { bytes: 24, weight: 0.05 };
/** More long runs than these share the work that these would get. */
const SEARCHED_IN_FULL = 2;
/** In bytes. Among more, some rare format matches any hint by chance. */
const WIDENED_UP_TO = 40;

export interface Ranking {
  /** The columns of the best layouts, in the order of the text. */
  parts: Column[];
  /** The part that is most likely asked about, then its rivals. */
  readings: Column[];
  /** That the first reading and all the floats among the parts are right. */
  probability: number;
  /** The likeliest float in bytes that the parts give to something else. */
  leftOut?: Column;
  /** The best reading of each run that counts as data, in the order of the text. */
  bestOfRuns: Column[];
  /** The same, less those that have lost to another way to scan their text. */
  separate: Column[];
  /** Of four or eight bytes that are taken for no float: the float that they would be. */
  asFloat?: Column;
  /** All the floats that the scorer has seen, for `npm run fit`. */
  scored: Column[];
  /** Where the first stage was sure and the search stopped there: runs the others, which find more rivals. */
  widened?: () => Ranking;
}

export type Question = Pick<Search, 'hints' | 'mentions' | 'fixed' | 'weights'> & {
  /** Digits count as data however unconvincing their value. */
  takesFaint?: boolean;
  /** The long runs that an earlier stage has searched. They are not searched again. */
  searched: Map<Run, RunHypothesis>;
};

interface Anchored extends JudgedRun {
  search: Search;
  anchor?: Weighed;
  /** It is a frame without a number, or text, and so has no anchor. */
  isNumberless: boolean;
}

/** Beside the word "half", two short numbers are more than prose. */
function isNamedWhole({ field, records: { stream } }: Column, { formats }: Mentions): boolean {
  const format = formatOf(field);
  const word = isFloat(field) ? formats.get(format) : undefined;
  return word !== undefined && !isVagueWord(word) && stream.bytes.length === format.size && !stream.run.lookalike;
}

/** A run's weight against that of the strongest way to read its text. */
export function effortOn(run: Run, runs: Run[]): number {
  const rivals = runs.filter((other) => isFaint(run) || shareText(run, other));
  return run.weight / Math.max(...rivals.map(({ weight }) => weight));
}

/** So many bytes that are plainly written leave no doubt about their notation. */
const isOutshone = (run: Run, runs: Run[]): boolean =>
  runs.some(
    (other) => other.bytes.length >= PLAIN.bytes && run.weight < PLAIN.weight * other.weight && shareText(run, other),
  );

export const isLong = ({ bytes }: Run): boolean => bytes.length > WIDENED_UP_TO;

function searchAll(found: Run[], question: Question, stage: Stage): (SearchedRun & { search: Search })[] {
  const { pinned, offset = 0 } = question.fixed;
  // Whoever corrects a run has settled how its text is scanned.
  const runs = found.filter((run) => !pinned?.some((one) => one.run && one.run !== run && shareText(one.run, run)));
  const long = runs.filter(({ bytes }) => bytes.length > LONGEST_MESSAGE);
  const breadth = Math.min(1, SEARCHED_IN_FULL / long.reduce((sum, run) => sum + effortOn(run, runs), 0));
  return runs
    .filter((run) => run.bytes.length > offset && (stage === 'wide' || !isOutshone(run, runs)))
    .map((run) => {
      const own = pinned?.filter((one) => (one.run ?? run) === run);
      const fixed = { ...question.fixed, pinned: own?.length ? own : undefined };
      const search = { ...question, fixed, stage, effort: effortOn(run, runs), breadth };
      const hypothesis = question.searched.get(run) ?? searchRun(run, search);
      if (isLong(run)) question.searched.set(run, hypothesis);
      return { ...weigh(run, hypothesis, search), search };
    });
}

function anchored(own: SearchedRun & { search: Search }, rivals: SearchedRun[]): Anchored {
  const { search } = own;
  const judged = judge(own, rivals, search);
  const anchor = anchorOf(judged, search);
  const isNumberless = holdsNoNumber(judged, anchor, search);
  return { ...judged, search, isNumberless, anchor: isNumberless ? undefined : anchor };
}

function isData({ run, anchor, isNumberless, search: { fixed, mentions } }: Anchored, takesFaint = false): boolean {
  if (!isFaint(run)) return isNumberless || anchor !== undefined;
  if (!anchor) return false;
  const { field, isWhole, hint, probability } = anchor.shown;
  if (fixed.format || fixed.pinned || (takesFaint && !run.lookalike) || isNamedWhole(anchor.shown, mentions))
    return true;
  return Boolean(isFloat(field) || isWhole || hint) && probability >= CONVINCING.faint;
}

/** Runs with a value that fits the hint or is accepted as a float come first, and then those with the better odds. */
function strongestFirst(runs: Anchored[]): Anchored[] {
  const isBacked = ({ anchor }: Anchored): number =>
    Number(anchor !== undefined && Boolean(anchor.shown.hint || anchor.column.statedBy || isAccepted(anchor)));
  const rankOf = ({ anchor }: Anchored): number => anchor?.rank ?? -Number.MAX_VALUE;
  return runs.toSorted((left, right) => isBacked(right) - isBacked(left) || rankOf(right) - rankOf(left));
}

function withoutOverlap(runs: Anchored[]): Anchored[] {
  const kept: Anchored[] = [];
  for (const one of runs) if (!kept.some(({ run }) => shareText(run, one.run))) kept.push(one);
  return kept;
}

const probabilityOf = ({ parts, lead }: RunLayout): number =>
  parts.reduce(
    (least, part) => (isFloat(part.field) && numbersOf(part).some(Boolean) ? Math.min(least, part.probability) : least),
    lead?.probability ?? 1,
  );

/** Whether the layout of a further run belongs to the answer. */
function joins(other: RunLayout, main: RunLayout, { fixed }: Question): boolean {
  const { run, lead } = other;
  if (!lead || fixed.pinned?.some((one) => one.run === run)) return true;
  const known = new Set(main.parts.filter(({ field }) => field.format).flatMap(numbersOf));
  // Almost any column of short numbers beside the data, such as handles or ports, gives small floats.
  const isLabel = lead.field.size < FLOAT32.size && overlap(spanOf(run), spanOf(main.run));
  const isNew = numbersOf(lead).some((number) => number && !known.has(number));
  return isFloat(lead.field) && !isLabel && isNew && probabilityOf(other) >= CONVINCING.elsewhere;
}

function readingsOf(leads: Column[], runs: Anchored[], { fixed }: Question): Column[] {
  const proposals = runs
    .flatMap((run) => run.proposals)
    .filter(({ shown }) => fixed.offset === undefined || placeOf(shown, 0) === fixed.offset)
    .sort((left, right) => right.rank - left.rank)
    .slice(0, MOST_COMPARED);
  const rivals = distinctReadings(proposals, leads)
    .filter(({ rank }, index) => index < SHOWN.always - 1 || fixed.format || rank > proposals[0].rank - SHOWN.behind)
    .slice(0, Math.max(0, MOST_READINGS - leads.length));
  const elsewhere = leads.slice(1).map((shown) => ({
    shown,
    rank: runs.find(({ run }) => run === shown.records.stream.run)?.anchor?.rank ?? -Number.MAX_VALUE,
  }));
  const others = [...elsewhere, ...rivals].sort((left, right) => right.rank - left.rank);
  return [leads[0], ...others.map(({ shown }) => shown)].slice(0, MOST_READINGS);
}

const floatOfWord = ({ run, proposals }: Anchored): Column | undefined =>
  proposals.find(
    ({ column: { field } }) =>
      field.size === run.bytes.length && field.format === `float${8 * field.size}` && field.size >= FLOAT32.size,
  )?.shown;

const withFloat = (readings: Column[], float?: Column): Column[] =>
  !float || readings.some((one) => isSameReading(one, float))
    ? readings
    : [...readings.slice(0, MOST_READINGS - 1), float];

const inTextOrder = <Item extends { run: Run }>(items: Item[]): Item[] =>
  items.toSorted((left, right) => spanOf(left.run).start - spanOf(right.run).start);

export function rankWithin(runs: Run[], question: Question, stage: Stage): Ranking {
  const searched = searchAll(runs, question, stage);
  const judged = searched.map((own) => anchored(own, searched));
  const data = judged.filter((one) => isData(one, question.takesFaint));
  // A frame without a value has no reading, and may still be the best way to take its text.
  const open = data.filter(
    (own) =>
      !data.some(
        (other) => other !== own && !other.anchor && shareText(other.run, own.run) && other.plain >= own.plain,
      ),
  );
  const [best, ...rest] = withoutOverlap(strongestFirst(open));
  const scored = judged.flatMap((one) => one.scored);
  if (!best) return { readings: [], parts: [], probability: 0, bestOfRuns: [], separate: [], scored };

  const main = bestLayoutOf(best, best.anchor, best.search);
  // A way to scan the text that has lost to the best run may bear out what lies beside that, but not outweigh it.
  const unbeaten = searched.filter(({ run }) => run === best.run || !shareText(run, best.run));
  const others = rest.map((own) => {
    const search = { ...own.search, hints: [] };
    const among = (rivals: SearchedRun[]): Anchored => anchored({ ...withoutHints(own), search }, rivals);
    const plain = question.hints.length > 0 ? among(searched) : own;
    const isOutweighed = plain.anchor && plain.anchor.shown.probability < CONVINCING.elsewhere;
    const final = isOutweighed && unbeaten.length < searched.length ? among(unbeaten) : plain;
    return bestLayoutOf(final, final.anchor, search);
  });
  const layouts = [main, ...others.filter((other) => joins(other, main, question))];
  const leads = [main, ...others].flatMap(({ lead }) => lead ?? []);
  const asFloat = main.parts.some(({ field }) => isFloat(field)) ? undefined : floatOfWord(best);
  return {
    parts: inTextOrder(layouts).flatMap(({ parts }) => parts),
    readings: main.lead ? withFloat(readingsOf(leads, open, question), asFloat) : [],
    probability: Math.min(...layouts.map(probabilityOf)),
    leftOut: main.leftOut,
    scored,
    asFloat,
    bestOfRuns: open.flatMap(
      ({ run, anchor }) => leads.find(({ records }) => records.stream.run === run) ?? anchor?.shown ?? [],
    ),
    separate: inTextOrder([main, ...others]).flatMap(({ lead }) => lead ?? []),
  };
}
