// Of all the ways to read a text that were found, those that are worth ranking.
import { withInnerHex } from './literals/ascii-hex.js';
import { overlap, type Run, type Span, shareText, spanOf } from './run.js';
import { isFaint, WEIGHT } from './weights.js';

/** Bounds the work on a text with thousands of separate runs. */
const MOST_RUNS = 48;
/** A way to read a text that is this much weaker than another way to read it cannot win. */
const HOPELESS = WEIGHT.lookalike * WEIGHT.slip;
/** Fewer bytes are often the same by chance. */
const SHORTEST_REPEAT = 4;

const isWithin = (inner: Span, outer: Span): boolean => inner.start >= outer.start && inner.end <= outer.end;

function sameBytes({ bytes: left }: Run, { bytes: right }: Run): boolean {
  let at = 0;
  while (left.length === right.length && at < left.length && left[at] === right[at]) at++;
  return at === left.length && at === right.length;
}

/** The strongest runs, with the same bytes written twice, or found twice, as one. */
function distinct(found: Run[]): Run[] {
  const strength = ({ weight, bytes }: Run): number => weight ** 2 * Math.min(bytes.length, 64);
  const runs: Run[] = [];
  /** Runs that repeat one elsewhere, which settles how their own text is meant. */
  const repeats: Run[] = [];
  const strongestFirst = found.sort((left, right) => strength(right) - strength(left)).slice(0, 4 * MOST_RUNS);
  for (const run of strongestFirst.flatMap(withInnerHex)) {
    const span = spanOf(run);
    const twin = runs.find((other) => sameBytes(run, other));
    if (twin) {
      if (run.bytes.length >= SHORTEST_REPEAT && !overlap(span, spanOf(twin))) repeats.push(run);
      twin.stated ??= run.stated;
      twin.bitGroups ??= run.bitGroups;
    } else if (!runs.some((other) => run.weight < other.weight * HOPELESS && overlap(span, spanOf(other)))) {
      runs.push(run);
    }
  }
  const isSettled = (run: Run): boolean =>
    repeats.some((repeat) => repeat.weight > run.weight && isWithin(spanOf(run), spanOf(repeat)));
  return runs
    .filter((run) => !isSettled(run))
    .slice(0, MOST_RUNS)
    .sort((left, right) => spanOf(left).start - spanOf(right).start);
}

/** `isCapped`: text that may well hold a value is in none of the runs. */
export function distinctRuns(found: Run[]): { runs: Run[]; isCapped: boolean } {
  const runs = distinct(found);
  const isLost = (run: Run): boolean =>
    !isFaint(run) && run.bytes.length >= 4 && !runs.some((kept) => shareText(kept, run) || sameBytes(kept, run));
  return { runs, isCapped: found.length > MOST_RUNS && found.some(isLost) };
}
