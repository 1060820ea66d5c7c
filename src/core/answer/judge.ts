// Gives each proposed number its probability, and says which floats may be in the answer.
import { isFloat } from '../model/field.js';
import { type Column, numberOf, numbersOf } from '../search/column.js';
import type { Search } from '../search/question.js';
import { posteriorOf, type ValuePosterior, valuePosterior } from './posterior.js';
import type { SearchedRun, Weighed } from './proposals.js';

/** A float that is less probable than this is no part of the answer. */
export const LEAST_FLOAT = 0.45;

export interface JudgedRun extends SearchedRun {
  /** Without the hint. */
  posterior: ValuePosterior;
}

/** Whether a column is a float that only the search speaks for. Zeros are padding as readily, so there is nothing to judge. */
export const isOpenFloat = (column: Column, { fixed }: Search): boolean =>
  isFloat(column.field) && !column.statedBy && !fixed.format && numbersOf(column).some((value) => value !== 0);

export const isAccepted = ({ shown, isBarred }: Weighed, search: Search): boolean =>
  !isBarred && shown.probability >= LEAST_FLOAT && isOpenFloat(shown, search);

/** `all` are the runs whose rival readings of its text count. */
export function judge(own: SearchedRun, all: SearchedRun[], search: Search): JudgedRun {
  const plain = valuePosterior(own, all, 'plain');
  const hinted = search.hints.length > 0 ? valuePosterior(own, all, 'hinted') : plain;
  const proposals = own.proposals.map((proposal) => {
    const { shown } = proposal;
    const probability = shown.hint ? hinted(numberOf(shown)) : posteriorOf(shown, plain);
    return { ...proposal, shown: { ...shown, probability } };
  });
  return { ...own, proposals, posterior: plain };
}
