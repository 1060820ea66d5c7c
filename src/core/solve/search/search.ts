import { searchBitFields, searchIntegers } from './integers.js';
import { searchFormats } from './known-floats.js';
import { type Pair, type Proposal, Trial } from './trial.js';
import { searchUnknownFloats } from './unknown-floats.js';

/** Of more examples, this many are searched, spread over their values. The rule is then held against all. */
export const SAMPLE = 24;
/** The cheap rules come first: a good one among them spares the search for dear ones. */
const SEARCHES = [searchIntegers, searchFormats, searchBitFields, searchUnknownFloats];

export interface Search {
  /** Best first. */
  proposals: Proposal[];
  /** The effort ran out before every rule was tried. */
  isPartial: boolean;
}

export const distinctPairs = (pairs: Pair[]): Pair[] => [
  ...new Map(pairs.map((pair) => [`${pair.bytes} ${pair.posted.value}`, pair])).values(),
];

/** `effort` bounds the work, as the number of readings tried times the rows, so that the answer never depends on a clock. */
export function search(pairs: Pair[], effort: number): Search {
  const all = distinctPairs(pairs).sort((left, right) => left.posted.value - right.posted.value);
  if (all.length < 2 || all[0].posted.value === all[all.length - 1].posted.value)
    return { proposals: [], isPartial: false };
  const count = Math.min(SAMPLE, all.length);
  const sample = Array.from({ length: count }, (_, at) => all[Math.round((at * (all.length - 1)) / (count - 1))]);
  const [usual, calibration] = [new Trial(sample, false), new Trial(sample, true)];
  let isPartial = false;
  const run = (trial: Trial, searchAmong: (trial: Trial) => void): void => {
    trial.effort = Math.max(0, trial.effort) + effort / SEARCHES.length / (count + 4);
    searchAmong(trial);
    isPartial ||= trial.effort <= 0;
  };
  for (const searchAmong of SEARCHES) run(usual, searchAmong);
  if (usual.found.length > 0 || calibration.ceiling === usual.ceiling) return { proposals: usual.found, isPartial };
  // Weights of 100, 200 and 500 g cannot pay for a sensor's odd scale, unless hitting their zeros counts too.
  run(calibration, searchIntegers);
  return { proposals: calibration.found.map((one) => ({ ...one, freedom: one.freedom + 1 })), isPartial };
}
