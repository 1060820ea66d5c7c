// The search widens only while doubt remains. Its stages depend on the bytes alone, never on the time that they take.
import { isFloat } from '../model/field.js';
import { type Run, shareText } from '../scan/run.js';
import { numbersOf } from '../search/column.js';
import { certaintyOf, confidenceOf } from './confidence.js';
import { fitOfFocus } from './hints.js';
import { effortOn, isLong, type Question, type Ranking, rankWithin } from './rank.js';

/** In bytes: a value or a few. Among more, the first stage is seldom sure, and a near match of a hint is mostly chance. */
const FEW_BYTES = 16;
/** The first stage leaves out a way to scan a text that has less than this fraction of the weight of the strongest. */
const LEAST_EFFORT = 0.1;

/** Whether a usual type has the hinted value, so surely that rare formats need not be tried. */
function isSettled({ readings: [first] }: Ranking): boolean {
  if (!first?.hint) return false;
  return first.records.stream.run.bytes.length > FEW_BYTES
    ? fitOfFocus(first, first.hint) === 'exact'
    : isFloat(first.field) && certaintyOf(first) === 'sure';
}

function laterStages(runs: Run[], question: Question): Ranking {
  const usual = rankWithin(runs, question, 'usual');
  // A hint makes rare formats worth trying, which is most of the work.
  const [first] = usual.readings;
  const isFinal = question.hints.length === 0 || isSettled(usual) || (first && isLong(first.records.stream.run));
  return isFinal ? usual : rankWithin(runs, question, 'wide');
}

/** The plain ways to scan the text. A faint run elsewhere stays if it has room for a float, or that would be lost. */
function plainRuns(runs: Run[]): Run[] {
  const strong = runs.filter((run) => effortOn(run, runs) >= LEAST_EFFORT);
  const isApart = (run: Run): boolean => run.bytes.length >= 4 && !strong.some((other) => shareText(run, other));
  return runs.filter((run) => strong.includes(run) || isApart(run));
}

/** The bytes are floats alone, and surely the ones that were expected. */
function isBeyondDoubt(ranking: Ranking): boolean {
  const { readings, parts, separate } = ranking;
  const [first] = readings;
  const isExpected = first?.hint !== undefined && fitOfFocus(first, first.hint) === 'exact';
  if (!isExpected || !first.isWhole || !isFloat(first.field) || parts.length > 1 || separate.length > 1) return false;
  // Zeros may be the rest of a wider format.
  return numbersOf(first).every(Boolean) && confidenceOf(ranking, true) === 'sure';
}

export function rank(runs: Run[], question: Question): Ranking {
  const plain = plainRuns(runs);
  const isFree = Object.values(question.fixed).every((setting) => setting === undefined);
  // Without a hint, the scorer's doubt comes from just the rivals that this stage leaves out.
  if (question.hints.length > 0 && isFree && plain.every(({ bytes }) => bytes.length <= FEW_BYTES)) {
    const first = rankWithin(plain, question, 'common');
    if (isBeyondDoubt(first)) return { ...first, widened: () => laterStages(runs, question) };
  }
  return laterStages(runs, question);
}
