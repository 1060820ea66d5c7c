import type { Field } from '../../model/field.js';
import type { Posted } from '../examples/posted.js';
import { type Constant, decimalText, type Slope } from './constants.js';
import { bestWorth, isFit, type Target, targetsOf, worthOf } from './evidence.js';

export interface Pair {
  bytes: number[];
  posted: Posted;
}

export interface Proposal {
  field: Field;
  /** The bits that it predicts, less those that it takes to state. */
  score: number;
  /** How many of its constants were made to fit the examples. */
  freedom: number;
}

/** A rule this many bits behind the best has no say in the answer. */
const MARGIN = 8;
const MOST_CANDIDATES = 48;

/** The search of one column of values. Whoever proposes a reading writes its numbers into `raw` and `quanta`. */
export class Trial {
  /** In the order of their values. */
  readonly rows: number[][];
  readonly targets: Target[];
  readonly raw: Float64Array;
  readonly quanta: Float64Array;
  readonly longest: number;
  readonly isRagged: boolean;
  /** Whether the rows differ, for each byte. */
  readonly changes: boolean[];
  /** How many rows a rule may miss. */
  readonly mostMisses: number;
  /** Best first. */
  readonly found: Proposal[] = [];
  /** How many more readings may be tried. */
  effort = 0;
  /** The score of a rule that costs nothing and has every digit right. */
  readonly ceiling: number;
  private floor = 0;

  constructor(pairs: Pair[], countsZeros: boolean) {
    const sorted = pairs.toSorted((left, right) => left.posted.value - right.posted.value);
    this.rows = sorted.map(({ bytes }) => bytes);
    this.targets = targetsOf(
      sorted.map(({ posted }) => posted),
      countsZeros,
    );
    this.raw = new Float64Array(pairs.length);
    this.quanta = new Float64Array(pairs.length);
    this.longest = Math.max(...this.rows.map(({ length }) => length));
    this.isRagged = this.rows.some(({ length }) => length < this.longest);
    this.changes = Array.from({ length: this.longest }, (_, at) =>
      this.rows.some((row) => row[at] !== this.rows[0][at]),
    );
    this.mostMisses = (pairs.length + 1) >> 2;
    this.ceiling = this.targets.reduce((sum, target) => sum + bestWorth(target), 0);
  }

  /** What a rule that costs this much so far may still spend, if it is to count even with every digit right. */
  budget(cost: number): number {
    return this.effort > 0 ? this.ceiling - cost - this.floor : 0;
  }

  weigh(cost: number, scale: Slope, bias: Constant | undefined, makeField: () => Field): void {
    const { raw, quanta, targets, found } = this;
    let score = this.ceiling - cost - scale.cost - (bias?.cost ?? 0);
    let fits = 0;
    for (let row = 0; row < raw.length && score > this.floor; row++) {
      const predicted = raw[row] * scale.value + (bias?.value ?? 0);
      const quantum = quanta[row] * Math.abs(scale.value);
      score -= bestWorth(targets[row]) - worthOf(targets[row], predicted, quantum);
      if (isFit(targets[row], predicted, quantum)) fits++;
    }
    this.effort--;
    if (score <= this.floor || fits < 2) return;
    const field = {
      ...makeField(),
      ...(scale.scale && { scale: scale.scale }),
      ...(scale.divisor && { divisor: scale.divisor }),
      ...(bias && { bias: decimalText(bias.value) }),
    };
    // A line may be found with and without a row, and must not count twice.
    if (found.some((other) => other.score === score && JSON.stringify(other.field) === JSON.stringify(field))) return;
    const place = found.findIndex((other) => other.score < score - 1e-9);
    const freedom = Number(Boolean(bias)) + Number(Boolean(scale.isFitted));
    found.splice(place < 0 ? found.length : place, 0, { field, score, freedom });
    this.floor = Math.max(this.floor, found[0].score - MARGIN, found.splice(MOST_CANDIDATES)[0]?.score ?? 0);
  }
}
