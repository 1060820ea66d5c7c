import type { Hint } from '../evidence/hint.js';
import type { Mentions } from '../evidence/words.js';
import type { Format } from '../formats/format.js';
import type { Layout } from '../model/layout.js';
import type { Run } from '../scan/run.js';
import type { Weights } from '../scorer/features.js';

/** A layout that the user has given, wholly or in part, and the records that it is for. */
export interface Pinned extends Layout {
  /** Without it, they are in every run. */
  run?: Run;
  /** The key of their stream. Without it, they are wherever they fit. */
  stream?: string;
  start: number;
  end?: number;
}

/** What the user has set. */
export interface Fixed {
  format?: Format;
  order?: string;
  /** Within the run. */
  offset?: number;
  stride?: number;
  pinned?: Pinned[];
}

/** Which formats are tried: the common ones, all that are likely enough, or also the rare ones that a hint may lift. */
export type Stage = 'common' | 'usual' | 'wide';

/** All that the search knows besides the bytes, and how far it may go. */
export interface Search {
  hints: Hint[];
  mentions: Mentions;
  fixed: Fixed;
  weights: Weights;
  stage: Stage;
  /** The run's weight against that of the strongest way to read its text. */
  effort: number;
  /** The fraction of the usual probes that it gets, less than 1 where a text has many long runs. */
  breadth: number;
}
