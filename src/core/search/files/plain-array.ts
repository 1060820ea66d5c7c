import { FLOAT32 } from '../../formats/catalogue/ieee.js';
import { isFloat } from '../../model/field.js';
import type { Span } from '../../scan/run.js';
import { bestColumns, type Hypothesis } from '../hypothesis.js';
import type { TypeSet } from '../number-types.js';
import { periodsOf } from '../periods.js';
import type { Search } from '../question.js';
import { searchRecords } from '../records.js';
import type { Stream } from '../stream.js';
import { fillsStretch } from './extent.js';

/** Two float32 or one float64, so that both compete on the same bytes; or, for an odd count, one float32. */
const USUAL_LENGTHS = [8, 4];
/** Points of two to four coordinates. */
const LONGEST_POINT = 32;
const LOOKED_AT = 512;

function hasZeroWord(bytes: Uint8Array, { start, end }: Span): boolean {
  for (let at = start; at < Math.min(end, start + LOOKED_AT); at += FLOAT32.size)
    if ((bytes[at] | bytes[at + 1] | bytes[at + 2] | bytes[at + 3]) === 0) return true;
  return false;
}

const sizeIn = (hypothesis?: Hypothesis): number => bestColumns(hypothesis)[0]?.field.size;

/** Most long runs are one section of floats from end to end, which is quickly confirmed. */
export function searchPlainArray(stream: Stream, span: Span, typeSet: TypeSet, search: Search): Hypothesis | undefined {
  const { start, end } = span;
  const length = USUAL_LENGTHS.find((one) => (end - start) % one === 0);
  if (!length) return undefined;
  const searchAt = (each: number): Hypothesis | undefined => {
    const hypothesis = searchRecords({ stream, start, end, length: each }, typeSet, search);
    const columns = bestColumns(hypothesis);
    return columns.every(({ isWhole, field }) => isWhole && isFloat(field)) && fillsStretch(columns[0], span, columns)
      ? hypothesis
      : undefined;
  };
  const [period] = periodsOf(stream.bytes, start, Math.min(end, start + LOOKED_AT));
  // Doubles do not repeat every four bytes, unless those are zeros.
  const singles = period === FLOAT32.size && !hasZeroWord(stream.bytes, span) ? searchAt(period) : undefined;
  if (sizeIn(singles) === FLOAT32.size) return singles;
  const hypothesis = searchAt(length);
  if (!hypothesis) return undefined;
  const size = sizeIn(hypothesis);
  const best = period && period % size === 0 && period <= LONGEST_POINT && (end - start) % period === 0 ? period : size;
  const again = best === length ? hypothesis : searchAt(best);
  return sizeIn(again) === size ? again : hypothesis;
}
