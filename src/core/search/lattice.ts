// The search for a record's layout. Its nodes are the offsets 0 to n, an edge is one thing that the bytes between two
// of them may be, and a layout is a path from 0 to n. A record keeps to one convention c, such as little-endian:
//
//   odds(layout) = Σ over c of  P(c) × Π over its edges e of  P(e | c) × P(bytes of e | e) ÷ P(bytes of e | background)
//
// The forward-backward algorithm sums this over all layouts, and over those with a given edge, whose ratio is that
// edge's posterior. The Viterbi algorithm finds the likeliest layout. Each takes conventions × edges steps, and a
// record of n bytes has about 30 n edges.
//
// In 07 41 88 58 81, the edges 0→1 uint8 and 1→5 float32 big-endian have the log weights −1.2 and 1.4. The edges
// 0→4 float32 little-endian, which is 1.2e15, and 4→5 uint8 have −5.6 and −4.0. So the first path has e^9.8 times the
// odds of the second.
import type { Column } from './column.js';
import { addLogs, BANNED, type Hypothesis, type Proposal } from './hypothesis.js';

export interface Edge {
  from: number;
  to: number;
  /** The log of its prior, plus its log-likelihood ratio. */
  weight: number;
  /** What each convention adds to that; absent where it has no byte order. */
  byConvention?: number[];
  isNumber?: boolean;
  isFloat?: boolean;
  /** It stays among the numbers however hopeless it is, as an alternative to show. */
  isKept?: boolean;
  /** What its weight would be more, if later records counted in full. */
  untempered?: number;
  /** Called only for the edges that matter. */
  toColumns: () => Column[];
}

interface Lattice {
  /** In the order of their starts. */
  edges: Edge[];
  length: number;
  /** The log of each convention's prior. */
  conventions: number[];
  /** By edge, with any bonus. */
  weights: Float64Array;
}

/** In logs: a term this much smaller than another adds nothing to it. */
const NOTHING = 16;
/** In a record of more than so many bytes, a convention whose best layout is this far behind is not summed. */
const [SHORT, HOPELESS] = [32, 12];

const add = (left: number, right: number): number =>
  left - right > NOTHING ? left : right - left > NOTHING ? right : addLogs(left, right);

/** The likeliest layout under one convention: its log odds, and by node the last edge of the best path to it. */
function viterbi(
  { edges, length, conventions, weights }: Lattice,
  convention: number,
): { logOdds: number; last: Int32Array } {
  const best = new Float64Array(length + 1).fill(-Infinity);
  const last = new Int32Array(length + 1);
  best[0] = conventions[convention];
  for (let index = 0; index < edges.length; index++) {
    const { from, to, byConvention } = edges[index];
    const logOdds = best[from] + weights[index] + (byConvention?.[convention] ?? 0);
    if (logOdds <= best[to]) continue;
    best[to] = logOdds;
    last[to] = index;
  }
  return { logOdds: best[length], last };
}

/** The log odds of all layouts under these conventions, and by edge those of the layouts that have it. */
function forwardBackward(
  { edges, length, conventions, weights }: Lattice,
  summed: number[],
): { total: number; through: Float64Array } {
  const through = new Float64Array(edges.length).fill(-Infinity);
  const own = new Float64Array(edges.length);
  const [forward, backward] = [new Float64Array(length + 1), new Float64Array(length + 1)];
  let total = -Infinity;
  for (const convention of summed) {
    forward.fill(-Infinity)[0] = conventions[convention];
    backward.fill(-Infinity)[length] = 0;
    for (let index = 0; index < edges.length; index++) {
      const { from, to, byConvention } = edges[index];
      own[index] = weights[index] + (byConvention?.[convention] ?? 0);
      if (own[index] > -Infinity) forward[to] = add(forward[to], forward[from] + own[index]);
    }
    for (let index = edges.length - 1; index >= 0; index--) {
      const { from, to } = edges[index];
      const onward = own[index] + backward[to];
      if (!(onward > -Infinity)) continue;
      backward[from] = add(backward[from], onward);
      through[index] = add(through[index], forward[from] + onward);
    }
    total = add(total, forward[length]);
  }
  return { total, through };
}

/** All the paths through these edges. `least` is the log of the posterior below which a number is dropped. */
export function pathsThrough(unsorted: Edge[], length: number, conventions: number[], least: number): Hypothesis {
  const edges = unsorted.sort((left, right) => left.from - right.from);
  const columns = new Array<Column[] | undefined>(edges.length);

  function solve(weights: Float64Array): Hypothesis {
    const lattice = { edges, length, conventions, weights };
    const ends = conventions.map((_, convention) => viterbi(lattice, convention));
    const best = ends.reduce((most, end) => (end.logOdds > most.logOdds ? end : most));
    const path: number[] = [];
    for (let at = length; at > 0 && best.logOdds > -Infinity; at = edges[best.last[at]].from) path.push(best.last[at]);
    path.reverse();
    const isSummed = (convention: number): boolean =>
      length <= SHORT || ends[convention].logOdds > best.logOdds - HOPELESS;
    const { total, through } = forwardBackward(lattice, [...conventions.keys()].filter(isSummed));
    const proposalsOf = (index: number): Proposal[] => {
      columns[index] ??= edges[index].toColumns();
      return columns[index].map((column) => ({ column, logPosterior: through[index] - total }));
    };
    const numbers: Proposal[] = [];
    edges.forEach(({ isNumber, isKept }, index) => {
      if (isNumber && through[index] - total > (isKept ? -Infinity : least)) numbers.push(...proposalsOf(index));
    });
    return {
      logOdds: path.reduce((sum, index) => sum + (edges[index].untempered ?? 0), total),
      numbers,
      best: () => path.flatMap(proposalsOf),
      given(bonus) {
        // A float that was dropped has not been scored, so it stays out.
        const bonusOf = (index: number): number =>
          columns[index]?.reduce((sum, column) => sum + bonus(column), 0) ?? (edges[index].isFloat ? BANNED : 0);
        return solve(weights.map((weight, index) => weight + bonusOf(index)));
      },
    };
  }
  return solve(Float64Array.from(edges, ({ weight }) => weight));
}
