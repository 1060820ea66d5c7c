// From a text to its answer: scan it, search each run, judge the floats, and keep the best layouts.
import { fitOf, type Hint } from '../evidence/hint.js';
import { findHints, partHintsFromData } from '../evidence/hint-in-text.js';
import { findNamedValues, type KnownValue, parseKnownValues } from '../evidence/known-values.js';
import { findMentions, type Mentions } from '../evidence/words.js';
import { InputError, requireText } from '../input-error.js';
import { formatOf, isFloat, isNumber } from '../model/field.js';
import { shareText } from '../scan/run.js';
import { isFaint, type Scan, scan } from '../scan/scan.js';
import type { Source } from '../scan/text/encodings.js';
import { WEIGHTS } from '../scorer/weights.js';
import { type Column, isSameReading, numberOf } from '../search/column.js';
import type { Fixed, Pinned } from '../search/question.js';
import { counted, quote } from '../wording.js';
import { type Confidence, confidenceOf } from './confidence.js';
import { fitOfFocus } from './hints.js';
import { type KnownLayout, layoutOfKnown } from './known-layout.js';
import { type DecodeOptions, readFixed } from './options.js';
import type { Ranking } from './rank.js';
import { runsThatFit } from './room.js';
import { rank } from './stages.js';

/** A rival with this fraction of the first reading's probability is shown beside it. */
const CLOSE = 0.2;
/** Among thousands of tries something always matches: a match less probable than this is no fit. */
const LEAST_FIT = { exact: 0.002, near: 0.08, far: 0.5 };
/** Values that the text names make the layout only if it is this probable. */
const LEAST_NAMED = 0.5;
/** Words further than this from both ends of a long text are taken to be data. */
const CONTEXT = 1500;

/** Everything that was found in a source, before it is put into words or JSON. */
export interface Answer extends Ranking {
  confidence: Confidence;
  /** A second reading nearly as likely as the first. */
  rival?: Column;
  source: Source;
  scanned: Scan;
  fixed: Fixed;
  mentions: Mentions;
  /** Those that were used. */
  hints: Hint[];
  /** The hint that was taken from the text itself. */
  hintInText?: string;
  /** What was expected, and no likely reading has. */
  missed?: Hint;
  /** Of several expected values, those that no field has. */
  unmatched?: Hint[];
}

function contextOf(source: Source): string {
  if (typeof source !== 'string') return '';
  return source.length <= 4 * CONTEXT ? source : `${source.slice(0, CONTEXT)}\n${source.slice(-CONTEXT / 3)}`;
}

function namedValuesIn(source: Source, context: string): KnownValue[] {
  return findNamedValues(context, (at) => (at > CONTEXT ? at + source.length - context.length : at));
}

function fitsHint({ readings: [first] }: Ranking): boolean {
  const fit = first.hint && fitOfFocus(first, first.hint);
  return fit !== undefined && first.probability >= LEAST_FIT[fit];
}

function isShown(hint: Hint, { parts }: Ranking): boolean {
  return parts.some((part) => {
    if (!isNumber(part.field)) return false;
    for (let member = 0; member < part.count; member++)
      if ((fitOf(hint, numberOf(part, member)) ?? 'far') !== 'far') return true;
    return false;
  });
}

function rivalIn({ readings: [first, second], parts, probability }: Ranking): Column | undefined {
  const isClose =
    second?.probability > CLOSE * first.probability &&
    probability > CLOSE &&
    shareText(first.records.stream.run, second.records.stream.run) &&
    !parts.some((part) => isSameReading(part, second)) &&
    numberOf(second) !== numberOf(first);
  return isClose ? second : undefined;
}

/** The fields that known values gave were pinned for the search, but are as probable as their layout is. */
function withKnownValues(
  ranking: Ranking,
  { pinned, known, probability }: KnownLayout,
  typed: KnownValue[],
): Ranking & Pick<Answer, 'confidence' | 'hints' | 'unmatched'> {
  const parts = ranking.parts.map((part) => {
    const index = pinned.fields.findIndex(
      ({ offset, format }) => part.statedBy === 'user' && offset === part.field.offset && format === part.field.format,
    );
    const { hint } = known[index] ?? {};
    return hint ? { ...part, statedBy: undefined, probability, hint } : part;
  });
  const lead = parts.find(({ hint }) => hint);
  const rivals = ranking.readings.filter((one) => !lead || !isSameReading(one, lead));
  const unmatched = typed.filter((one) => !known.includes(one)).map(({ hint }) => hint);
  const floats = parts.filter(({ field, hint }) => hint || isFloat(field));
  const result = {
    ...ranking,
    parts,
    readings: lead ? [lead, ...rivals] : rivals,
    probability: Math.min(...floats.map((part) => part.probability), 1),
  };
  const confidence =
    result.readings.length === 0 ? 'none' : unmatched.length > 0 ? 'unsure' : confidenceOf(result, true);
  return { ...result, confidence, hints: known.map(({ hint }) => hint), unmatched };
}

