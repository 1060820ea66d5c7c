import { FORMATS } from '../formats/catalogue/registry.js';
import { type Format, isInteger } from '../formats/format.js';
import { type NamedOrder, type Order, ordersOf } from '../formats/orders.js';
import type { Frame } from '../frames/frame.js';
import type { Run } from '../scan/run.js';
import { isVagueWord, type Mentions } from './words.js';

/** How some bytes came to be written, which says what formats and orders are likely. */
export interface Written extends Pick<Run, 'writing' | 'unit' | 'stated'> {
  run: Run;
  frame?: Frame;
}

/** How much belief goes to the formats that something names. The rest stays spread over all: nothing vetoes. */
const TRUST = { vagueWords: 0.6, words: 0.8, bitGroups: 0.95, notation: 0.998 };
/** How much more likely an order is when the text names it. People often name the wrong one. */
const NAMED_ORDER = 4;

/** The usual orders, by how the bytes were written. */
export const ORDER_PRIORS: Record<Written['writing'], Record<NamedOrder, number>> = {
  bytes: { big: 0.43, little: 0.43, 'word-swap': 0.09, 'byte-swap': 0.035 },
  digits: { big: 0.62, little: 0.32, 'word-swap': 0.035, 'byte-swap': 0.015 },
  numbers: { big: 0.86, little: 0.1, 'word-swap': 0.025, 'byte-swap': 0.012 },
};
/** For a value that spans several written words. */
const WORD_ORDER_PRIORS = { asWritten: 0.5, wordsReversed: 0.36, allReversed: 0.085, eachReversed: 0.04 };
const OTHER_ORDER = 0.003;
const HALVES_SWAPPED = 0.012;
/** The share of a legacy format's values that stand in its own machines' order. */
const HOME_ORDER = 0.7;

export const matchesBitGroups = (format: Format, groups: number[] | undefined): boolean =>
  groups?.length === 3 &&
  format.structure.family === 'layout' &&
  format
    .fields(0n)
    .map(({ width }) => width)
    .join() === groups.join();

const likeliestFirst = (priors: Iterable<[Format, number]>): [Format, number][] =>
  [...priors].sort((left, right) => right[1] - left[1]);

const USUAL_PRIORS = likeliestFirst(FORMATS.map((format) => [format, format.prior]));

/** The probability of each format before the bytes are looked at, likeliest first. */
export function formatPriors({ run, stated }: Written, mentions: Mentions): [Format, number][] {
  if (mentions.formats.size === 0 && !stated && !run.bitGroups) return USUAL_PRIORS;
  const formats = [...new Set([...FORMATS, ...mentions.formats.keys()])];
  const priors = new Map(formats.map((format) => [format, format.prior]));
  const favour = (named: Format[], trust: number): void => {
    if (named.length === 0) return;
    // Among the named ones, how common each is counts for less.
    const total = named.reduce((sum, { prior }) => sum + Math.sqrt(prior), 0);
    for (const [format, prior] of priors) {
      priors.set(
        format,
        prior * (1 - trust) + (named.includes(format) ? (trust * Math.sqrt(format.prior)) / total : 0),
      );
    }
  };
  // In "IBM float" the second word says nothing, and an integer type is often just the bits' container.
  // So the exact words come last and weigh most.
  const namedBy = (isVague: boolean): Format[] =>
    [...mentions.formats].flatMap(([format, word]) =>
      (isVagueWord(word) || isInteger(format)) === isVague ? [format] : [],
    );
  favour(namedBy(true), TRUST.vagueWords);
  favour(namedBy(false), TRUST.words);
  favour(
    formats.filter((format) => matchesBitGroups(format, run.bitGroups)),
    TRUST.bitGroups,
  );
  favour(
    formats.filter(({ id }) => id === stated?.format),
    TRUST.notation,
  );
  return likeliestFirst(priors);
}

/** Whoever writes `b[3] = …` down to `b[0] = …` does so to have the most significant byte first. */
const countsDown = ({ labels = [] }: Run): boolean =>
  labels.length > 2 && [0, 1].every((at) => Number(labels[at]) === Number(labels[at + 1]) + 1);

export const priorOfOrder = ({ id, positions }: Order, writing: Written['writing'] = 'bytes'): number =>
  ORDER_PRIORS[writing][id as NamedOrder] ?? (positions[0] === positions.length / 2 ? HALVES_SWAPPED : OTHER_ORDER);

function usualPrior(order: Order, { writing, unit, run }: Written): number {
  const { id, positions } = order;
  const size = positions.length;
  if (writing !== 'bytes' && unit > 1 && size > unit && size % unit === 0) {
    const [first, second] = [positions[0], positions[1]];
    if (id === 'big') return WORD_ORDER_PRIORS.asWritten;
    if (id === 'little') return WORD_ORDER_PRIORS.allReversed;
    if (first === size - unit && second === first + 1) return WORD_ORDER_PRIORS.wordsReversed;
    return first === unit - 1 && second === first - 1 ? WORD_ORDER_PRIORS.eachReversed : OTHER_ORDER;
  }
  const manner = writing === 'numbers' && size !== unit ? 'digits' : writing;
  return priorOfOrder(order, unit === 1 && countsDown(run) ? 'numbers' : manner);
}

/** The probability of each order of `ordersOf(size)`. */
export function orderPriors(format: Format, size: number, written: Written, mentions: Mentions): number[] {
  const { stated, writing, run } = written;
  const priors = ordersOf(size).map((order) => {
    let prior = usualPrior(order, written);
    if (format.homeOrder && writing !== 'numbers')
      prior = prior * (1 - HOME_ORDER) + (order.id === format.homeOrder ? HOME_ORDER : 0);
    if (mentions.orders.has(order.id as NamedOrder)) prior *= NAMED_ORDER;
    const isStated =
      (stated?.format === format.id && stated.order === order.id) ||
      (order.id === 'big' && matchesBitGroups(format, run.bitGroups));
    if (isStated) prior += 1 / (1 - TRUST.notation);
    return run.isPrintedValue && order.id === 'big' ? 0 : prior;
  });
  const total = priors.reduce((sum, prior) => sum + prior, 0) || 1;
  return priors.map((prior) => prior / total);
}

/** Whoever has a decimal number and asks for its value does not want the same number back. */
export const repeatsTheText = ({ run, unit, frame }: Written, format: Format, order: Order): boolean =>
  Boolean(run.isDecimal) && !frame && isInteger(format) && format.size === unit && order.id === 'big';
