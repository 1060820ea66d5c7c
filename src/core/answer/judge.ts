// Gives each proposed number its probability: a float from the fitted scorer, and any other from the search.

import { backgroundTotals } from '../evidence/background.js';
import { fitOf } from '../evidence/hint.js';
import { logLikelihoodOfCode } from '../evidence/likelihood.js';
import { namedOrdersOf, reorder } from '../formats/orders.js';
import { formatOf, memberAt, orderOf } from '../model/field.js';
import { isEveryday } from '../number/everyday.js';
import type { Evidence, Member } from '../scorer/features.js';
import { featuresOf, logOddsOf, probabilityOf } from '../scorer/scorer.js';
import { FloatsAtEveryOffset } from '../scorer/surroundings.js';
import {
  bytesOf,
  COMPARED,
  type Column,
  columnOf,
  estimateOf,
  isSingle,
  numberOf,
  numbersOf,
  offsetOf,
  type Records,
  withField,
} from '../search/column.js';
import type { Search } from '../search/question.js';
import { likeliestFormats, posteriorOf, type ValuePosterior, valuePosterior } from './posterior.js';
import { isLive, type SearchedRun, type Weighed } from './proposals.js';

/**
 * A float that is less probable is no part of the answer. Whoever selects a few bytes, or words with them, asks about one.
 * Almost any message makes some 16-bit floats.
 */
const LEAST_FLOAT = { inMessage: 0.5, narrow: 0.7, askedAbout: 0.3, fewBytes: 8 };
/** In logs: the values of an array bear each other out, so it is at most this much more probable than its weakest. */
const BORNE_OUT = 1;
/** A float is worth scoring if the search finds its value this probable, or the float itself in a message taken alone. */
const LEAST_SCORED = { value: 2e-4, inMessage: 5e-3 };
const MEMBERS_SEEN = 8;

export interface JudgedRun extends SearchedRun {
  /** Without the hint. */
  posterior: ValuePosterior;
  /** Each value of a message, or column of records, that the scorer has seen, with its features. */
  scored: Column[];
}

export const isAccepted = ({ margin, isBarred }: Weighed): boolean => margin !== undefined && margin > 0 && !isBarred;

export function probabilityOfArray(members: number[]): number {
  const logOdds = members.map((probability) => Math.min(20, Math.log(probability / (1 - probability))));
  const mean = logOdds.reduce((sum, one) => sum + one) / logOdds.length;
  return probabilityOf(Math.min(mean, Math.min(...logOdds) + BORNE_OUT));
}

/** The values of an array in a message are scored one by one. A column of records is scored as one. */
function unitsOf(column: Column): Column[] {
  const { records, field, count } = column;
  if (count === 1 || !isSingle(records)) return [column];
  const members = Array.from({ length: Math.min(count, COMPARED) }, (_, index) => index);
  return members
    .map((index) => columnOf(records, memberAt(field, index), { ...column, focus: 0 }))
    .filter((one) => isLive(numberOf(one)));
}

const typeOf = ({ field }: Column): string => `${field.format} ${field.order} ${field.size}`;
const keyOf = (unit: Column): string =>
  `${unit.records.stream.key} ${unit.offset} ${unit.count > 1 ? unit.stride : 0} ${unit.count} ${typeOf(unit)}`;

function membersOf(unit: Column): Member[] {
  const members: Member[] = [];
  for (let index = 0; index < Math.min(unit.count, COMPARED) && members.length < MEMBERS_SEEN; index++) {
    const estimate = estimateOf(unit, index);
    if (estimate.kind === 'number')
      members.push({ estimate, bytes: reorder(bytesOf(unit, index), orderOf(unit.field)) });
  }
  return members;
}

function remembered<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as Value;
}

/** What the floats of one set of records have in common, worked out once. */
interface Context {
  byType: Map<string, FloatsAtEveryOffset>;
  /** By type, how many floats the search expects there. */
  expected: Map<string, number>;
  background?: Float64Array;
}

/** A unit with the posterior of all the proposals that hold it. */
interface Tally {
  unit: Column;
  inRecords: number;
  asWhole: number;
}

