import { isFloat } from '../model/field.js';
import type { Run } from '../scan/run.js';
import type { Column } from '../search/column.js';
import type { Ranking } from './rank.js';

export type Certainty = 'sure' | 'likely' | 'unsure';
export type Confidence = Certainty | 'none';

/** The least probability for each word. docs/ranking.md has how often each turns out right. */
const SURE = 0.96;
const LIKELY = 0.7;
/** A float that was left out with this probability is mentioned, and with this one the answer is not sure. */
export const LEFT_OUT = { mentioned: 0.1, unsettling: 0.15 };

function wordFor(probability: number, { isPrintedValue, isIncomplete, lookalike }: Run): Certainty {
  if (probability < LIKELY) return 'unsure';
  return probability >= SURE && !isPrintedValue && !isIncomplete && !lookalike ? 'sure' : 'likely';
}

export const certaintyOf = ({ field, probability, records }: Column): Certainty =>
  field.role === 'unknown' ? 'unsure' : wordFor(probability, records.stream.run);

/** `isVouched`: a hint, a word or the user speaks for the first reading. */
export function confidenceOf(
  { readings: [first], parts, probability, leftOut }: Ranking,
  isVouched: boolean,
): Certainty {
  // Almost any bytes can be cut into integers.
  const isLoneValue = first.count === 1 && parts.length === 1;
  if (!isFloat(first.field) && !isVouched && !isLoneValue && !first.statedBy) return 'unsure';
  const word = wordFor(probability, first.records.stream.run);
  return word === 'sure' && (leftOut?.probability ?? 0) >= LEFT_OUT.unsettling ? 'likely' : word;
}
