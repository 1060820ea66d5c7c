import { isFloat } from '../model/field.js';
import { isPlainWord } from '../scorer/scorer.js';
import { type Column, haveOneType } from '../search/column.js';

export type Certainty = 'sure' | 'likely' | 'unsure';
export type Confidence = Certainty | 'none';

/**
 * The least probability for each word; docs/ranking.md has how often each turns out right. A float that is all the
 * bytes hold needs less than a field: the fit doubts it for the sake of random bytes, which people seldom select.
 */
const SURE = { field: 0.96, whole: 0.9, plainWord: 0.8 };
const LIKELY = 0.7;
/** A float that was left out with this probability is mentioned, and with this one the answer is not sure. */
export const LEFT_OUT = { mentioned: 0.1, unsettling: 0.15 };

function wordFor(probability: number, { records, features, strays }: Column): Certainty {
  const { isPrintedValue, isIncomplete, lookalike } = records.stream.run;
  if (probability < LIKELY) return 'unsure';
  const least = features?.setting !== 'whole' ? SURE.field : isPlainWord(features) ? SURE.plainWord : SURE.whole;
  return probability >= least && !isPrintedValue && !isIncomplete && !lookalike && !strays ? 'sure' : 'likely';
}

export const certaintyOf = (column: Column): Certainty =>
  column.field.role === 'unknown' ? 'unsure' : wordFor(column.probability, column);

/** Unknown bytes of just one value's size, between floats of one type, may be one more of them. */
function isHoleInArray({ field }: Column, index: number, parts: Column[]): boolean {
  const [before, after] = [parts[index - 1], parts[index + 1]];
  const isBetween = before && after && before.count > 1 && isFloat(before.field) && haveOneType(before, after);
  return field.role === 'unknown' && isBetween && field.size === before.stride;
}

/** `isVouched`: a hint, a word or the user speaks for the first reading. */
export function confidenceOf(
  {
    readings: [first],
    parts,
    probability,
    leftOut,
  }: { readings: Column[]; parts: Column[]; probability: number; leftOut?: Column },
  isVouched: boolean,
): Certainty {
  // Almost any bytes can be cut into integers.
  const isLoneValue = first.count === 1 && parts.length === 1;
  if (!isFloat(first.field) && !isVouched && !isLoneValue && !first.statedBy) return 'unsure';
  const word = wordFor(probability, first);
  const mayBeFlawed =
    (leftOut?.probability ?? 0) >= LEFT_OUT.unsettling ||
    parts.some(({ isCutShort, strays }) => isCutShort || strays) ||
    parts.some(isHoleInArray);
  return word === 'sure' && mayBeFlawed ? 'likely' : word;
}
