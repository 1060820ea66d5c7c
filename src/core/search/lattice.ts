// The search for a record's layout. Its nodes are the offsets 0 to n, an edge is one thing that the bytes between two
// of them may be, and a layout is a path from 0 to n. A record keeps to one convention c, such as little-endian:
//
//   odds(layout) = Σ over c of  P(c) × Π over its edges e of  P(e | c) × P(bytes of e | e) ÷ P(bytes of e | background)
//
// The forward-backward algorithm sums this over all layouts, and over those with a given edge, whose ratio is that
// edge's posterior. The Viterbi algorithm finds the likeliest layout. Each takes conventions × edges steps, and a
// record of n bytes has about 20 n edges.
//
// In 07 41 88 58 81, the edges 0→1 uint8 and 1→5 float32 big-endian have the log weights −2.5 and 2.0. The edges
// 0→4 float32 little-endian, which is 1.2e15, and 4→5 uint8 have −5.4 and −4.9. So the first path has e^9.8 times the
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

/** The edges as flat arrays, in the order of their starts: the loops over them are the hottest of the search. */
interface Lattice {
  from: Int32Array;
  to: Int32Array;
  length: number;
  /** The log of each convention's prior. */
  conventions: number[];
  /** What each convention adds to each edge, convention by convention. */
  byConvention: Float64Array;
  /** With any bonus. */
  weights: Float64Array;
}

/** In logs: a term this much smaller than another adds nothing to it. */
const NOTHING = 16;
/** In a record of more than so many bytes, a convention whose best layout is this far behind is not summed. */
const [SHORT, HOPELESS] = [32, 12];

const add = (left: number, right: number): number =>
  left - right > NOTHING ? left : right - left > NOTHING ? right : addLogs(left, right);

function latticeOf(edges: Edge[], length: number, conventions: number[]): Lattice {
  const count = edges.length;
  const [from, to] = [new Int32Array(count), new Int32Array(count)];
  const [weights, byConvention] = [new Float64Array(count), new Float64Array(count * conventions.length)];
  for (let index = 0; index < count; index++) {
    const edge = edges[index];
    from[index] = edge.from;
    to[index] = edge.to;
    weights[index] = edge.weight;
    const own = edge.byConvention;
    for (let at = 0; own && at < conventions.length; at++) byConvention[at * count + index] = own[at];
  }
  return { from, to, length, conventions, byConvention, weights };
}

/** The likeliest layout under one convention: its log odds, and by node the last edge of the best path to it. */
function viterbi(
  { from, to, length, conventions, byConvention, weights }: Lattice,
  convention: number,
): { logOdds: number; last: Int32Array } {
  const best = new Float64Array(length + 1).fill(-Infinity);
  const last = new Int32Array(length + 1);
  const row = convention * from.length;
  best[0] = conventions[convention];
  for (let index = 0; index < from.length; index++) {
    const logOdds = best[from[index]] + weights[index] + byConvention[row + index];
    if (logOdds <= best[to[index]]) continue;
    best[to[index]] = logOdds;
    last[to[index]] = index;
  }
  return { logOdds: best[length], last };
}

/** The log odds of all layouts under these conventions, and by edge those of the layouts that have it. */
function forwardBackward(
  { from, to, length, conventions, byConvention, weights }: Lattice,
  summed: number[],
): { total: number; through: Float64Array } {
  const through = new Float64Array(from.length).fill(-Infinity);
  const [forward, backward] = [new Float64Array(length + 1), new Float64Array(length + 1)];
  let total = -Infinity;
  for (const convention of summed) {
    const row = convention * from.length;
    forward.fill(-Infinity)[0] = conventions[convention];
    backward.fill(-Infinity)[length] = 0;
    for (let index = 0; index < from.length; index++) {
      const reached = forward[from[index]] + weights[index] + byConvention[row + index];
      if (reached > -Infinity) forward[to[index]] = add(forward[to[index]], reached);
    }
    for (let index = from.length - 1; index >= 0; index--) {
      const onward = weights[index] + byConvention[row + index] + backward[to[index]];
      if (!(onward > -Infinity)) continue;
      backward[from[index]] = add(backward[from[index]], onward);
      through[index] = add(through[index], forward[from[index]] + onward);
    }
    total = add(total, forward[length]);
  }
  return { total, through };
}

/** A counting sort, which keeps the order of edges with one start. */
function byStart(edges: Edge[], length: number): Edge[] {
  const places = new Int32Array(length + 1);
  for (const { from } of edges) places[from + 1]++;
  for (let at = 1; at <= length; at++) places[at] += places[at - 1];
  const sorted = new Array<Edge>(edges.length);
  for (const edge of edges) sorted[places[edge.from]++] = edge;
  return sorted;
}

/** All the paths through these edges. `least` is the log of the posterior below which a number is dropped. */
export function pathsThrough(unsorted: Edge[], length: number, conventions: number[], least: number): Hypothesis {
  const edges = byStart(unsorted, length);
  const plain = latticeOf(edges, length, conventions);
  const columns = new Array<Column[] | undefined>(edges.length);

  function solve(weights: Float64Array): Hypothesis {
    const lattice = { ...plain, weights };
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
  return solve(plain.weights);
}