function requireRoom({ runs }: Scan, { format, order, offset }: Fixed): void {
  const longest = Math.max(0, ...runs.filter((run) => !isFaint(run)).map(({ bytes }) => bytes.length));
  if (longest > 0 && offset !== undefined && offset >= longest)
    throw new InputError(`Offset ${offset} is past the end: the text has ${counted(longest, 'byte')}.`);
  if (longest === 0 || !(format || order)) return;
  const need = format
    ? `${format.id} takes ${counted(format.size, 'byte')}`
    : `The order ${quote(order ?? '')} takes more bytes`;
  throw new InputError(
    `${need}, but the text has ${longest - (offset ?? 0)}${offset ? ` from offset ${offset}` : ''}.`,
  );
}

/** `scanned` saves scanning a source again, and may be narrowed to some of its runs. `pinned` are the user's edits.
 * Other `weights` are for cross-validation. */
export function answerTo(
  source: Source,
  options: DecodeOptions,
  scanned: Scan = scan(source),
  pinned?: Pinned[],
  weights = WEIGHTS,
): Answer {
  const fixed = { ...readFixed(options), ...(pinned?.length && { pinned }) };
  const context = contextOf(source);
  const mentions = findMentions(context);
  const expect = options.expect === undefined ? undefined : requireText(options.expect, 'The expected value').trim();
  const { inText, runs: data } = partHintsFromData(
    expect === undefined ? findHints(context) : [],
    scanned.runs,
    source,
  );
  const runs = options.layout === undefined ? data : runsThatFit(data, (fixed.pinned as Pinned[])[0]);
  const known = expect
    ? parseKnownValues(expect)
    : expect === undefined && !fixed.pinned
      ? namedValuesIn(source, context)
      : [];
  const given = { source, scanned, fixed, mentions };
  const serious = runs.filter((run) => !isFaint(run));
  const layout =
    known.length > 1 && options.layout === undefined
      ? layoutOfKnown(known, serious, { mentions, fixed, weights }, !expect)
      : undefined;
  if (layout && (expect || layout.probability >= LEAST_NAMED)) {
    const isFree = !fixed.pinned?.some(({ run }) => run === layout.pinned.run);
    const ranking = rank(runs, {
      hints: [],
      mentions,
      weights,
      searched: new Map(),
      fixed: isFree ? { ...fixed, pinned: [...(fixed.pinned ?? []), layout.pinned] } : fixed,
    });
    return { ...given, ...withKnownValues(ranking, layout, expect ? known : []) };
  }
  const wanted: Hint[] = expect ? known.map(({ hint }) => hint) : inText;

  let question = { hints: wanted, mentions, fixed, weights, takesFaint: false, searched: new Map() };
  let ranking = rank(runs, question);
  if (expect && ranking.parts.length === 0) {
    // Whoever types an expected value believes that there are bytes.
    question = { ...question, takesFaint: true };
    ranking = rank(runs, question);
  }
  const isMissed = wanted.length > 0 && ranking.readings.length > 0 && !fitsHint(ranking);
  if (isMissed) {
    question = { ...question, hints: [] };
    ranking = rank(runs, question);
  }

  const found = { ...ranking, ...given, hints: question.hints };
  const [first] = ranking.readings;
  if (ranking.parts.length === 0) requireRoom(scanned, fixed);
  if (!first) return { ...found, confidence: 'none' };
  const missed = isMissed && (expect || inText[0].isStated) ? wanted[0] : undefined;
  const isVouched = Boolean(first.hint || fixed.format || fixed.pinned) || mentions.formats.has(formatOf(first.field));
  const unmatched = expect ? wanted.filter((hint) => hint !== (first.hint ?? missed) && !isShown(hint, ranking)) : [];
  const rival = rivalIn(ranking);
  // Rival readings of a printed value are codes that print alike, and only more digits tell those apart.
  const isOpen = (missed && expect) || unmatched.length > 0 || (rival && first.records.stream.run.isPrintedValue);
  const confidence = isOpen ? 'unsure' : confidenceOf(ranking, isVouched);
  return {
    ...found,
    confidence,
    rival: confidence === 'sure' ? undefined : rival,
    hintInText: expect === undefined ? (first.hint ?? missed)?.text : undefined,
    missed,
    unmatched,
  };
}

/** The bytes hold no float, and the integers that lead are only the likeliest way to cut them up. */
export const hasNoFloat = ({ readings: [first], parts, fixed }: Answer): boolean =>
  first !== undefined && !first.hint && !first.statedBy && !fixed.format && !parts.some(({ field }) => isFloat(field));