function evidenceOf(
  { unit, inRecords, asWhole }: Tally,
  ofValue: number,
  ofRun: number,
  context: Context,
  { mentions }: Search,
): Evidence {
  const { records, field, hint, count } = unit;
  const format = formatOf(field);
  const sameType = context.expected.get(typeOf(unit)) ?? 0;
  const all = [...context.expected.values()].reduce((sum, one) => sum + one, 0);
  const members = membersOf(unit);
  const { value, significand } = estimateOf(unit, unit.focus);
  const evidence = {
    field,
    written: records.stream,
    length: records.length,
    format,
    count,
    members,
    ofValue,
    inRecords: Math.min(1, inRecords) * ofRun,
    asWhole: asWhole / (inRecords || 1),
    logRatio: unit.logRatio / Math.min(count, COMPARED),
    sameType: Math.max(0, sameType - inRecords),
    otherTypes: all - sameType,
    isOnlyOrder:
      asWhole > 0 &&
      namedOrdersOf(field.size).every(
        ({ id }) => isEveryday(numberOf(withField(unit, { order: id }))) === (id === field.order),
      ),
    mentions,
    fit: hint && fitOf(hint, value, Math.abs(value) / significand),
  };
  if (!isSingle(records)) return evidence;
  const { stream, start, end } = records;
  context.background ??= backgroundTotals(stream.bytes.subarray(start, end));
  const background = context.background[field.offset + field.size] - context.background[field.offset];
  return {
    ...evidence,
    logRatio: logLikelihoodOfCode(stream.bytes, offsetOf(unit, 0), format, orderOf(field)) - background,
    around: remembered(
      context.byType,
      typeOf(unit),
      () => new FloatsAtEveryOffset(stream.bytes.subarray(start, end), field),
    ).around(field.offset),
  };
}

/** `all` are the runs whose rival readings of its text count. */
export function judge(own: SearchedRun, all: SearchedRun[], search: Search): JudgedRun {
  const plain = valuePosterior(own, all, 'plain');
  const hinted = search.hints.length > 0 ? valuePosterior(own, all, 'hinted') : plain;
  const searched = own.proposals.map(({ shown, numbers }) =>
    shown.hint ? hinted(numberOf(shown)) : posteriorOf(numbers, plain),
  );
  const formatFor = likeliestFormats(own, all);
  const ofRun = search.effort * Math.min(1, own.run.weight);
  const contexts = new Map<Records, Context>();
  const contextOf = ({ records }: Column): Context =>
    remembered(contexts, records, () => ({ byType: new Map(), expected: new Map() }));
  const tallies = new Map<string, Tally>();
  const held = own.proposals.map(({ shown, numbers, logInRecords, isOpen }, index) => {
    const inRecords = Math.exp(logInRecords);
    const { stream, length } = shown.records;
    const isMessage =
      length === (stream.recordLength ?? stream.bytes.length) &&
      isSingle(shown.records) &&
      ofRun > LEAST_SCORED.inMessage;
    const isWorthIt = searched[index] >= LEAST_SCORED.value || (isMessage && inRecords >= LEAST_SCORED.inMessage);
    if (!isWorthIt || !isOpen) return [];
    // Another format that gives the same values stands for them.
    if (numbers.filter(isLive).every((value) => (formatFor(value) ?? shown.field.format) !== shown.field.format))
      return [];
    const inFocus = offsetOf(shown, shown.focus);
    return unitsOf(shown).map((unit) => {
      const tally = remembered(tallies, keyOf(unit), () => ({
        unit: { ...unit, hint: undefined },
        inRecords: 0,
        asWhole: 0,
      }));
      const { expected } = contextOf(unit);
      expected.set(typeOf(unit), (expected.get(typeOf(unit)) ?? 0) + inRecords);
      tally.inRecords += inRecords;
      tally.asWhole += shown.isWhole ? inRecords : 0;
      if (shown.hint && offsetOf(unit, unit.focus) === inFocus)
        Object.assign(tally.unit, { hint: shown.hint, focus: unit.focus });
      return tally.unit;
    });
  });
  for (const tally of tallies.values()) {
    const { unit } = tally;
    const ofValue = unit.hint ? hinted(numberOf(unit)) : posteriorOf(numbersOf(unit), plain);
    unit.features = featuresOf(evidenceOf(tally, ofValue, ofRun, contextOf(unit), search));
    unit.probability = probabilityOf(logOddsOf(unit.features, search.weights));
  }
  const isAskedAbout = search.mentions.hasWords || own.run.bytes.length <= LEAST_FLOAT.fewBytes;
  const proposals = own.proposals.map((proposal, index): Weighed => {
    const units = held[index];
    const unscored =
      !proposal.shown.hint && proposal.isOpen
        ? Math.min(searched[index], Math.exp(proposal.logPosterior))
        : searched[index];
    if (units.length === 0) return { ...proposal, shown: { ...proposal.shown, probability: unscored } };
    const weakest = units.reduce((one, other) => (other.probability < one.probability ? other : one));
    const { numbers } = proposal;
    const least = LEAST_FLOAT[isAskedAbout ? 'askedAbout' : weakest.field.size < 4 ? 'narrow' : 'inMessage'];
    const values = (proposal.shown.count * numbers.filter(isLive).length) / numbers.length;
    const margin = (units.reduce((sum, unit) => sum + unit.probability - least, 0) * values) / units.length;
    return {
      ...proposal,
      margin,
      rejected:
        isSingle(proposal.shown.records) && weakest.probability < least
          ? units.filter((unit) => unit.probability < least)
          : [],
      units,
      shown: {
        ...proposal.shown,
        probability: probabilityOfArray(units.map((unit) => unit.probability)),
        features: weakest.features,
      },
    };
  });
  return { ...own, proposals, posterior: plain, scored: [...tallies.values()].map(({ unit }) => unit) };
}
