import type { Column } from './column.js';

/** What the edges of one type have in common, wherever they lie. */
export interface EdgeKind {
  /** What each convention adds to their weights; absent where they have no byte order. */
  byConvention?: number[];
  isNumber?: boolean;
  isFloat?: boolean;
  /** It stays among the numbers however hopeless it is, as an alternative to show. */
  isKept?: boolean;
  /** Called only for the edges that matter. */
  toColumns: (from: number, to: number, logRatio: number) => Column[];
}

/** An edge's log-likelihood ratio in the first record and in the later ones. */
export interface LogRatio {
  first: number;
  later: number;
}

/** The things that stretches of a record may be. They are held in flat lists, since a search makes a million of them. */
export class Edges {
  readonly kinds: EdgeKind[] = [];
  /** By edge, as are all below: an index into `kinds`. */
  readonly kindAt: number[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly logRatios: number[] = [];
  /** The log of its prior, plus its log-likelihood ratio with the later records tempered. */
  readonly weights: number[] = [];
  /** What its weight would be more, if those counted in full. */
  readonly untempered: number[] = [];
  readonly #temper: number;

  constructor(temper: number) {
    this.#temper = temper;
  }

  add(kind: EdgeKind, from: number, to: number, logPrior: number, first: number, later = 0): void {
    const { kinds } = this;
    if (kinds.length === 0 || kinds[kinds.length - 1] !== kind) kinds.push(kind);
    this.kindAt.push(kinds.length - 1);
    this.starts.push(from);
    this.ends.push(to);
    this.logRatios.push(first + later);
    this.weights.push(logPrior + first + this.#temper * later);
    this.untempered.push((1 - this.#temper) * later);
  }
}
